// Blackboard Learn. Its source is not public, so this follows its manual ("Work Offline with Grade
// Data") and public tools that read its files. It takes no zip of feedback.

import { basename } from "node:path";
import { decodeSavedText } from "../../files/saved_text.ts";
import { readStart, realPath } from "../../files/tree.ts";
import { Refusal } from "../../io/failure.ts";
import { someOf } from "../../text.ts";
import { decimalMarkIn, parseMaximum } from "../gradebook/numbers.ts";
import { columnsWhere, plain, type SheetTable } from "../gradebook/table.ts";
import { isTooLong, pathParts } from "../hand_ins/archives/mod.ts";
import type { Listed } from "../hand_ins/folder_copy.ts";
import {
  type Claim,
  type Doubt,
  entriesMatching,
  rivalUploads,
  type SheetLayout,
  type Site,
} from "./site.ts";

const MAX_RECEIPT_BYTES = 1 << 20;
/** The word before the date is "attempt", in the teacher's language. */
const ENTRY = /^(?<owner>.+?_.+?)_\p{L}+_(?<attempt>\d{4}(?:-\d\d){5})(?:_(?<file>.+)|\.txt)$/su;
/** The end of "Huffman [Total Pts: 50 Score] |1234". A computed column has "up to" before the 50. */
const TOTAL =
  /\s*\[(?<label>[^[\]:]*):\s*(?<upTo>[^[\]\d]*)(?<points>\d[\d.,]*)\s*(?<display>[^[\]]*)\]\s*(?<columnId>\|\s*\d+)?$/;
const USERNAME_COLUMN = 2;

/** The text file that Blackboard writes beside each attempt. */
interface Receipt {
  name?: string;
  user?: string;
  /** From each file's name in the download to the name that the student gave it. */
  ownNames: Map<string, string>;
}

/** The labels are in the teacher's language, so this goes by the shape of the lines. */
function readReceipt(path: string): Receipt {
  const text = decodeSavedText(
    readStart(realPath(path) ?? path, MAX_RECEIPT_BYTES) ?? new Uint8Array(),
  );
  const [, name, user] = text.slice(0, 500).match(/^[^:\n]*: *(.*?) *\(([^()\n]+)\) *(\n|$)/) ?? [];
  // The list of files is last, and each has two indented lines. Text above it is the student's.
  const lines = text.split("\n").filter((line) => line.trim());
  const values = lines.slice(lines.findLastIndex((line) => !/^\s/.test(line)) + 1)
    .map((line) => line.slice(line.indexOf(":") + 1).trim());
  const ownNames = new Map<string, string>();
  const prefix = basename(path, ".txt");
  for (let at = 0; at + 1 < values.length; at += 2) {
    const [own, stored] = [pathParts(values[at]).at(-1), values[at + 1]];
    const isUsable = own && own !== ".." && !own.includes("\0") && !isTooLong(own);
    if (isUsable && stored.startsWith(prefix)) ownNames.set(stored, own);
  }
  return { name, user, ownNames };
}

/** The longest start that all the texts share and that ends in an underscore. */
function sharedPrefix(texts: readonly string[]): string {
  const sorted = texts.toSorted();
  const [first = "", last = ""] = [sorted[0], sorted.at(-1)];
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, first.lastIndexOf("_", length - 1) + 1);
}

function claim(entries: readonly Listed[]): Claim[] {
  const found = entriesMatching(entries, ENTRY);
  const receipts = new Map<string, Receipt>();
  const ownNames = new Map<string, string>();
  for (const { entry, parts: { owner } } of found.filter(({ parts }) => !parts.file)) {
    const receipt = readReceipt(entry.path);
    if (receipt.user && owner.endsWith(`_${receipt.user}`)) receipts.set(owner, receipt);
    for (const [stored, own] of receipt.ownNames) ownNames.set(stored, own);
  }
  // Both halves of `Task_user` may hold underscores. A receipt says where the task's name ends.
  const [sample] = receipts;
  const task = sample
    ? sample[0].slice(0, -sample[1].user!.length)
    : sharedPrefix(found.map(({ parts }) => parts.owner));
  return found.map(({ entry, parts: { owner, attempt, file } }) => {
    const receipt = receipts.get(owner);
    const start = task && owner.startsWith(task) ? task.length : owner.lastIndexOf("_") + 1;
    const id = receipt?.user ?? owner.slice(start);
    const upload = file ? { name: ownNames.get(entry.name) ?? file } : undefined;
    const readings = receipt || sample && owner.startsWith(task) ? undefined : Array.from(
      owner.slice(0, start).matchAll(/_/g),
      ({ index }) => ({ id: owner.slice(index + 1) }),
    );
    const key = receipt?.user ?? owner;
    return { entry, key, name: receipt?.name || id, id, readings, attempt, upload };
  });
}

/** With no receipt, one student's attempts could be a class whose names hold a date. */
function doubt(claims: readonly Claim[]): Doubt | undefined {
  const isAlone = claims.every(({ key, upload }) => upload && key === claims[0].key);
  const names = new Set(claims.map(({ upload }) => upload?.name));
  const rivals = isAlone && names.size === claims.length ? rivalUploads(claims) : [];
  return rivals.length > 0 ? { reason: `${someOf(rivals, 3)} would be one student's` } : undefined;
}

/** A column takes marks as it shows them. The manual gives the kinds of display in English only. */
function readMaximum(
  heading: string,
  { points = "", display = "" }: Record<string, string>,
): Pick<SheetLayout, "maximumOf" | "caution"> {
  const kind = plain(display);
  const isKnown = ["", "score", "percentage"].includes(kind);
  return {
    maximumOf() {
      if (["letter", "text", "complete/incomplete"].includes(kind)) {
        throw new Refusal(
          `the column '${heading}' is shown as ${display}, which is a scale; ` +
            "show it as Score, or give --out-of N",
        );
      }
      if (kind === "percentage") return 100;
      // Blackboard writes no zeros at the end of a fraction, so these are thousands.
      return parseMaximum(points.replace(/[.,](?=\d\d0$)/, ""), "of the column");
    },
    caution: isKnown ? undefined : `the column is shown as '${display}', which is taken to mean ` +
      "points; if it means a percentage, give --out-of 100",
  };
}

function layoutOf(table: SheetTable, column: number): SheetLayout | undefined {
  const { headings, rows } = table;
  const totals = headings.map((heading) => {
    const total = heading.match(TOTAL)?.groups;
    return total && (total.columnId || plain(total.label) === "total pts") ? total : undefined;
  });
  const isForMarks = (heading: string, at: number) => !!totals[at] || /\|\s*\d+$/.test(heading);
  if (!headings.some(isForMarks)) return undefined;
  const total = totals[column] ?? {};
  if (total.upTo) {
    throw new Refusal(
      `Blackboard computes the column '${headings[column]}', and takes no marks there`,
    );
  }
  const personColumns = columnsWhere(table, (heading, at) => !isForMarks(heading, at));
  const named = headings.findIndex((heading) => plain(heading) === "username");
  return {
    rows,
    personColumns,
    idColumn: named < 0 ? personColumns.find((at) => at === USERNAME_COLUMN) : named,
    ...readMaximum(headings[column], total),
    decimalMark: decimalMarkIn([total.points ?? ""]),
  };
}

export const BLACKBOARD: Site = {
  name: "blackboard",
  title: "Blackboard",
  claim,
  doubt,
  titleIn: (heading) => heading.replace(TOTAL, ""),
  layoutOf,
};
