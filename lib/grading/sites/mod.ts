// The course sites that are known, and which of them wrote a download.

import { stat } from "../../files/tree.ts";
import { isMeantAsArchive } from "../hand_ins/archives/mod.ts";
import type { Listed } from "../hand_ins/folder_copy.ts";
import { BLACKBOARD } from "./blackboard.ts";
import { CANVAS } from "./canvas.ts";
import { GRADESCOPE } from "./gradescope.ts";
import { MOODLE } from "./moodle.ts";
import type { Claim, Site } from "./site.ts";

export type { Claim, Site };

/** The first that fits is taken, so the one with the loosest names is last. */
export const SITES: readonly Site[] = [GRADESCOPE, MOODLE, BLACKBOARD, CANVAS];

/** What the teacher says wrote the download. */
export type ToldSite = Site | "none";

/** A folder's entries, sorted by what they are. */
export interface Survey {
  site?: Site;
  /** Why the site may be the wrong one. */
  doubt?: string;
  claims: Claim[];
  /** Folders and archives that the site did not name. Each is one student's. */
  plain: Listed[];
  strays: Listed[];
}

function unclaimed(entries: readonly Listed[], claims: readonly Claim[]): Survey {
  const taken = new Set(claims.map(({ entry }) => entry));
  const { plain = [], strays = [] } = Object.groupBy(
    entries.filter((entry) => !taken.has(entry) && !entry.name.startsWith(".")),
    ({ name, path, isDirectory }) =>
      isDirectory || !stat(path) || isMeantAsArchive(path, name) ? "plain" : "strays",
  );
  return { claims: claims.filter(({ key }) => key), plain, strays };
}

/** One site at most wrote a download, and all of its entries bear on which. */
export async function surveyEntries(entries: readonly Listed[], told?: ToldSite): Promise<Survey> {
  for (const site of told === "none" ? [] : told ? [told] : SITES) {
    const survey = { ...unclaimed(entries, await site.claim(entries)), site };
    if (survey.claims.length === 0) continue;
    if (told) return survey;
    const doubt = site.doubt?.(survey.claims, survey.plain.length);
    if (doubt?.isCertain) continue;
    const { site: second } = await surveyEntries(survey.strays);
    return { ...survey, doubt: second ? `it has files of ${second.title} too` : doubt?.reason };
  }
  return unclaimed(entries, []);
}
