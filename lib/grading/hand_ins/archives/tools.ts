// Runs bsdtar or 7z for the archives that our own readers do not know. A tool only turns the
// archive into one plain file, which we then read, so the same checks and limits apply.

import { delimiter, join } from "node:path";
import { lstat, readStart, removeTree } from "../../../files/tree.ts";
import { Refusal } from "../../../io/failure.ts";
import { findOnPath, searchPath } from "../../running/executables.ts";
import { Sandbox } from "../../running/sandbox.ts";
import { startSupervisor, type Supervisor } from "../../running/supervisor.ts";
import { toolPaths } from "../../running/toolchains.ts";
import { handOver, type User } from "../../running/user.ts";
import { ArchiveError, type Limits, maxScannedBytes, tooLarge } from "./entry.ts";

const MEMORY_BYTES = 2 ** 30;
const LEAST_SECONDS = 60;
const LEAST_BYTES_A_SECOND = 16 << 20;

export interface Tool {
  /** The names that the program has on different systems. */
  programs: readonly string[];
  debianPackage: string;
  /** These make it read the file `archive` and write to stdout. */
  args: readonly string[];
}

/** Writes any archive as a tar file. In this dialect, it writes a sparse file out in full. */
export const AS_TAR: Tool = {
  programs: ["bsdtar"],
  debianPackage: "libarchive-tools",
  args: ["-cf", "-", "--format=gnutar", "@archive"],
};

/** Writes the contents of a zip file's members, one after another. bsdtar lacks Deflate64. */
export const ZIP_CONTENTS: Tool = {
  programs: ["7z", "7zz", "7za"],
  debianPackage: "p7zip-full",
  args: ["x", "-tzip", "-so", "archive"],
};

/** Where a tool runs, and as whom. */
export interface Isolation {
  scratch: string;
  isSandboxed: boolean;
  user?: User;
}

/**
 * Opens what `tool` makes of the archive at `path`. `kind` names such archives in messages. A
 * missing tool is a Refusal and no ArchiveError, since it is not the student's fault.
 */
export async function convert(
  path: string,
  kind: string,
  tool: Tool,
  limits: Limits,
  { scratch, isSandboxed, user }: Isolation,
): Promise<Deno.FsFile> {
  const [name] = tool.programs;
  const program = tool.programs.map((each) => findOnPath(each)).find(Boolean);
  if (!program) {
    throw new Refusal(`${name} is needed for this ${kind}; install ${tool.debianPackage}`);
  }
  const folder = Deno.makeTempDirSync({ dir: scratch });
  const [archive, output] = [join(folder, "archive"), join(folder, "output")];
  let supervisor: Supervisor | undefined;
  try {
    await Deno.copyFile(path, archive);
    handOver(folder, user);
    const view = { readable: toolPaths(), hidden: [] };
    const prefix = isSandboxed
      ? new Sandbox(view, user).prefix({ readable: [], writable: [folder] })
      : [];
    const env = { PATH: searchPath().join(delimiter), LANG: "C.UTF-8" };
    supervisor = await startSupervisor({ prefix, user, env });
    const maxBytes = maxScannedBytes(limits);
    const launch = {
      command: [program, ...tool.args],
      cwd: folder,
      stdout: output,
      stderr: join(folder, "messages"),
      fileBytes: maxBytes,
    };
    const isFull = () => (lstat(output)?.size ?? 0) >= maxBytes;
    const { exitCode, breach } = await supervisor.run(launch, {
      seconds: Math.max(LEAST_SECONDS, maxBytes / LEAST_BYTES_A_SECOND),
      memoryBytes: MEMORY_BYTES,
      wroteTooMuch: isFull,
    });
    if (isFull()) throw tooLarge(limits);
    // bsdtar takes some damaged files for empty archives, and writes only the zeros that end a tar.
    const hasContent = readStart(output, 1)?.some((byte) => byte !== 0 || tool !== AS_TAR);
    if (exitCode === 0 && hasContent) return await Deno.open(output);
    const why = breach
      ? `it passes the limit on ${breach}`
      : "it is damaged, needs a password, or holds no files";
    throw new ArchiveError(`${name} cannot read this ${kind}: ${why}; hand in a .zip or a .tar.gz`);
  } finally {
    await supervisor?.stop();
    removeTree(folder);
  }
}
