// Copies an assignment: its options, and every file that they name.

import { dirname, extname, join, relative, sep } from "node:path";
import { isWithin, lstat, realPath, removeTree, stat } from "../../files/tree.ts";
import { courseFiles } from "../../grading/assignment/course_files.ts";
import type { Settings } from "../../grading/assignment/settings.ts";
import type { ZipFile } from "../../grading/hand_ins/archives/zip_writer.ts";
import { writeWhole } from "../../io/whole_file.ts";
import { someOf } from "../../text.ts";
import type { Call, GivenOption } from "../command.ts";
import { attempt, UsageError } from "../failure.ts";
import { casesIn } from "../grade_plan.ts";
import { assignmentFile, FILE_NAME } from "./file.ts";
import { coursePaths, STORED_OPTIONS } from "./option_table.ts";

/** Keeps git from converting the line ends of the files beside it. */
export const EXACT_BYTES: ZipFile = {
  path: ".gitattributes",
  bytes: new TextEncoder().encode("* -text\n"),
};

export interface Packed {
  /** Their paths lead from the assignment's folder. */
  options: GivenOption[];
  files: ZipFile[];
}

export function within(folder: string, files: readonly ZipFile[]): ZipFile[] {
  return files.map((file) => ({ ...file, path: `${folder}/${file.path}` }));
}

/** The options of a call that belong in huffma.json, each with the value that counts. */
function storedOptions(call: Call, { env }: Settings): GivenOption[] {
  return Object.entries(STORED_OPTIONS).flatMap(([name, { multiple }]) => {
    const values = name === "command"
      ? call.afterDashes ?? []
      : name === "env"
      ? Object.entries(env).map((pair) => pair.join("="))
      : multiple
      ? [...new Set(call.list(name))]
      : call.list(name).slice(-1);
    return values.map((value) => ({ name, value }));
  });
}

/** The copy of what one option names, under the name `place`, and the option's new value. */
async function copyOf(
  { name, value }: GivenOption,
  place: string,
  call: Call,
  { format }: Settings,
  except: readonly string[],
): Promise<{ files: ZipFile[]; value: string }> {
  if (name.endsWith("cases")) {
    const cases = (await casesIn(value!, call, format))
      .map(({ name, input }) => ({ path: name.slice("custom/".length), bytes: input() }));
    return { files: within(place, [EXACT_BYTES, ...cases]), value: place };
  }
  const path = Deno.realPathSync(value!);
  const files = await attempt(`copy ${value}`, () => courseFiles(path, except));
  if (stat(path)?.isDirectory) return { files: within(place, files), value: place };
  // A lone program or source is called by its name.
  const copy = name === "rubric" ? { ...files[0], path: place } : within(place, files)[0];
  return { files: [copy], value: copy.path };
}

/** A rubric is read once to be checked and once to be copied, which a pipe does not allow. */
export function checkRubricIsFile(call: Call): void {
  const path = call.text("rubric");
  if (path === "-" || (path !== undefined && stat(path)?.isFile === false)) {
    throw new UsageError(`Cannot use the rubric ${path}: a copy needs a regular file`);
  }
}

export interface PackOptions {
  /** The options to leave out. */
  without?: readonly string[];
  /** Where the copy will go. What lies there already stays where it is. */
  folder?: string;
}

export async function pack(
  call: Call,
  settings: Settings,
  { without = [], folder }: PackOptions = {},
): Promise<Packed> {
  const home = folder === undefined ? undefined : realPath(folder);
  const placeAtHome = (path: string) =>
    home && path !== home && isWithin(path, home)
      ? relative(home, path).replaceAll(sep, "/")
      : undefined;
  const paths = coursePaths(call);
  const taken = new Set(paths.map((path) => placeAtHome(path)?.split("/")[0]));
  const except = home ? [...paths, home] : paths;
  const packed: Packed = { options: [], files: [] };
  for (const option of storedOptions(call, settings)) {
    const { name, value } = option;
    if (without.includes(name)) continue;
    if (!STORED_OPTIONS[name].isPath) {
      packed.options.push(option);
      continue;
    }
    const kept = placeAtHome(Deno.realPathSync(value!));
    if (kept !== undefined) {
      packed.options.push({ name, value: kept });
      continue;
    }
    const suffix = name === "rubric" ? extname(value!) : "";
    let place = name + suffix;
    for (let number = 2; taken.has(place); number++) place = `${name}-${number}${suffix}`;
    taken.add(place);
    const copy = await copyOf(option, place, call, settings, except);
    packed.files.push(...copy.files);
    packed.options.push({ name, value: copy.value });
  }
  return packed;
}

/** huffma.json comes last, so a folder that has one is complete. */
export async function filesOf({ options, files }: Packed): Promise<ZipFile[]> {
  const bytes = await attempt(`write ${FILE_NAME}`, () => assignmentFile(options));
  return [...files, { path: FILE_NAME, bytes }];
}

/** Refuses early, before the reference is tried, what `writeFolder` would refuse. */
export function checkFolder(folder: string, names: readonly string[], call: Call): void {
  if (lstat(folder) && !stat(folder)?.isDirectory) {
    throw new UsageError(`Cannot write to ${folder}: it is not a folder`);
  }
  const present = names.filter((name) => lstat(join(folder, name)));
  if (present.length === 0 || call.flag("force")) return;
  throw new UsageError(
    `Cannot write to ${folder}: it already has ${someOf(present)}`,
    "Name a new folder, or add -f to replace that.",
  );
}

/** Each entry at the top replaces the one of its name, whole. So do the `stale` ones, by nothing. */
export async function writeFolder(
  folder: string,
  files: readonly ZipFile[],
  call: Call,
  stale: readonly string[] = [],
): Promise<void> {
  const names = [...new Set(files.map(({ path }) => path.split("/")[0]))];
  checkFolder(folder, names, call);
  await attempt(`write to ${folder}`, async () => {
    for (const name of [FILE_NAME, ...names, ...stale]) removeTree(join(folder, name));
    for (const { path, bytes, executable } of files) {
      Deno.mkdirSync(dirname(join(folder, path)), { recursive: true });
      await writeWhole(join(folder, path), bytes, { mode: executable ? 0o777 : 0o666 });
    }
  });
}
