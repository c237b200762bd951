// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, ok, rejects, strictEqual, throws } from "node:assert/strict";
import { concatBytes, latin1 } from "../bits/bytes.ts";
import {
  compress,
  CompressStream,
  decompress,
  DecompressStream,
  FORMAT_NAMES,
  LimitError,
  TruncatedError,
} from "../mod.ts";

const TEXT = latin1("the cat sat on the mat, and the rat sat on the hat. ".repeat(40));

function through(bytes, size, stream) {
  const chunks = Array.from(
    { length: Math.ceil(bytes.length / size) },
    (_, i) => bytes.subarray(i * size, (i + 1) * size),
  );
  return new Response(ReadableStream.from([new Uint8Array(0), ...chunks]).pipeThrough(stream))
    .bytes();
}

/** 1032 bytes that stand for four gigabytes. */
function bomb() {
  const header = compress(latin1("a"));
  return header.fill(255, 8 + 4 * 97, 8 + 4 * 98);
}

Deno.test("streams that run at once give the bytes of the plain calls", async () => {
  await Promise.all(FORMAT_NAMES.flatMap((format) =>
    [1, 7, 5000].map(async (size) => {
      const packed = await through(TEXT, size, new CompressStream(format));
      deepStrictEqual(packed, compress(TEXT, format));
      deepStrictEqual(await through(packed, size, new DecompressStream(format)), TEXT);
    })
  ));
});

Deno.test("a stream is a TransformStream, and a writer may use its buffer again", async () => {
  const stream = new CompressStream();
  ok(stream instanceof TransformStream);
  const writer = stream.writable.getWriter();
  const buffer = new Uint8Array(1);
  for (const byte of latin1("abc")) await writer.write(buffer.fill(byte).buffer);
  await writer.close();
  deepStrictEqual(await new Response(stream.readable).bytes(), compress(latin1("abc")));
});

Deno.test("a stream decodes no faster than it is read, and cancelling it stops the writer", async () => {
  const stream = new DecompressStream();
  const writer = stream.writable.getWriter();
  await writer.write(bomb());
  const reader = stream.readable.getReader();
  strictEqual((await reader.read()).value.length, 1 << 20);
  await reader.cancel(new Error("enough"));
  await rejects(writer.write(TEXT), /enough/);
});

Deno.test("bad data errors a stream, and trailing bytes warn", async () => {
  const packed = compress(TEXT, "lzw");
  await rejects(through(packed.subarray(0, -1), 9, new DecompressStream()), TruncatedError);
  await rejects(through(bomb(), 9, new DecompressStream("huffma5", { maxOutput: 99 })), LimitError);
  const warnings = [];
  const stream = new DecompressStream(undefined, { onWarning: (text) => warnings.push(text) });
  deepStrictEqual(await through(concatBytes([packed, TEXT]), 9, stream), TEXT);
  strictEqual(warnings.length, 1);
});

Deno.test("bad data rejects the writer's close and a pipeTo, read or unread", async () => {
  for (const format of FORMAT_NAMES) {
    const cut = compress(TEXT, format).subarray(0, -3);
    const unread = new DecompressStream(format).writable.getWriter();
    await unread.write(cut);
    await rejects(unread.close(), TruncatedError);

    const { readable, writable } = new DecompressStream(format);
    await Promise.all([
      rejects(ReadableStream.from([cut]).pipeTo(writable), TruncatedError),
      rejects(new Response(readable).bytes(), TruncatedError),
    ]);
  }
});

Deno.test("a fault after a long output rejects the writer too", async () => {
  const long = compress(new Uint8Array(20 << 20));
  const { readable, writable } = new DecompressStream();
  await Promise.all([
    rejects(ReadableStream.from([long, long.subarray(0, 99)]).pipeTo(writable), TruncatedError),
    rejects(readable.pipeTo(new WritableStream()), TruncatedError),
  ]);
});

Deno.test("a writer may close before anything is read, and a cancel lets it close", async () => {
  for (const size of [100, 20 << 20]) {
    const stream = new DecompressStream();
    const writer = stream.writable.getWriter();
    await writer.write(compress(new Uint8Array(size)));
    await writer.close();
    strictEqual((await new Response(stream.readable).bytes()).length, size);
  }
  const { readable, writable } = new DecompressStream();
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  await writer.write(bomb());
  await reader.read();
  const closing = writer.close();
  await new Promise((resolve) => setTimeout(resolve));
  await reader.cancel();
  await closing;
});

Deno.test("the plain calls check their arguments", () => {
  throws(() => compress("text"), /pass bytes/);
  throws(() => compress(TEXT, "zip"), /the formats are huffma5/);
  throws(() => decompress(compress(TEXT), undefined, { maxOutput: TEXT.length - 1 }), LimitError);
  deepStrictEqual(decompress(compress(TEXT), undefined, { maxOutput: TEXT.length }), TEXT);
});
