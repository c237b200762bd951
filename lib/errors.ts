/** What kind of fault a {@linkcode HuffmaError} reports. */
export type ErrorCode = "truncated" | "corrupt" | "wrong-format" | "limit";

/** The base of every error that bad data can cause. */
export class HuffmaError extends Error {
  /** The name of the class. */
  override name = "HuffmaError";
  /** The kind of fault, for a program to test. */
  readonly code: ErrorCode;
  /** The byte of the input at which the fault showed, where there is one. */
  readonly offset: number | undefined;

  /** `message` is shown to the user as it is. */
  constructor(code: ErrorCode, message: string, offset?: number) {
    super(message);
    this.code = code;
    this.offset = offset;
  }
}

/** The data ends before its stream does. */
export class TruncatedError extends HuffmaError {
  /** The name of the class. */
  override name = "TruncatedError";

  /** `offset` is where the data ends, and `detail` names the part that is cut short. */
  constructor(offset: number, detail: string) {
    super("truncated", `truncated: cut short at byte ${offset}, ${detail}`, offset);
  }
}

/** The data breaks its format's rules, or contradicts its own header. */
export class CorruptError extends HuffmaError {
  /** The name of the class. */
  override name = "CorruptError";

  /** `detail` says what is wrong at `offset`. */
  constructor(offset: number | undefined, detail: string) {
    super(
      "corrupt",
      `corrupt${offset === undefined ? "" : ` at byte ${offset}`}: ${detail}`,
      offset,
    );
  }
}

/** The data is empty, or in another format than the one asked for. */
export class WrongFormatError extends HuffmaError {
  /** The name of the class. */
  override name = "WrongFormatError";

  /** `message` says what the data is instead, if that is known. */
  constructor(message: string) {
    super("wrong-format", message);
  }
}

/** The data is larger than its format, or the caller, allows. */
export class LimitError extends HuffmaError {
  /** The name of the class. */
  override name = "LimitError";

  /** `message` names the limit. */
  constructor(message: string) {
    super("limit", message);
  }
}
