// How the standalone binary is built.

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

/** `compile.include` in deno.json lists what is embedded besides the imports of main.ts. */
export function compileCommand(flags: readonly string[]): string[] {
  const entry = `${CHECKOUT}main.ts`;
  return [Deno.execPath(), "compile", ...PERMISSIONS, "--exclude-unused-npm", ...flags, entry];
}
