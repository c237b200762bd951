import { printable } from "../../text.ts";

/**
 * JSON that is safe to print. `JSON.stringify` leaves DEL, C1 and bidirectional controls raw, and
 * writes half a surrogate pair as an escape that strict readers refuse.
 */
export function renderJson(value: unknown): string {
  const wellFormed = (_: string, item: unknown) =>
    typeof item === "string" ? item.toWellFormed() : item;
  return JSON.stringify(value, wellFormed, 2).replace(
    /[\x7f-\uffff]/g,
    (unit) =>
      printable(unit.toWellFormed()) === unit.toWellFormed()
        ? unit
        : `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  ) + "\n";
}
