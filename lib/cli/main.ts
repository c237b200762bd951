import { isClosedPipe } from "../io/failure.ts";
import { compressFilter, decompressFilter } from "./filter.ts";

async function runCommand(args: readonly string[]): Promise<number> {
  const gzip = args[0].startsWith("-") ? await import("./gzip_spellings.ts") : undefined;
  const code = await gzip?.runAsGzip(args) ?? await (await import("./dispatch.ts")).dispatch(args);
  const { mayBlock, settleSignals } = await import("../io/interrupt.ts");
  // A first timer takes Deno 10 ms to set up, so this is done only if we listen for signals.
  if (!mayBlock()) await settleSignals();
  return code;
}

/**
 * Runs the command line, and returns its exit code. Only the filter is imported up front, so that it
 * starts quickly.
 */
export async function main(args: readonly string[]): Promise<number> {
  try {
    if (args.length === 0) await compressFilter();
    else if (args.length === 1 && args[0] === "-d") await decompressFilter();
    else return await runCommand(args);
    return 0;
  } catch (error) {
    const { dieOf, settleSignals } = await import("../io/interrupt.ts");
    await settleSignals();
    if (isClosedPipe(error)) dieOf("SIGPIPE");
    return (await import("./failure.ts")).report(error);
  }
}
