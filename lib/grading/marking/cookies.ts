// A file starts with a cookie or magic number, which courses change from year to year. A program
// with another one has one fault, so its files are judged as if they had the usual one.

import {
  commonPrefixLength,
  concatBytes,
  equalBytes,
  hexDigits,
  startsWith,
} from "../../bits/bytes.ts";
import type { Format } from "../../formats/format.ts";
import { quotedBytes } from "../../text.ts";
import type { ReportedMistake } from "../results.ts";

const MAX_COOKIE = 64;
/** A decoder that has failed this many cases with every cookie has some other fault. */
const MAX_SEARCHES = 3;

function withStart(bytes: Uint8Array, old: Uint8Array, start: Uint8Array): Uint8Array {
  return startsWith(bytes, old) && !equalBytes(old, start)
    ? concatBytes([start, bytes.subarray(old.length)])
    : bytes;
}

/** What is known of one program's cookie. */
export class Cookies {
  readonly #usual: Uint8Array;
  readonly #right: readonly Uint8Array[];
  #written: Uint8Array | undefined;
  #accepted: Uint8Array | undefined;
  #searches = 0;

  /** `format` must have a cookie. `due` is the one that `--cookie` names. */
  constructor(private readonly format: Format, due: Uint8Array | undefined) {
    this.#usual = format.magics[0];
    const isAnyRight = format.course.cookie!.isAnyMagicRight;
    this.#right = due ? [due] : isAnyRight ? format.magics : [this.#usual];
  }

  /** A cookie that we know of, or whatever stands before bytes that are otherwise right. */
  #cookieIn(output: Uint8Array, encoded: Uint8Array): Uint8Array | undefined {
    const known = [...this.#right, ...this.format.magics];
    const found = known.find((cookie) => startsWith(output, cookie));
    if (found) return found;
    const body = encoded.subarray(this.#usual.length);
    const agreementAfter = (length: number) => commonPrefixLength(output.subarray(length), body);
    if (agreementAfter(this.#usual.length) >= body.length / 2) {
      return output.slice(0, this.#usual.length);
    }
    const length = output.length - body.length;
    if (length < 0 || length > MAX_COOKIE || agreementAfter(length) < body.length) return undefined;
    // What stands before a whole right file is stray output, and no cookie.
    const start = output.slice(0, length);
    return known.some((cookie) => equalBytes(start.subarray(-cookie.length), cookie))
      ? undefined
      : start;
  }

  /** An encoder's output with the usual cookie in place of its own. `encoded` is our output. */
  standardised(output: Uint8Array, encoded: Uint8Array): Uint8Array {
    this.#written ??= this.#cookieIn(output, encoded);
    return withStart(output, this.#written ?? this.#right[0], this.#usual);
  }

  /**
   * The cookies to feed the decoder, in turn until one works: its own encoder's, then the right
   * ones. Once one has worked, there is only that.
   */
  toFeed(): Uint8Array[] {
    if (this.#accepted) return [this.#accepted];
    const own = this.#written;
    const others = this.#right.filter((cookie) => !own || !equalBytes(cookie, own));
    const all = [...own ? [own] : [], ...others];
    return this.#searches++ < MAX_SEARCHES ? all : all.slice(0, 1);
  }

  accept(cookie: Uint8Array): void {
    this.#accepted = cookie;
  }

  /** One of our files, as the program's decoder is to get it. */
  fed(encoded: Uint8Array, cookie = this.#accepted ?? this.#written ?? this.#right[0]): Uint8Array {
    return withStart(encoded, this.#usual, cookie);
  }

  #spelt(cookie: Uint8Array): string {
    if (this.format.course.cookie!.notation === "text") return quotedBytes(cookie);
    const digits = [...cookie].reverse().map(hexDigits);
    return `0x${digits.join("").toUpperCase()}`;
  }

  /** Undefined unless the encoder has shown a cookie that is not right. */
  get mistake(): ReportedMistake | undefined {
    const written = this.#written;
    if (!written || this.#right.some((cookie) => equalBytes(cookie, written))) return undefined;
    const due = this.#right.map((cookie) => this.#spelt(cookie)).join(" or ");
    return {
      id: "wrong-cookie",
      message: written.length === 0
        ? `Its files lack the ${due} that must come first.`
        : `Its files start with ${this.#spelt(written)}, where ${due} is due.`,
      hint: "Write exactly those bytes first. If your course uses another, grade with --cookie.",
    };
  }
}
