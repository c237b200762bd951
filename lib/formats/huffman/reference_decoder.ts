import { crc32Byte } from "../../bits/crc32.ts";
import { checkCrc } from "../preamble.ts";
import { readSymbol, treeOfCodes } from "../reference/code_tree.ts";
import { readPreambleFields } from "../reference/preamble.ts";
import type { Reader } from "../reference/reader.ts";
import { checkEntryCount, codesOfTable, type TableEntry } from "./layout.ts";

function readEntry(reader: Reader): TableEntry {
  const offset = reader.offset;
  const [byte, length] = reader.bytes(2);
  const padded = Array.from({ length: Math.ceil(length / 8) * 8 }, () => reader.bit());
  const code = padded.slice(0, length).join("");
  reader.observer.entry?.(byte, offset, code);
  return { byte, code };
}

export function walk(reader: Reader): void {
  const original = readPreambleFields(reader);
  reader.where = "inside the code table";
  const count = reader.integer("entries", 2);
  checkEntryCount(count, original.length);
  const entries: TableEntry[] = [];
  reader.table("code table", "for each entry: byte, code length, code", () => {
    while (entries.length < count) entries.push(readEntry(reader));
  });
  const codes = codesOfTable(entries);
  reader.observer.codes?.(codes);

  reader.where = `before the last of its ${original.length} symbols`;
  const root = treeOfCodes(codes);
  let crc = 0;
  for (let i = 0; i < original.length; i++) {
    const byte = readSymbol(reader, root);
    crc = crc32Byte(byte, crc);
    reader.observer.output?.(byte, 1);
  }
  reader.padding();
  checkCrc(original, crc);
}
