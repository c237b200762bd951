// The variables that a program gets in place of the grader's own.

import { delimiter } from "node:path";
import { searchPath } from "./executables.ts";
import { IS_WINDOWS } from "./platform.ts";
import { homeFolder } from "./toolchains.ts";

const JAVA_NOTICE = /^Picked up JAVA_TOOL_OPTIONS: .*\n/gm;

/**
 * All of the grader's variables, in upper case, as Windows takes `Path` and `PATH` for one name. Its
 * programs and compilers need many of them, and only the user's own program runs there.
 */
function windowsVariables(): Record<string, string> {
  const named = Object.entries(Deno.env.toObject()).filter(([name]) => /^[^=]+$/.test(name));
  return Object.fromEntries(named.map(([name, value]) => [name.toUpperCase(), value]));
}

/**
 * Java, Node and AddressSanitizer hold on to freed memory as if the whole machine were theirs, and
 * would pass the memory limit on that alone, so each is told of the limit.
 */
export function environmentFor(
  memoryBytes: number,
  temporary: string,
  keepsHome: boolean,
): Record<string, string> {
  const share = (part: number) => Math.max(16, Math.floor(memoryBytes * part / 2 ** 20));
  return {
    ...IS_WINDOWS
      ? { ...windowsVariables(), TEMP: temporary, TMP: temporary }
      : { HOME: (keepsHome && homeFolder()) || temporary, XDG_CACHE_HOME: temporary },
    PATH: searchPath().join(delimiter),
    TMPDIR: temporary,
    LANG: "C.UTF-8",
    NO_COLOR: "1",
    DENO_NO_UPDATE_CHECK: "1",
    PYTHONDONTWRITEBYTECODE: "1",
    JAVA_TOOL_OPTIONS: `-XX:MaxRAM=${share(1)}m -XX:MaxRAMPercentage=70 -XX:-UsePerfData`,
    NODE_OPTIONS: `--max-old-space-size=${share(0.6)}`,
    ASAN_OPTIONS: `quarantine_size_mb=${share(1 / 32)}`,
  };
}

/** What a program printed, less what these variables made it print. */
export function withoutNotices(text: string): string {
  return text.replace(JAVA_NOTICE, "");
}
