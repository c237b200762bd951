import type { Format } from "../../../formats/format.ts";
import { compress } from "../../../mod.ts";
import type { CaseFacts } from "../../../suite/manifest.ts";

/** A case of the suite, a fresh one, the teacher's, or an experiment. */
export interface Case extends Omit<CaseFacts, "error"> {
  /** Whether the program's input comes through a pipe. */
  piped?: boolean;
  /** The original bytes. An invalid case has none. */
  input(): Uint8Array;
  /** Our encoding, with the format's usual cookie; or the reference program's, if there is one. */
  encoded(): Uint8Array;
}

/** Makes the bytes when they are first needed, and shares them between all submissions. */
export function once(make: () => Uint8Array): () => Uint8Array {
  let bytes: Uint8Array | undefined;
  return () => bytes ??= make();
}

/** A valid case for any input. */
export function caseOf(
  facts: Omit<Case, "kind" | "input" | "encoded">,
  makeInput: () => Uint8Array,
  format: Format,
): Case {
  const input = once(makeInput);
  return { ...facts, kind: "valid", input, encoded: once(() => compress(input(), format.name)) };
}

/** A case that earns no points, and is run only to learn about the program. */
export function experimentOf(input: Uint8Array, format: Format): Case {
  return caseOf({ name: "experiment", rules: [], tags: [], why: "" }, () => input, format);
}

/** Whether an input is empty, or one byte value over and over. */
export function isEdgeInput(input: Uint8Array): boolean {
  return input.every((byte) => byte === input[0]);
}

/** Whether students may see neither the case's name nor its bytes. */
export function isHidden({ tags }: Pick<Case, "tags">): boolean {
  return tags.includes("hidden");
}

/** Whether this is the case of the rule `memory`, whose verdict comes from sanitized runs. */
export function isMemoryCheck({ tags }: Pick<Case, "tags">): boolean {
  return tags.includes("memory");
}
