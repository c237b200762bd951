// HUFFMA5 from stdin to stdout. It needs no permissions. Each module loaded delays its start, so
// what a small, good input can do without is imported when it is needed. That includes the table
// of formats, which loads every codec.

import { startsWith } from "../bits/bytes.ts";
import { Input, type Steps } from "../coding/steps.ts";
import { type Decoded, decodeStream } from "../formats/format.ts";
import * as huffma5 from "../formats/huffma5/codec.ts";
import { checkInputSize, COOKIES } from "../formats/huffma5/layout.ts";
import { runInto } from "../formats/run.ts";
import { attempt, inContext, isGranted } from "../io/failure.ts";
import type { Needs } from "../io/stdin.ts";
import { type Head, readHead, writeAllSync } from "../io/stdio.ts";
import { stdout } from "../io/stdout.ts";

const messages = () => import("./failure.ts");

function writeOut(bytes: Uint8Array): void {
  try {
    writeAllSync(stdout, bytes);
  } catch (error) {
    throw inContext("write stdout", error);
  }
}

/** Without --allow-read this check takes 35 ms, so it is then made only for a file read twice. */
async function refuseSameFile(): Promise<void> {
  const { isSameFile, sameFile, statusOfStream } = await import("../io/file_status.ts");
  if (isSameFile(statusOfStream(0), statusOfStream(1))) throw inContext("write stdout", sameFile());
}

export interface FilterOptions {
  quiet?: boolean;
  /** The most threads to code on; 0 for as many as there are cores. */
  threads?: number;
}

async function filter<Result>(
  code: (input: Input) => Steps<Result>,
  head: Head,
  needs: Needs,
  threads: number,
): Promise<Result> {
  const isCheap = isGranted({ name: "read" });
  if (isCheap) await refuseSameFile();
  if (head.isWhole) return runInto(code(new Input()), head.bytes, writeOut);
  const [{ pump }, { sinkOf }, { openStdin }, { runnerFor }] = await Promise.all([
    import("../io/pump.ts"),
    import("../io/sink.ts"),
    import("../io/stdin.ts"),
    import("../io/threads/runner.ts"),
  ]);
  const source = await openStdin(needs, head.bytes);
  if (!isCheap && source.isLive) await refuseSameFile();
  const runner = runnerFor(threads, source.size);
  return pump(code(new Input(runner)), source, sinkOf(stdout, "stdout"), runner);
}

export async function compressFilter({ threads = 0 }: FilterOptions = {}): Promise<void> {
  if (Deno.stdout.isTerminal()) throw (await messages()).terminalOutput();
  const needs = { readsTwice: true, checkInputSize };
  await attempt("compress stdin", () => filter(huffma5.encode, readHead(), needs, threads));
}

export async function decompressFilter({ quiet, threads = 0 }: FilterOptions = {}): Promise<void> {
  if (Deno.stdin.isTerminal()) throw (await messages()).terminalInput();
  await attempt("decompress stdin", async () => {
    const head = readHead();
    const isHuffma5 = COOKIES.some((cookie) => startsWith(head.bytes, cookie));
    const detection = isHuffma5 ? undefined : await import("../formats/detect.ts");
    const decode = (input: Input): Steps<Decoded> =>
      detection?.decodeAny(input, {}) ?? decodeStream(huffma5, input);
    const { warning } = await filter(decode, head, { readsTwice: false }, threads);
    if (warning && !quiet) (await messages()).warn(`stdin: ${warning}`);
  });
}
