// Finds each student's hand-in in a class's folder, or in the archive that a course site gives.

import { realPath, stat } from "../../files/tree.ts";
import { attempt, Failure, Refusal } from "../../io/failure.ts";
import { archiveStem, DamageError, isMeantAsArchive, type Isolation } from "./archives/mod.ts";
import { isClutter } from "./clutter.ts";
import { type Download, MAX_WRAPPERS, unpackDownload } from "./download.ts";
import { type Listed, listFolder } from "./folder_copy.ts";
import { byName, type HandIn, NoProjectError } from "./hand_in.ts";
import { type Claim, claimEntries } from "./layouts.ts";
import { buildFileKind } from "./sources.ts";

export type { HandIn };

/** `scratch` must last until grading ends. */
export interface RosterOptions extends Isolation {
  /** The teacher's own files, which are no submissions even where they lie among them. */
  hidden: readonly string[];
  warn(text: string): void;
}

/** A folder's entries, sorted by what they are. */
interface Survey {
  claims: Claim[];
  /** Folders and archives that no site named. Each is one student's. */
  plain: Listed[];
  strays: Listed[];
}

async function survey(folder: string, { scratch, hidden }: RosterOptions): Promise<Survey> {
  const entries = listFolder(folder, scratch)
    .filter(({ name, path }) => !isClutter(name) && !hidden.includes(realPath(path) ?? path))
    .map((entry) => ({ ...entry, isDirectory: stat(entry.path)?.isDirectory ?? false }));
  const { claims, unclaimed } = await claimEntries(entries);
  const { plain = [], strays = [] } = Object.groupBy(
    unclaimed.filter(({ name }) => !name.startsWith(".")),
    ({ name, path, isDirectory }) =>
      isDirectory || !stat(path) || isMeantAsArchive(path, name) ? "plain" : "strays",
  );
  return { claims, plain, strays };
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
  const { name, id, attempt, note, entry, upload } = latestOf(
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
  return { name, id, ...late && { late }, path: entry?.path ?? "", uploads, notes, fault };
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
function withLosses(submission: HandIn, { losses }: Download): HandIn {
  const lost = (submission.uploads ?? [submission]).flatMap(({ path }) => losses.get(path) ?? []);
  const damage = lost.find(({ fault }) => fault instanceof DamageError);
  if (damage) {
    const fault = new Refusal(`${damage.name} is damaged in the download; download it again`);
    return { ...submission, fault };
  }
  const notes = lost.slice(0, 3).map(({ name, fault }) =>
    `The copy leaves out ${name}, because ${fault.message}.`
  );
  return { ...submission, notes: [...submission.notes ?? [], ...notes] };
}

/** The submissions of the class at `path`, one for each student, in order of name. */
export async function readRoster(path: string, options: RosterOptions): Promise<HandIn[]> {
  const hidden = options.hidden.flatMap((secret) => realPath(secret) ?? []);
  const isArchive = stat(path)?.isFile ?? false;
  const download: Download = isArchive
    ? await attempt(`unpack ${path}`, () => unpackDownload(path, options))
    : { folder: path, losses: new Map() };
  const { claims, plain, strays } = await attempt(
    `read ${path}`,
    () => findClass(download.folder, isArchive, { ...options, hidden }),
  );
  const fromSite = [...Map.groupBy(claims, ({ key }) => key).values()].map(handInOf);
  const submissions = [...fromSite, ...plainHandIns(plain)];
  if (submissions.length === 0) {
    throw new Failure(
      `Cannot grade ${path}: it holds no folder, no archive and no course site's files ` +
        "(for one student's work, use --submission)",
    );
  }
  for (const name of strays.map(({ name }) => name).sort()) {
    options.warn(`skipped ${name}: it is no folder or archive, and no course site names files so`);
  }
  const namesakes = Map.groupBy(submissions, ({ name }) => name);
  return submissions.map((each) => {
    const needsId = each.id !== undefined && namesakes.get(each.name)!.length > 1;
    return withLosses(
      { ...each, name: needsId ? `${each.name} (${each.id})` : each.name },
      download,
    );
  }).sort((a, b) => byName(a.name, b.name) || (a.name < b.name ? -1 : 1));
}
