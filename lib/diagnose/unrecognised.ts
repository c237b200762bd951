import { equalBytes } from "../bits/bytes.ts";
import { describeForeignFile } from "../formats/foreign_files.ts";
import { formatOfMagic } from "../formats/detect.ts";
import type { FormatName } from "../formats/format.ts";
import { quotedBytes } from "../text.ts";
import { isMessage } from "./wording.ts";

const FOR_DECODERS = "To judge a decoder, use huffma grade.";

/** Says what an output is, in which no header can be found. */
export function describeUnrecognised(
  input: Uint8Array,
  output: Uint8Array,
  format: FormatName,
): string {
  const found = formatOfMagic(output)?.name;
  if (!found && formatOfMagic(input)?.name === format) {
    return `The input is in the ${format} format and the output is not: the two may be exchanged. ${FOR_DECODERS}`;
  }
  if (output.length === 0) return "The output is empty.";
  if (equalBytes(input, output)) return "The output is a copy of the input.";
  if (found && found !== format) return `The output is in the ${found} format, not ${format}.`;
  const foreign = describeForeignFile(output);
  if (foreign && !found) return `The output looks like ${foreign}.`;
  return isMessage(output)
    ? `The output is only text, where the format is binary: ${quotedBytes(output)}. ${FOR_DECODERS}`
    : `The output does not start with a whole ${format} header. ${FOR_DECODERS}`;
}
