// What kind of machine programs run on.

export const IS_WINDOWS: boolean = Deno.build.os === "windows";

/**
 * Whether programs are started by the plain supervisor, which has no sandbox and cannot measure
 * them. Tests set HUFFMA_PLAIN_RUNS, to try it on Linux.
 */
export function runsPlainly(): boolean {
  return Deno.build.os !== "linux" || !!Deno.env.get("HUFFMA_PLAIN_RUNS");
}
