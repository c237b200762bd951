import { bytesOfPhrase } from "./phrase.ts";
import { Reader } from "./reader.ts";

/**
 * A reference decoder. It reads one whole file and returns nothing: each field, code and decoded
 * byte goes to the reader's observer. So the same decoder serves `collect` and `explain`.
 */
export type Walk = (reader: Reader) => void;

/** The bytes that `walk` decodes from a file. */
export function collect(walk: Walk, bytes: Uint8Array): Uint8Array {
  let output = new Uint8Array(256);
  let length = 0;
  /** Makes room for `more` bytes, and returns where they go. */
  const claim = (more: number): number => {
    if (length + more > output.length) {
      const larger = new Uint8Array(Math.max(length + more, 2 * length));
      larger.set(output);
      output = larger;
    }
    length += more;
    return length - more;
  };
  walk(
    new Reader([bytes], {
      output(byte, times) {
        const start = claim(times);
        if (times === 1) output[start] = byte;
        else output.fill(byte, start, length);
      },
      phrase(phrase) {
        const start = claim(phrase.length);
        output.set(bytesOfPhrase(phrase), start);
      },
    }),
  );
  return output.slice(0, length);
}
