// HUFFMA5 from stdin to stdout. It needs no permissions.

import { startsWith } from "../bits/bytes.ts";
import { Input } from "../coding/steps.ts";
import { decodeStream } from "../formats/format.ts";
import { huffma5 } from "../formats/huffma5/codec.ts";
import { COOKIE_SIZE } from "../formats/huffma5/layout.ts";
import { pump } from "../io/pump.ts";
import { writingBehind } from "../io/sink.ts";
import { openStdin } from "../io/stdin.ts";
import { attempt, terminalInput, terminalOutput, warn } from "./failure.ts";

export async function compressFilter(): Promise<void> {
  if (Deno.stdout.isTerminal()) throw terminalOutput();
  await attempt("compress stdin", async () => {
    const source = await openStdin(huffma5);
    await pump(huffma5.encode(new Input(), {}), source, writingBehind(Deno.stdout, "stdout"));
  });
}

export async function decompressFilter(): Promise<void> {
  if (Deno.stdin.isTerminal()) throw terminalInput();
  await attempt("decompress stdin", async () => {
    const source = await openStdin({ readsTwice: false });
    const input = new Input();
    const cookie = await pump(input.peek(COOKIE_SIZE), source);
    const steps = huffma5.magics.some((magic) => startsWith(cookie, magic))
      ? decodeStream(huffma5, input)
      : (await import("../formats/detect.ts")).decodeAny(input, {});
    const { warning } = await pump(steps, source, writingBehind(Deno.stdout, "stdout"));
    if (warning) warn(`stdin: ${warning}`);
  });
}
