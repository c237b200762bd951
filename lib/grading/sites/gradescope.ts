// Gradescope. Its source is not public, so this follows public tools that read its files. It takes
// no zip of feedback.

import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { quietly } from "../../files/tree.ts";
import { maximumIn } from "../gradebook/numbers.ts";
import { columnsWhere, plain, type SheetTable } from "../gradebook/table.ts";
import { archiveStem } from "../hand_ins/archives/mod.ts";
import type { Listed } from "../hand_ins/folder_copy.ts";
import type { Claim, SheetLayout, Site } from "./site.ts";

/** Who handed in a folder, as submission_metadata.yml says. */
interface Listing {
  folder: string;
  time?: string;
  submitters: { name?: string; sid?: string; email?: string }[];
}

/** The text of a YAML value that fits on one line. */
function scalar(source: string): string {
  const value = source.trim().replace(/^(&\w+|!) +/, "");
  if (/^'.*'$/s.test(value)) return value.slice(1, -1).replaceAll("''", "'").trim();
  if (!/^".*"$/s.test(value)) return /^(~|null|[|>*!].*)$/.test(value) ? "" : value;
  return value.slice(1, -1).replace(
    /\\(?:x(\w{2})|u(\w{4})|U(\w{8})|([tnr_])|(.))/g,
    (escape, two, four, eight, space, other) =>
      space ? " " : other ??
        quietly(() => String.fromCodePoint(parseInt(two ?? four ?? eight, 16))) ?? escape,
  ).trim();
}

/** Ruby writes the file in one fixed style. It holds every autograder's output, so it is streamed. */
async function readSubmitters(path: string): Promise<Listing[]> {
  const listings: Listing[] = [];
  /** The indent of the current hand-in's own keys. Those of its earlier attempts lie deeper. */
  let keyIndent: number | undefined;
  let section = "";
  for await (const line of createInterface({ input: createReadStream(path, "utf8") })) {
    const [, spaces, dash, key, value = ""] =
      line.match(/^\ufeff?( *)(- +)?["']?:?([\w.-]+)["']?:(?: (.*))?$/s) ?? [];
    const listing = listings.at(-1);
    if (!key) continue;
    if (!spaces && !dash) {
      listings.push({ folder: key, submitters: [] });
      [keyIndent, section] = [undefined, ""];
    } else if (!dash && spaces.length === (keyIndent ??= spaces.length)) {
      section = key;
      if (listing && key === "created_at") listing.time = scalar(value);
    } else if (listing && section === "submitters") {
      if (dash) listing.submitters.push({});
      const submitter = listing.submitters.at(-1);
      if (submitter && (key === "name" || key === "sid" || key === "email")) {
        submitter[key] = scalar(value);
      }
    }
  }
  return listings;
}

async function claim(entries: readonly Listed[]): Promise<Claim[]> {
  const metadata = entries.find(({ name }) => name === "submission_metadata.yml");
  if (!metadata) return [];
  const byStem = new Map(entries.map((entry) => [archiveStem(entry.name), entry]));
  const claims = (await readSubmitters(metadata.path)).flatMap(({ folder, time, submitters }) => {
    const entry = byStem.get(archiveStem(folder));
    const names = submitters.map(({ name, email }) => name || email || folder);
    return submitters.map(({ sid, email }, index) => ({
      entry,
      key: email || (sid ? `${sid} ${names[index]}` : `${folder} ${index}`),
      name: names[index],
      id: sid || undefined,
      attempt: time ? `${time} (${folder})` : folder,
      upload: { name: entry?.isDirectory ? "" : entry?.name ?? folder },
      ...names.length > 1 && { note: `This is the joint hand-in of ${names.join(", ")}.` },
    }));
  });
  return [...claims, { entry: metadata, key: "", name: "" }];
}

/** A course's sheet has "HW" and "HW - Max Points". An assignment's has "Total Score" instead. */
function layoutOf(table: SheetTable, column: number): SheetLayout | undefined {
  const headings = table.headings.map(plain);
  const maximumFor = (heading: string) =>
    headings.indexOf(heading === "total score" ? "max points" : `${heading} - max points`);
  const first = headings.findIndex((heading) => maximumFor(heading) >= 0);
  const idColumn = headings.indexOf("sid");
  // One question's column has its points in its heading, and a teacher's own has them anywhere.
  if (first < 0 || idColumn < 0 || maximumFor(headings[column]) < 0) return undefined;
  return {
    rows: table.rows,
    personColumns: columnsWhere(table, (_, at) => at < first || at === idColumn),
    idColumn,
    ...maximumIn(table, maximumFor(headings[column])),
  };
}

export const GRADESCOPE: Site = { name: "gradescope", title: "Gradescope", claim, layoutOf };
