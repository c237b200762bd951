// The paths of this machine that the build and the commands name, which no copy of an assignment has.

import { dirname, isAbsolute, normalize } from "node:path";
import { isWithin, quietly, realPath, stat } from "../../files/tree.ts";
import { DIRECTIONS } from "../../formats/format.ts";
import { splitCommand } from "../../grading/running/quoting.ts";
import { searchPath } from "../../grading/running/executables.ts";
import { toolPaths } from "../../grading/running/toolchains.ts";
import type { Call } from "../command.ts";
import { UsageError, warn } from "../failure.ts";

/** Every sandbox has these. */
const SYSTEM = /^\/((usr|etc|s?bin|lib\d*|nix\/store)(\/|$)|(tmp\/?)?$)/;
const DEVICE = /^\/dev\/\w+$/;

export interface OutsidePath {
  /** The option that names it, or `command`. */
  name: string;
  path: string;
}

/** The word, and each part of it that could be a path, as in `-I/a`, `X=/a` and `/a:/b`. */
function partsOf(word: string): string[] {
  const inShell = word.split(/[\s;&|()<>"'`]/);
  return [...inShell, word].flatMap((part) => {
    const isAddress = /^(?!file)\w+:\/\//.test(part);
    const bare = part.replace(/^(file:\/\/|-[IL])/, "");
    return isAddress && !/[:=]\/(?!\/)/.test(part) ? [] : [...bare.split(/[:=]/), bare];
  });
}

/** Those that the sandbox shows anyway do not count: the system, the tools, and `--expose`. */
export function outsidePaths(call: Call): OutsidePath[] {
  const shown = [...toolPaths(), ...call.list("expose")].flatMap((path) => realPath(path) ?? []);
  const isShown = (path: string) => {
    const real = realPath(path) ?? normalize(path);
    return SYSTEM.test(real) || (DEVICE.test(path) && path !== "/dev/shm") ||
      searchPath().includes(dirname(path)) || shown.some((folder) => isWithin(real, folder));
  };
  const build = call.text("build") ?? "";
  // After `cd build`, the folder above is still the project.
  const buildMayClimb = /\bcd\s|\s-C\b/.test(build);
  const wordsOf = (text = "") => quietly(() => splitCommand(text).words) ?? [];
  const commands = {
    build: build.split(/\s+/),
    ...Object.fromEntries(DIRECTIONS.map((name) => [name, wordsOf(call.text(name))])),
    command: call.afterDashes ?? [],
  };
  return Object.entries(commands).flatMap(([name, words]) =>
    [...new Set(words.flatMap(partsOf))].filter((path) => {
      if (isAbsolute(path)) return !isShown(path);
      const climbs = /^\.\.[\\/]/.test(normalize(path)) && !(name === "build" && buildMayClimb);
      return climbs || /^(~|\$\{?HOME\}?)\//.test(path);
    }).map((path) => ({ name, path }))
  );
}

export function described({ name, path }: OutsidePath): string {
  return `${name === "command" ? "the command" : `--${name}`} names ${path}`;
}

/** The sandbox shows whatever a command names, so huffma.json may not name such a path. */
export function wouldBeExposed({ path }: OutsidePath): boolean {
  return isAbsolute(path) ? stat(path) !== undefined : path.includes("..");
}

/** For a call whose commands are to be written to huffma.json. */
export function checkPortable(call: Call): void {
  for (const outside of outsidePaths(call)) {
    if (wouldBeExposed(outside)) {
      throw new UsageError(
        `Cannot write the folder: ${described(outside)}, which is outside the project`,
        "Put that file in a folder, give the folder to --overlay, and use the file's bare name.",
      );
    }
    warn(`${described(outside)}, which the folder will not hold; give such files to --overlay`);
  }
}
