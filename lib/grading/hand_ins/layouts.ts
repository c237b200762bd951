// How each course site names the entries of its download. docs/hand-ins.md gives the sources.

import { archiveStem, isMeantAsArchive } from "./archives/mod.ts";
import { readReceipt, type Receipt } from "./blackboard_receipt.ts";
import type { Listed } from "./folder_copy.ts";
import { readSubmitters } from "./gradescope_metadata.ts";
import type { Upload } from "./hand_in.ts";

/** What one entry of a download is, and whose. A group's entry has a claim for each member. */
export interface Claim {
  /** Absent where the site lists a hand-in that the download lacks. */
  entry?: Listed;
  /** Equal for all claims of one student. */
  key: string;
  name: string;
  id?: string;
  late?: boolean;
  /** When it was handed in, as text that sorts by time. */
  attempt?: string;
  /** Absent for what the site itself wrote, such as a receipt or a typed comment. */
  upload?: Omit<Upload, "path">;
  note?: string;
}

/** Claims those of a folder's entries that the site would have named so. */
type SiteLayout = (entries: readonly Listed[]) => Claim[] | Promise<Claim[]>;

/** The entries whose names match, each with the pattern's named groups. */
function matching(entries: readonly Listed[], pattern: RegExp) {
  return entries.flatMap((entry) => {
    const parts = entry.name.match(pattern)?.groups;
    return parts ? [{ entry, parts }] : [];
  });
}

const CANVAS =
  /^(?:(?<late>LATE_)?anon_(?<anonymous>[a-zA-Z\d]{5})|(?<name>.*?)_(?<late2>LATE_|late_)?(?<user>\d+))_(?:(?<serial>\d+)_(?<file>.+)|(?:text|link)\.html)$/s;

function canvas(entries: readonly Listed[]): Claim[] {
  const claims = matching(entries, CANVAS).map(({ entry, parts }) => {
    const { anonymous, user, serial, file } = parts;
    const id = user ?? anonymous;
    const name = anonymous ? `anon_${anonymous}` : parts.name || id;
    const upload = file ? { name: entry.isDirectory ? "" : file, serial: +serial } : undefined;
    return { entry, key: id, name, id, late: !!(parts.late ?? parts.late2), upload, file };
  });
  // Names such as `ash_2024_03_hw.zip` and `hw_1_2_ash.zip` fit the pattern by chance. In Canvas,
  // a user's number goes with one name, and a file's number with one file.
  return [...Map.groupBy(claims, ({ id }) => id).values()].flatMap((ofUser) => {
    const whole = ofUser.filter(({ entry }) =>
      entry.isDirectory || isMeantAsArchive(entry.path, entry.name)
    );
    const count = (values: unknown[]) => new Set(values).size;
    const serials = count(whole.map(({ upload }) => upload?.serial));
    const files = count(whole.map(({ upload, file = "" }) => upload?.serial + archiveStem(file)));
    return count(whole.map(({ name }) => name)) > 1 || files > serials ? [] : ofUser;
  });
}

const MOODLE =
  /^(?<name>.*?)(?:_(?<id>\d+))?_assignsubmission_(?<plugin>[a-z\d]+)(?:_(?<file>.*)|(?<suffix>\..+))?$/s;

function moodle(entries: readonly Listed[]): Claim[] {
  return matching(entries, MOODLE).map(({ entry, parts: { name, id, plugin, file, suffix } }) => {
    const upload = { name: file || (entry.isDirectory ? "" : `upload${suffix ?? ""}`) };
    return {
      entry,
      key: id ?? name,
      name: name || (id ?? entry.name),
      id,
      ...plugin === "file" && { upload },
    };
  });
}

/** The word before the date is "attempt", in the teacher's language. */
const BLACKBOARD =
  /^(?<owner>.+?_.+?)_\p{L}+_(?<attempt>\d{4}(?:-\d\d){5})(?:_(?<file>.+)|\.txt)$/su;

/** The longest start that all the texts share and that ends in an underscore. */
function sharedPrefix(texts: readonly string[]): string {
  const sorted = texts.toSorted();
  const [first = "", last = ""] = [sorted[0], sorted.at(-1)];
  let length = 0;
  while (length < first.length && first[length] === last[length]) length++;
  return first.slice(0, first.lastIndexOf("_", length - 1) + 1);
}

function blackboard(entries: readonly Listed[]): Claim[] {
  const found = matching(entries, BLACKBOARD);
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
    const id = receipt?.user ??
      owner.slice(task && owner.startsWith(task) ? task.length : owner.lastIndexOf("_") + 1);
    const upload = file ? { name: ownNames.get(entry.name) ?? file } : undefined;
    return { entry, key: id, name: receipt?.name || id, id, attempt, upload };
  });
}

async function gradescope(entries: readonly Listed[]): Promise<Claim[]> {
  const metadata = entries.find(({ name }) => name === "submission_metadata.yml");
  if (!metadata) return [];
  const byStem = new Map(entries.map((entry) => [archiveStem(entry.name), entry]));
  const claims = (await readSubmitters(metadata.path)).flatMap(({ folder, time, submitters }) => {
    const entry = byStem.get(archiveStem(folder));
    const names = submitters.map(({ name, email }) => name || email || folder);
    return submitters.map(({ sid, email }, index) => ({
      entry,
      key: email || sid || `${folder} ${index}`,
      name: names[index],
      id: sid || undefined,
      attempt: time ? `${time} (${folder})` : folder,
      upload: { name: entry?.isDirectory ? "" : entry?.name ?? folder },
      ...names.length > 1 && { note: `This is the joint hand-in of ${names.join(", ")}.` },
    }));
  });
  return [...claims, { entry: metadata, key: "", name: "" }];
}

/** The first to claim an entry has it, so the loosest pattern is last. */
const LAYOUTS: Record<string, SiteLayout> = { gradescope, moodle, blackboard, canvas };

/** What the sites' layouts make of a folder's entries. A claim with no name is nobody's. */
export async function claimEntries(
  entries: readonly Listed[],
): Promise<{ claims: Claim[]; unclaimed: Listed[] }> {
  let [claims, unclaimed] = [[] as Claim[], [...entries]];
  for (const [site, layout] of Object.entries(LAYOUTS)) {
    const made = await layout(unclaimed);
    const taken = new Set(made.map(({ entry }) => entry));
    unclaimed = unclaimed.filter((entry) => !taken.has(entry));
    claims = claims.concat(made.map((claim) => ({ ...claim, key: `${site} ${claim.key}` })));
  }
  return { claims: claims.filter(({ name }) => name), unclaimed };
}
