// What the readers of a rubric's layouts share.

import { printable } from "../../../text.ts";

/** The message says what is wrong and where, and leaves the file's name to the caller. */
export class RubricError extends Error {
  override name = "RubricError";
}

/** A rule and its points as they are written, not yet checked. */
export interface RubricEntry {
  /** For messages: "line 3", or "item 3" of a JSON list. */
  where: string;
  rule: string;
  points: string;
}

/** Whether some text is the name of one of the format's rules, or of the course's files. */
export type IsRule = (text: string) => boolean;

/** Text from the rubric, made short and safe for a message. */
export function quoted(text: string): string {
  return `"${printable(text.length > 60 ? `${text.slice(0, 60)}...` : text)}"`;
}

/** Whether some text is the label of a row that only adds up the others. */
export function isTotal(text: string): boolean {
  return /^(sum|(grand |sub-?)?total)( (points|marks|score))?:?$/i.test(text);
}

/** Makes "Bit order" and "bit_order" the same as "bit-order". */
export function ruleKey(name: string): string {
  return name.trim().toLowerCase().replace(/[\s_]+/g, "-");
}
