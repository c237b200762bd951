import { report } from "./failure.ts";
import { compressFilter, decompressFilter } from "./filter.ts";

/** Runs the command line, and returns its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    // Every module loaded delays the filter's start, so all else is imported when it is needed.
    if (args.length === 0) await compressFilter();
    else if (args.length === 1 && args[0] === "-d") await decompressFilter();
    else return await (await import("./dispatch.ts")).dispatch(args);
    return 0;
  } catch (error) {
    return report(error);
  }
}
