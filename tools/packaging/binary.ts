// How the standalone binary is built.

import { entryFile, filesBelow, SHIPPED } from "../../lib/io/installation.ts";
import { CHECKOUT } from "./tree.ts";

/**
 * The file commands read and write. The grader also starts programs, reads PATH and HOME, asks
 * whether it is root, and calls the C library, as pipes and threads do. Nothing uses the network.
 */
export const PERMISSIONS: readonly string[] = [
  "--no-prompt",
  "--allow-read",
  "--allow-write",
  "--allow-run",
  "--allow-env",
  "--allow-sys=uid",
  "--allow-ffi",
];

/** What is embedded besides the imports of main.ts: commands that load on demand, and the data. */
function embeddedPaths(): string[] {
  const data = SHIPPED.filter((path) => path !== entryFile && path !== "lib");
  return [...filesBelow("lib/cli/commands"), ...data];
}

/** Leaving out deno.json keeps the npm packages of tests and tools out of the binary. */
export function compileCommand(flags: readonly string[]): string[] {
  const includes = embeddedPaths().map((path) => `--include=${CHECKOUT}${path}`);
  const settings = ["--no-config", "--no-lock", ...PERMISSIONS, ...includes];
  return [Deno.execPath(), "compile", ...settings, ...flags, `${CHECKOUT}main.ts`];
}
