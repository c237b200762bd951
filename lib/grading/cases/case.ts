import type { CaseFacts } from "../../suite/manifest.ts";
import { concatBytes, latin1, startsWith } from "../../bits/bytes.ts";
import type { Format } from "../../formats/format.ts";
import { COOKIE_SIZE, COOKIES } from "../../formats/huffma5/layout.ts";
import { compress } from "../../mod.ts";

/** A case of the suite, a fresh one or the teacher's. */
export interface Case extends Omit<CaseFacts, "error"> {
  /** Whether the program's input comes through a pipe. */
  piped?: boolean;
  /** An invalid case has none. */
  input(): Uint8Array;
  encoded(): Uint8Array;
}

/** What the course asks for. */
export interface Assignment {
  format: Format;
  cookie?: string;
}

/** Makes the bytes when they are first needed, and shares them between all submissions. */
export function once(make: () => Uint8Array): () => Uint8Array {
  let bytes: Uint8Array | undefined;
  return () => bytes ??= make();
}

export function withCookie(encoded: Uint8Array, cookie: string | undefined): Uint8Array {
  if (cookie === undefined || !startsWith(encoded, COOKIES[0])) return encoded;
  return concatBytes([latin1(`${cookie}\0`), encoded.subarray(COOKIE_SIZE)]);
}

/** A valid case for any input. */
export function caseOf(
  facts: Omit<Case, "kind" | "input" | "encoded">,
  makeInput: () => Uint8Array,
  { format, cookie }: Assignment,
): Case {
  const input = once(makeInput);
  const encoded = once(() => withCookie(compress(input(), format.name), cookie));
  return { ...facts, kind: "valid", input, encoded };
}
