import { IS_WINDOWS } from "../platform.ts";
import { CMD_SHELL } from "./cmd.ts";
import { POSIX_SHELL } from "./posix.ts";
import type { Shell } from "./shell.ts";

export { MAX_SPELT_BYTES, type Script, type Shell } from "./shell.ts";

/** The shell of this machine. */
export const SHELL: Shell = IS_WINDOWS ? CMD_SHELL : POSIX_SHELL;
