import { compressFilter, decompressFilter } from "./filter.ts";

/**
 * Runs the command line, and returns its exit code. Only the filter is imported up front, so that it
 * starts quickly.
 */
export async function main(args: readonly string[]): Promise<number> {
  try {
    if (args.length === 0) await compressFilter();
    else if (args.length === 1 && args[0] === "-d") await decompressFilter();
    else return await (await import("./dispatch.ts")).dispatch(args);
    return 0;
  } catch (error) {
    return (await import("./failure.ts")).report(error);
  }
}
