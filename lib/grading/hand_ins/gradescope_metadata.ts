// Reads who handed in what from Gradescope's submission_metadata.yml. Ruby writes that file in one
// fixed style, and it holds every autograder's output, so it is read a line at a time.

import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { quietly } from "../../files/tree.ts";

export interface Listing {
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

export async function readSubmitters(path: string): Promise<Listing[]> {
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
