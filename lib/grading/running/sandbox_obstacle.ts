// Finds out whether this machine can make a sandbox, and if not, why not and what would allow it.

import { findOnPath } from "./executables.ts";
import { Launcher } from "./launcher.ts";
import { runsPlainly } from "./platform.ts";
import { readProcFile } from "./proc.ts";
import { Sandbox } from "./sandbox.ts";
import type { User } from "./user.ts";

export interface SandboxObstacle {
  /** A clause that can follow "as" or a colon. */
  reason: string;
  /** Whole sentences. */
  remedy: string;
}

interface KnownObstacle extends SandboxObstacle {
  /** What bubblewrap says when it meets this obstacle. */
  complaint: RegExp;
  /** A file of /proc, and what it holds on a machine that has this obstacle. */
  evidence: [path: string, content: RegExp];
}

const NO_NAMESPACE = /creat\w+ (a )?new namespace/i;
const DOCKER_REMEDY = "In Docker, start the container with --security-opt seccomp=unconfined " +
  "--security-opt apparmor=unconfined --security-opt systempaths=unconfined. " +
  "That weakens the container's own isolation.";

/** A container also shows its host's settings, so the container's own obstacles come first. */
const KNOWN_OBSTACLES: readonly KnownObstacle[] = [
  {
    complaint: NO_NAMESPACE,
    evidence: ["/proc/sys/user/max_user_namespaces", /^0$/m],
    reason: "user namespaces, which bubblewrap needs, are turned off",
    remedy: "Turn them on with: sudo sysctl user.max_user_namespaces=15000",
  },
  {
    complaint: NO_NAMESPACE,
    evidence: ["/proc/sys/kernel/unprivileged_userns_clone", /^0$/m],
    reason: "only root may make the user namespaces that bubblewrap needs",
    remedy: "Allow them with: sudo sysctl kernel.unprivileged_userns_clone=1",
  },
  {
    complaint: /(No permissions to create|namespace failed: Operation not|pivot_root)/,
    evidence: ["/proc/self/status", /^Seccomp:\s*2$/m],
    reason: "a filter on system calls (seccomp), such as Docker's, stops bubblewrap",
    remedy: DOCKER_REMEDY,
  },
  {
    complaint: /Failed to make \/ slave/,
    evidence: ["/proc/self/attr/current", /docker|container/],
    reason: "the container's AppArmor profile forbids bubblewrap's mounts",
    remedy: DOCKER_REMEDY,
  },
  {
    complaint: /Can't mount proc/,
    evidence: ["/proc/self/mountinfo", / \/proc\/(sys|kcore|keys|bus|irq) /],
    reason: "parts of /proc are masked, as in Docker, so bubblewrap may not mount its own",
    remedy: DOCKER_REMEDY,
  },
  {
    complaint: /uid map|loopback: Failed RTM_|namespace failed: Permission denied/,
    evidence: ["/proc/sys/kernel/apparmor_restrict_unprivileged_userns", /^1$/m],
    reason: "AppArmor restricts the user namespaces that bubblewrap needs, as on Ubuntu 24.04",
    remedy: "Allow them until the next restart with: " +
      "sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0. " +
      "To allow them for bubblewrap alone, see docs/sandbox.md.",
  },
];

/** Names a cause only where bubblewrap's complaint and the machine's settings both point to it. */
export function explainComplaint(
  complaint: string,
  read: (path: string) => string = readProcFile,
): SandboxObstacle {
  const { reason, remedy } =
    KNOWN_OBSTACLES.find(({ complaint: words, evidence: [path, content] }) =>
      words.test(complaint) && content.test(read(path))
    ) ?? {
      reason: `bubblewrap does not work here (${complaint})`,
      remedy: "Bubblewrap must be allowed to make namespaces and mounts: see docs/sandbox.md.",
    };
  return { reason, remedy };
}

/** Tries to make a sandbox. Undefined if that works. */
export async function findSandboxObstacle(user?: User): Promise<SandboxObstacle | undefined> {
  if (runsPlainly()) {
    return {
      reason: "bubblewrap runs only on Linux",
      remedy: "Grade other people's programs on Linux, such as in a virtual machine or in WSL.",
    };
  }
  if (!findOnPath("bwrap")) {
    return {
      reason: "bubblewrap (bwrap) is not installed",
      remedy: "Install the package bubblewrap, as with: sudo apt install bubblewrap",
    };
  }
  try {
    const bare = new Sandbox({ readable: [], hidden: [] }, user);
    const prefix = bare.prefix({ readable: [], writable: [] });
    await (await Launcher.start({ prefix, env: {}, user })).stop();
  } catch (error) {
    return explainComplaint((error as Error).message);
  }
}
