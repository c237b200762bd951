import type { Observer } from "./observer.ts";
import { bytesOfPhrase } from "./phrase.ts";
import { Reader } from "./reader.ts";

/** Reads one whole stream, and keeps none of its output: that goes to the reader's observer. */
export type Walk = (reader: Reader) => void;

/** Walks a stream, and gathers what it decodes to. */
export function collect(walk: Walk, bytes: Uint8Array, observer: Observer = {}): Uint8Array {
  let output = new Uint8Array(256);
  let length = 0;
  const claim = (more: number): number => {
    if (length + more > output.length) {
      const larger = new Uint8Array(Math.max(length + more, 2 * length));
      larger.set(output);
      output = larger;
    }
    return (length += more) - more;
  };
  walk(
    new Reader([bytes], {
      ...observer,
      output(byte, times) {
        const start = claim(times);
        if (times === 1) output[start] = byte;
        else output.fill(byte, start, length);
        observer.output?.(byte, times);
      },
      phrase(phrase, bit, width) {
        const start = claim(phrase.length);
        output.set(bytesOfPhrase(phrase), start);
        observer.phrase?.(phrase, bit, width);
      },
    }),
  );
  return output.slice(0, length);
}
