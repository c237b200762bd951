// HUFFMA5 from stdin to stdout. It needs no permissions. Each module loaded delays its start, so
// what a small, good input can do without is imported when it is needed.

import { startsWith } from "../bits/bytes.ts";
import { Input, type Steps } from "../coding/steps.ts";
import { decodeStream } from "../formats/format.ts";
import { huffma5 } from "../formats/table.ts";
import { runInto } from "../formats/run.ts";
import { attempt, inContext, isGranted } from "../io/failure.ts";
import type { Needs } from "../io/stdin.ts";
import { type Head, readHead, writeAllSync } from "../io/stdio.ts";

const messages = () => import("./failure.ts");

function writeOut(bytes: Uint8Array): void {
  try {
    writeAllSync(Deno.stdout, bytes);
  } catch (error) {
    throw inContext("write stdout", error);
  }
}

/** Without --allow-read this check takes 35 ms, so it is then made only for a file read twice. */
async function refuseSameFile(): Promise<void> {
  const { isSameFile, sameFile, statusOfStream } = await import("../io/file_status.ts");
  if (isSameFile(statusOfStream(0), statusOfStream(1))) throw inContext("write stdout", sameFile());
}

async function filter<Result>(steps: Steps<Result>, head: Head, needs: Needs): Promise<Result> {
  const isCheap = isGranted({ name: "read" });
  if (isCheap) await refuseSameFile();
  if (head.isWhole) return runInto(steps, head.bytes, writeOut);
  const [{ pump }, { writingBehind }, { openStdin }] = await Promise.all([
    import("../io/pump.ts"),
    import("../io/sink.ts"),
    import("../io/stdin.ts"),
  ]);
  const source = await openStdin(needs, head.bytes);
  if (!isCheap && source.isLive) await refuseSameFile();
  return pump(steps, source, writingBehind(Deno.stdout, "stdout"));
}

export async function compressFilter(): Promise<void> {
  if (Deno.stdout.isTerminal()) throw (await messages()).terminalOutput();
  await attempt(
    "compress stdin",
    () => filter(huffma5.encode(new Input(), {}), readHead(), huffma5),
  );
}

export async function decompressFilter({ quiet = false } = {}): Promise<void> {
  if (Deno.stdin.isTerminal()) throw (await messages()).terminalInput();
  await attempt("decompress stdin", async () => {
    const head = readHead();
    const steps = huffma5.magics.some((magic) => startsWith(head.bytes, magic))
      ? decodeStream(huffma5, new Input())
      : (await import("../formats/detect.ts")).decodeAny(new Input(), {});
    const { warning } = await filter(steps, head, { readsTwice: false });
    if (warning && !quiet) (await messages()).warn(`stdin: ${warning}`);
  });
}
