// Installs a copy of the program, and of the Deno that runs this, so that it needs neither the
// checkout nor a `deno` on the PATH.

import { homedir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { Call } from "../../lib/cli/command.ts";
import { attempt, report, UsageError } from "../../lib/cli/failure.ts";
import { quoteWord } from "../../lib/grading/running/quoting.ts";
import { Refusal } from "../../lib/io/failure.ts";
import { unlessMissing } from "../../lib/io/file_status.ts";
import { programFiles, RUN_ARGUMENTS } from "../../lib/io/installation.ts";
import { print } from "../../lib/io/stdio.ts";
import { copyInto, fromCaller, writeInto } from "./tree.ts";

const RUN = RUN_ARGUMENTS.join(" ");
const DENO = Deno.build.os === "windows" ? "deno.exe" : "deno";

function copyProgram(home: string): void {
  const staging = `${home}.${Deno.pid}`;
  try {
    for (const path of programFiles()) copyInto(staging, path);
    Deno.copyFileSync(Deno.execPath(), join(staging, DENO));
    if (exists(home)) {
      if (!exists(join(home, "lib", "version.ts"))) {
        throw new Refusal(`${home} is not an earlier huffma, so it is not replaced`);
      }
      Deno.removeSync(home, { recursive: true });
    }
    Deno.renameSync(staging, home);
  } finally {
    if (exists(staging)) Deno.removeSync(staging, { recursive: true });
  }
}

function writeLauncher(bin: string, home: string): void {
  const [deno, main] = [DENO, "main.ts"].map((name) => join(home, name));
  // An old `huffma` may be a symbolic link, and writing to it would change another installation.
  if (exists(join(bin, "huffma"))) Deno.removeSync(join(bin, "huffma"));
  writeInto(
    bin,
    "huffma",
    `#!/bin/sh\nexec ${quoteWord(deno)} ${RUN} ${quoteWord(main)} "$@"\n`,
    0o755,
  );
  if (Deno.build.os === "windows") {
    writeInto(bin, "huffma.cmd", `@"${deno}" ${RUN} "${main}" %*\r\n`);
  }
}

function exists(path: string): boolean {
  return unlessMissing(() => Deno.lstatSync(path)) !== undefined;
}

try {
  const call = new Call(Deno.args, { root: { value: "DIR", help: "where to install" } });
  if (call.flag("help") || call.operands.length > 0) {
    throw new UsageError("Usage: deno task install [--root DIR]", "The default is ~/.deno.");
  }
  const root = fromCaller(
    call.text("root") ?? Deno.env.get("DENO_INSTALL_ROOT") ?? join(homedir(), ".deno"),
  );
  // As with `deno install`, a root that is itself called bin holds the command.
  const bin = basename(root) === "bin" ? root : join(root, "bin");
  const home = join(bin, "..", "share", "huffma");
  await attempt(`install in ${root}`, () => {
    copyProgram(home);
    writeLauncher(bin, home);
  });
  print(`Installed ${join(bin, "huffma")}\n`);
  if (!Deno.env.get("PATH")?.split(delimiter).includes(bin)) {
    print(`Add ${bin} to your PATH.\n`);
  }
} catch (error) {
  Deno.exit(report(error));
}
