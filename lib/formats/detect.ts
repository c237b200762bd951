import { latin1, startsWith } from "../bits/bytes.ts";
import type { Input, Steps } from "../coding/steps.ts";
import { type HuffmaError, LimitError, TruncatedError, WrongFormatError } from "../errors.ts";
import { describeForeignFile, HEAD_SIZE } from "./foreign_files.ts";
import { type Decoded, decodeStream, type Format } from "./format.ts";
import { FORMATS } from "./table.ts";

/** The format whose magic number starts these bytes. */
export function formatOfMagic(head: Uint8Array): Format | undefined {
  return FORMATS.find(({ magics }) => magics.some((magic) => startsWith(head, magic)));
}

export function formatOfSuffix(fileName: string): Format | undefined {
  return FORMATS.find(({ suffix }) => fileName.toLowerCase().endsWith(suffix));
}

/** What is known about a stream before it is read. */
export interface Expectation {
  /** The format that it must be in. */
  format?: Format;
  /** Its file's name, whose suffix decides where no magic number does. */
  fileName?: string;
  /** The most bytes that it may decode to. */
  maxOutput?: number;
}

function describe(head: Uint8Array): string | undefined {
  const format = formatOfMagic(head);
  return format ? `in the ${format.name} format` : describeForeignFile(head);
}

function refusal(head: Uint8Array, format: Format | undefined): HuffmaError {
  if (head.length === 0) return new WrongFormatError("the input is empty");
  const candidates = format ? [format] : FORMATS;
  if (candidates.some(({ magics }) => magics.some((magic) => startsWith(magic, head)))) {
    return new TruncatedError(head.length, "inside the magic number");
  }
  const expected = format
    ? `not in the ${format.name} format`
    : "not HUFFMA5 or another known format";
  const found = describe(head);
  if (found) return new WrongFormatError(`${expected}: it is ${found}`);
  const hint = format ? "" : " (the adaptive format has none, and must be named)";
  return new WrongFormatError(`${expected}: no magic number at byte 0${hint}`);
}

/** The format in which to read a stream that starts with `head`. Throws if there is none. */
export function chooseFormat(
  head: Uint8Array,
  { format, fileName = "" }: Expectation = {},
): Format {
  const found = formatOfMagic(head);
  const chosen = format ?? found ?? formatOfSuffix(fileName);
  if (chosen && head.length > 0 && (chosen === found || chosen.magics.length === 0)) return chosen;
  throw refusal(head, chosen);
}

function* capped<Result>(steps: Steps<Result>, maxOutput: number): Steps<Result> {
  let total = 0;
  let step = steps.next();
  for (; !step.done; step = steps.next(yield step.value)) {
    if (typeof step.value !== "string" && (total += step.value.length) > maxOutput) {
      throw new LimitError(`the output is over the limit of ${maxOutput} bytes`);
    }
  }
  return step.value;
}

/** How many bytes must look foreign before that outweighs a format's own reading of them. */
const CONVINCING_SIZE = 32;
/** The bytes that editors, `echo` and copying by blocks add to the end of a file. */
const PADDING = latin1("\0\r\n\x1a ");

/** Finds a stream's format, and decodes it. */
export function* decodeAny(
  input: Input,
  expected: Expectation,
): Steps<Decoded & { format: Format }> {
  const head = yield* input.peek(HEAD_SIZE);
  const format = chooseFormat(head, expected);
  // A format with no magic number reads any bytes, so another kind of file shows only by failing.
  const looksForeign = format.magics.length === 0 && describe(head) !== undefined;
  let decoded: Decoded;
  try {
    decoded = yield* capped(decodeStream(format, input), expected.maxOutput ?? Infinity);
  } catch (error) {
    // A few bytes can match a signature by chance, and being cut short explains them.
    const isCut = error instanceof TruncatedError;
    throw looksForeign && isCut && head.length >= CONVINCING_SIZE ? refusal(head, format) : error;
  }
  if (looksForeign && decoded.warning) {
    const unread = yield* input.peek(HEAD_SIZE);
    if (!unread.every((byte) => PADDING.includes(byte))) throw refusal(head, format);
  }
  return { ...decoded, format };
}
