// Finds each student's hand-in in a class's folder, or in the archive that a course site gives.

import { realPath, stat } from "../../files/tree.ts";
import { attempt, Failure, Refusal } from "../../io/failure.ts";
import { someOf } from "../../text.ts";
import { type Claim, type Site, type Survey, surveyEntries, type ToldSite } from "../sites/mod.ts";
import { archiveStem, DamageError, type Isolation } from "./archives/mod.ts";
import { isClutter } from "./clutter.ts";
import { type Download, MAX_WRAPPERS, unpackDownload } from "./download.ts";
import { type Listed, listFolder } from "./folder_copy.ts";
import { byName, type HandIn, NoProjectError } from "./hand_in.ts";
import { buildFileKind } from "./sources.ts";

export type { HandIn };

/** `scratch` must last until grading ends. */
export interface RosterOptions extends Isolation {
  /** The teacher's own files, which are no hand-ins even where they lie among them. */
  hidden: readonly string[];
  /** Overrules what would be inferred. */
  site?: ToldSite;
}

export interface Roster {
  /** The site that wrote the download, if any did. */
  site?: Site;
  /** Why it may be the wrong site. Grading must not go on unless something else confirms it. */
  doubt?: string;
  /** One for each student or group, in order of name. */
  handIns: HandIn[];
  warnings: string[];
}

async function survey(folder: string, { scratch, hidden, site }: RosterOptions): Promise<Survey> {
  const entries = listFolder(folder, scratch)
    .filter(({ name, path }) => !isClutter(name) && !hidden.includes(realPath(path) ?? path))
    .map((entry) => ({ ...entry, isDirectory: stat(entry.path)?.isDirectory ?? false }));
  return await surveyEntries(entries, site);
}

/**
 * Goes down into a lone folder if the class is in there. A lone folder can also be a class of one,
 * so it must hold a site's layout; or, in an archive, mostly folders and archives.
 */
async function findClass(
  folder: string,
  isArchive: boolean,
  options: RosterOptions,
  depth = 0,
): Promise<Survey> {
  const here = await survey(folder, options);
  const [lone] = here.plain;
  const isWrapper = here.claims.length === 0 && here.plain.length === 1 && lone.isDirectory;
  if (!isWrapper || depth === MAX_WRAPPERS) return here;
  const inner = await findClass(lone.path, isArchive, options, depth + 1).catch(() => undefined);
  if (!inner) return here;
  const { claims, plain, strays } = inner;
  const isClass = claims.length > plain.length + strays.length ||
    (isArchive && plain.length > strays.length && !strays.some(({ name }) => buildFileKind(name)));
  return isClass ? { ...inner, strays: [...here.strays, ...strays] } : here;
}

/** One student's hand-in: the files of their latest attempt that has any. */
function handInOf(claims: readonly Claim[]): HandIn {
  const latestOf = (some: readonly Claim[]) =>
    some.reduce((a, b) => byName(a.attempt ?? "", b.attempt ?? "") < 0 ? b : a);
  const withFiles = claims.filter(({ upload }) => upload);
  const { name, id, readings, feedbackPath, attempt, note, entry, upload } = latestOf(
    withFiles.length ? withFiles : claims,
  );
  const chosen = withFiles.filter((claim) => claim.attempt === attempt);
  const uploads = chosen.flatMap(({ entry, upload }) =>
    entry ? [{ ...upload!, path: entry.path }] : []
  );
  const attempts = new Set(claims.map((claim) => claim.attempt)).size;
  const notes = note ? [note] : [];
  if (attempts > 1 && upload) {
    const which = latestOf(claims).attempt === attempt ? "latest" : "latest with files";
    notes.push(`Of ${attempts} attempts, the ${which} was taken: ${attempt}.`);
  }
  const fault = !upload
    ? new NoProjectError("No file was handed in; the site has only a typed text or a link.")
    : entry
    ? undefined
    : new Refusal(`the download lacks ${upload.name}; download it again`);
  const late = chosen.some((claim) => claim.late) || (!upload && claims[0].late);
  const path = entry?.path ?? "";
  return { name, id, readings, feedbackPath, ...late && { late }, path, uploads, notes, fault };
}

