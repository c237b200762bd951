// The variables that a program gets in place of the grader's own.

import { homeFolder, searchPath } from "./toolchains.ts";

const JAVA_NOTICE = /^Picked up JAVA_TOOL_OPTIONS: .*\n/gm;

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
    PATH: searchPath().join(":"),
    HOME: (keepsHome && homeFolder()) || temporary,
    TMPDIR: temporary,
    XDG_CACHE_HOME: temporary,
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
