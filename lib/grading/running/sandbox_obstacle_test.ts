// @ts-nocheck: tests need no annotations.
import { deepEqual, equal, match } from "node:assert/strict";
import { withTempDir } from "../../testing/command.ts";
import { graded, writeTree } from "../../testing/grading.ts";
import { CAN_SANDBOX } from "../../testing/programs.ts";
import { explainComplaint } from "./sandbox_obstacle.ts";
import { findOnPath } from "./executables.ts";

const UBUNTU = { "/proc/sys/kernel/apparmor_restrict_unprivileged_userns": "1\n" };
const DOCKER_ON_UBUNTU = {
  ...UBUNTU,
  "/proc/self/status": "Name:\tdeno\nSeccomp:\t2\n",
  "/proc/self/attr/current": "docker-default (enforce)\n",
  "/proc/self/mountinfo": "70 60 0:5 /null /proc/kcore rw - tmpfs tmpfs rw\n",
};
const REFUSED = "bwrap: No permissions to create new namespace, likely because the kernel does not";

Deno.test("a cause is named where the complaint and the machine agree", () => {
  const cases = [
    [UBUNTU, "bwrap: setting up uid map: Permission denied", /AppArmor.*userns=0/],
    [UBUNTU, "bwrap: loopback: Failed RTM_NEWADDR: Operation not permitted", /Ubuntu 24.04/],
    [DOCKER_ON_UBUNTU, REFUSED, /\(seccomp\).*seccomp=unconfined/],
    [DOCKER_ON_UBUNTU, "bwrap: Creating new namespace failed: Operation not permitted", /\(secc/],
    [DOCKER_ON_UBUNTU, "bwrap: Failed to make / slave: Permission denied", /container's AppArmor/],
    [DOCKER_ON_UBUNTU, "bwrap: Can't mount proc on /newroot/proc: Operation not", /masked/],
    [{ "/proc/sys/kernel/unprivileged_userns_clone": "0\n" }, REFUSED, /userns_clone=1/],
    [
      { "/proc/sys/user/max_user_namespaces": "0\n" },
      "bwrap: Creating new namespace failed: nesting depth",
      /max_user_namespaces=/,
    ],
    [{}, "bwrap: setting up uid map: Permission denied", /here \(bwrap: setting up uid map/],
    [DOCKER_ON_UBUNTU, "bwrap: Unknown option --as-pid-1", /here \(bwrap: Unknown option/],
  ] as const;
  for (const [machine, complaint, expected] of cases) {
    const files: Record<string, string> = machine;
    const { reason, remedy } = explainComplaint(complaint, (path) => files[path] ?? "");
    match(`${reason} ${remedy}`, expected);
  }
});

/** The sandbox's state in a report, where `script` stands in for bubblewrap. */
function sandboxWith(script: string) {
  return withTempDir(async (dir) => {
    writeTree(dir, { "bin/bwrap": `#!/bin/sh\n${script}` });
    const env = { PATH: `${dir}/bin:/usr/bin:/bin` };
    return (await graded(["--only", "ab", "--", "/bin/cat"], dir, env)).results.sandbox;
  });
}

Deno.test("a bubblewrap that fails is quoted in the report", async () => {
  const { active, reason } = await sandboxWith("echo 'bwrap: out of luck' >&2; exit 1");
  equal(active, false);
  match(reason!, /bwrap: out of luck/);
});

Deno.test(
  { name: "a bubblewrap that lists --size but refuses it still serves", ignore: !CAN_SANDBOX },
  async () => {
    const refusal = "echo 'bwrap: The --size option is not permitted in setuid mode' >&2; exit 1";
    const script = `case " $* " in *" --size "*) ${refusal};; esac; exec ${findOnPath("bwrap")}`;
    deepEqual(await sandboxWith(`${script} "$@"`), { active: true });
  },
);
