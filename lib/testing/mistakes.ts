// Lists the catalogue of known mistakes, for the tests that hold other things to it.

import type { KnownMistake } from "../diagnose/catalogue/known_mistake.ts";
import { catalogueFor } from "../diagnose/catalogue/mod.ts";
import type { Direction, Format } from "../formats/format.ts";
import { FORMATS } from "../formats/table.ts";

/** The entries for one direction of a format, however it is judged. */
export function knownMistakes(format: Format, direction: Direction): KnownMistake<unknown>[] {
  const message = new TextEncoder().encode("usage");
  const runs = [{ input: message, fed: message, output: message, passed: false }];
  const unused = { run: () => Promise.resolve(undefined), isOutOfTime: () => true };
  return [true, false].flatMap((isOurLayout) =>
    catalogueFor({ format, direction, isOurLayout, hasReference: false, runs, ...unused }).mistakes
  );
}

export function knownIds(
  directions: readonly Direction[] = ["compress", "decompress"],
): Set<string> {
  const entries = FORMATS.flatMap((format) =>
    directions.flatMap((each) => knownMistakes(format, each))
  );
  return new Set(entries.map(({ id }) => id));
}