/** Names hand-ins without their suffixes. `a.zip` and `a.tar` may be two students, and keep them. */
function plainHandIns(entries: readonly Listed[]): HandIn[] {
  const byStem = Map.groupBy(
    entries,
    ({ name, isDirectory }) => (isDirectory ? name : archiveStem(name)).normalize(),
  );
  return [...byStem].flatMap(([stem, alike]) =>
    alike.map(({ name, path }) => ({ name: alike.length > 1 ? name : stem, path }))
  );
}

/** Damage to the download is not the student's doing, so it leaves the hand-in ungraded. */
function withLosses(handIn: HandIn, { losses }: Download): HandIn {
  const lost = (handIn.uploads ?? [handIn]).flatMap(({ path }) => losses.get(path) ?? []);
  const damage = lost.find(({ fault }) => fault instanceof DamageError);
  if (damage) {
    const fault = new Refusal(`${damage.name} is damaged in the download; download it again`);
    return { ...handIn, fault };
  }
  const notes = lost.slice(0, 3).map(({ name, fault }) =>
    `The copy leaves out ${name}, because ${fault.message}.`
  );
  return { ...handIn, notes: [...handIn.notes ?? [], ...notes] };
}

/** Warns of each hand-in that may hold the files of several students. */
async function mergeWarnings(
  { site, plain }: Pick<Survey, "site" | "plain">,
  ofStudents: readonly Claim[][],
  options: RosterOptions,
): Promise<string[]> {
  if (options.site) return [];
  const warnings = ofStudents.map((claims) => site?.mayMerge?.(claims, ofStudents.length) ?? [])
    .filter((names) => names.length > 0)
    .map((names) => `${someOf(names, 3)} are taken for one student's; if not, give --site none`);
  for (const { name, path } of plain.filter(({ isDirectory }) => isDirectory)) {
    const inner = await survey(path, options).catch(() => undefined);
    const students = new Set(inner?.claims.map(({ key }) => key)).size;
    if (!inner || students < 2 || inner.claims.length <= inner.strays.length) continue;
    warnings.push(
      `${name} is taken for one hand-in, but holds ${inner.site!.title}'s files of ${students} ` +
        "students; give that folder to --class",
    );
  }
  return warnings;
}

export async function readRoster(path: string, given: RosterOptions): Promise<Roster> {
  const options = { ...given, hidden: given.hidden.flatMap((secret) => realPath(secret) ?? []) };
  const isArchive = stat(path)?.isFile ?? false;
  const download: Download = isArchive
    ? await attempt(`unpack ${path}`, () => unpackDownload(path, options))
    : { folder: path, losses: new Map() };
  const { site, doubt, claims, plain, strays } = await attempt(
    `read ${path}`,
    () => findClass(download.folder, isArchive, options),
  );
  if (typeof given.site === "object" && !site) {
    throw new Failure(
      `Cannot grade ${path}: nothing in it is named as ${given.site.title} names files; check --site`,
    );
  }
  const ofStudents = [...Map.groupBy(claims, ({ key }) => key).values()];
  const found = [...ofStudents.map(handInOf), ...plainHandIns(plain)];
  if (found.length === 0) {
    throw new Failure(
      `Cannot grade ${path}: it holds no folder, no archive and no course site's files ` +
        "(for one student's work, use --submission; to name the site, --site)",
    );
  }
  const namesakes = Map.groupBy(found, ({ name }) => name);
  const handIns = found.map((each) => {
    const { name, id } = each;
    const needsId = id !== undefined && namesakes.get(name)!.length > 1;
    return withLosses(
      needsId ? { ...each, name: `${name} (${id})`, sharedName: name } : each,
      download,
    );
  }).sort((a, b) => byName(a.name, b.name) || (a.name < b.name ? -1 : 1));
  const namer = site ? `${site.title} did not name it` : "no course site wrote the download";
  const warnings = [
    ...strays.map(({ name }) => `skipped ${name}: it is no folder or archive, and ${namer}`).sort(),
    ...site
      ? plain.map(({ name }) => `${name} is taken for a hand-in, though ${namer}`).sort()
      : [],
    ...await mergeWarnings({ site, plain }, ofStudents, options),
  ];
  return { site, doubt, handIns, warnings };
}
