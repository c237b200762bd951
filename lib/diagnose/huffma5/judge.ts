import { concatBytes, equalBytes, latin1, startsWith } from "../../bits/bytes.ts";
import { huffma5 } from "../../formats/table.ts";
import { COOKIE_SIZE, COOKIES } from "../../formats/huffma5/layout.ts";
import { countBytes } from "../../formats/reference/stages.ts";
import { runSteps } from "../../formats/run.ts";
import {
  type Account,
  type Judge,
  lowestCost,
  mistake,
  together,
  unexplained,
} from "../account.ts";
import type { FirstDifference } from "../types.ts";
import { unrecognised } from "../unrecognised.ts";
import { explainCounts, hasCountsAsText } from "./counts.ts";
import { findDifference } from "./difference.ts";
import { explainCookieAlone, type Header, readHeaders } from "./header.ts";
import { explainPayload } from "./payload.ts";
import { CodedInput } from "./coded_input.ts";

/** The cost of several mistakes together. */
const FAR_FETCHED = 16;

export class Huffma5Judge implements Judge {
  readonly expected: Uint8Array;
  readonly headerSize: number;
  readonly markers: readonly Uint8Array[];
  readonly startAsText = /^HUFF[^]*\0{16}/;
  readonly #input: Uint8Array;
  readonly #cookie: Uint8Array;

  constructor(input: Uint8Array, cookie: Uint8Array = COOKIES[0]) {
    this.#input = input;
    this.#cookie = cookie;
    const { output } = runSteps((source) => huffma5.encode(source, {}), input);
    this.expected = concatBytes([this.#cookie, output.subarray(COOKIE_SIZE)]);
    this.headerSize = this.#cookie.length + 256 * 4;
    this.markers = [startsWith(this.#cookie, latin1("HUFFMA")) ? latin1("HUFFMA") : this.#cookie];
  }

  firstDifference(output: Uint8Array): FirstDifference | undefined {
    if (equalBytes(output, this.expected)) return undefined;
    return findDifference(this.#input, this.expected, output, this.#cookie.length);
  }

  explain(output: Uint8Array): Account[] {
    // One byte short of a header of zeros is a cookie without its NUL.
    const isCut = output.length > 0 && output.length < this.headerSize - 1;
    if (isCut && startsWith(this.expected, output)) {
      return [
        mistake("missing-tail", 12, `The output stops in the header, at byte ${output.length}.`),
      ];
    }
    const truth = countBytes(this.#input);
    const headers = readHeaders(output, this.#cookie, truth).sort((a, b) =>
      a.distance - b.distance
    );
    const found = this.#explainTableLength(output);
    for (const header of headers) {
      if (lowestCost(found) <= header.form.cost + 4) break;
      const rest = this.#explainRest(header, truth, output.subarray(header.size));
      found.push(...rest.map((account) => together(header.form, account)));
    }
    if (found.length > 0) return found;

    const afterCookie = output.subarray(this.#cookie.length - 1);
    if (hasCountsAsText(afterCookie.subarray(afterCookie[0] === 0 ? 1 : 0), truth)) {
      return [mistake("wrong-counts", 12, "The counts are written as decimal text.", {
        hint: "Write each count's 4 bytes, with fwrite or write and not with printf or <<.",
      })];
    }
    return [
      together(
        explainCookieAlone(output, this.#cookie),
        unrecognised(this.#input, output, "huffma5"),
      ),
    ];
  }

  /** A table that stops early or runs on, in an output that is otherwise right. */
  #explainTableLength(output: Uint8Array): Account[] {
    const payload = this.expected.subarray(this.headerSize);
    const size = output.length - payload.length;
    const entries = (size - this.#cookie.length) / 4;
    const fits = payload.length > 0 && [127, 128, 255, 257].includes(entries) &&
      startsWith(output, this.expected.subarray(0, Math.min(size, this.headerSize))) &&
      equalBytes(output.subarray(size), payload);
    if (!fits) return [];
    return [mistake("wrong-counts", 7, `The header holds ${entries} counts, not 256.`, {
      hint: "Write one count for each byte value from 0 to 255, and none for the end of file.",
    })];
  }

  #explainRest(header: Header, truth: readonly number[], payload: Uint8Array): Account[] {
    const input = this.#input;
    if (header.distance === 0) return explainPayload(new CodedInput(input, truth), payload);
    const { account, seen } = explainCounts(header, input, truth);
    // The fault may be in both passes, in the first alone, or only in writing the header.
    const readings: [Uint8Array | undefined, readonly number[]][] = [
      [seen, header.counts],
      [input, header.counts],
      [input, truth],
    ];
    const found: Account[] = [];
    for (const [bytes, counts] of readings) {
      if (!bytes || lowestCost(found) === 0) continue;
      const coded = new CodedInput(bytes, counts);
      // Where the counts leave nothing to code, whatever follows them is no fault of its own.
      const isVoid = coded.bytes.length < input.length && coded.appearance.length < 2 &&
        payload.length > 1;
      if (!isVoid) found.push(...explainPayload(coded, payload));
    }
    // Wrong counts can spoil the codes in any way. A further mistake is named only if it is a
    // likely one, and there are enough codes to show it.
    const mostCost = Math.min(FAR_FETCHED, 2 * payload.length + 1);
    const unknown = unexplained("The coded bits could not be checked against these counts.");
    return [
      ...found.filter(({ cost }) => cost < (payload.length > 0 ? mostCost : FAR_FETCHED)),
      unknown,
    ].map((rest) => together(account, rest));
  }
}
