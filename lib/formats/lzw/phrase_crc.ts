import { crc32Span, type CrcSpan, EMPTY_SPAN, extendSpan } from "../../bits/crc32.ts";
import type { Phrase } from "../reference/phrase.ts";

/**
 * The CRC-32 of a run of LZW phrases. It takes the same time for a phrase of any length, which
 * matters because a small file can decode to gigabytes.
 */
export class PhraseCrc {
  value = 0;
  /** What each code's phrase does to a CRC, as of the last time that the code was used. */
  readonly #spans: CrcSpan[] = [];

  /** LZW only extends a phrase that it has just used, so the parent's span is always known. */
  add({ code, parent, last }: Phrase): void {
    this.#spans[code] = extendSpan(parent ? this.#spans[parent.code] : EMPTY_SPAN, last);
    this.value = crc32Span(this.#spans[code], this.value);
  }
}
