// How the standalone binary is built.

import config from "../../deno.json" with { type: "json" };
import { CHECKOUT } from "./tree.ts";

/**
 * The file commands read and write. The grader also starts programs, reads PATH and HOME, asks
 * whether it is root, and calls the C library. Nothing uses the network.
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

/**
 * `compile.include` in deno.json lists what is embedded besides the imports of main.ts. Older Denos
 * do not know that field, so it is passed as flags. Leaving out the rest of deno.json also keeps the
 * npm packages of tests and tools out of the binary.
 */
export function compileCommand(flags: readonly string[]): string[] {
  const includes = config.compile.include.map((path) => `--include=${CHECKOUT}${path}`);
  const settings = ["--no-config", "--no-lock", ...PERMISSIONS, ...includes];
  return [Deno.execPath(), "compile", ...settings, ...flags, `${CHECKOUT}main.ts`];
}
