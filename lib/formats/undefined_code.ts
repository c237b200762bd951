import { CorruptError } from "../errors.ts";

/** What the dictionary formats say of a code that no phrase has. */
export function undefinedCode(offset: number | undefined, code: number): CorruptError {
  return new CorruptError(offset, `code ${code} is not in the dictionary yet`);
}
