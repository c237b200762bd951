// Makes the scratch copy of a submission, and mends what the journey did to it.

import { basename, join, normalize, relative } from "node:path";
import { latin1, startsWith } from "../../bits/bytes.ts";
import { extractArchive, isArchive } from "../archives/mod.ts";
import { lstat, namesIn, readStart, removeTree, stat, walk } from "../running/files.ts";
import type { Conditions } from "../running/program.ts";
import { copyFolder, isClutter } from "./folder_copy.ts";
import type { Submission } from "./roster.ts";

const MAKEFILE = /^((gnu)?makefile|.*\.(mk|sh))$/is;
const DOCUMENT =
  /^(?!cmakelists)(readme|licen[cs]e|.*\.(txt|md|pdf|docx?|odt|rtf|html?|png|jpe?g))$/is;
/** The programs of macOS and Windows. */
const FOREIGN = ["\xcf\xfa\xed\xfe", "MZ\x90"].map(latin1);
const COMPILED = [
  ...FOREIGN,
  ...["\x7fELF", "\xca\xfe\xba\xbe", "!<arch>\n", "\x64\x86"].map(latin1),
];
const BOM = latin1("\xef\xbb\xbf");
const MAX_MENDED_BYTES = 1 << 20;
const MAX_WRAPPERS = 8;
const MAX_NOTES = 10;
const LONG_AGO = new Date("2000-01-01T00:00:00Z");

export interface Unpacking {
  /** A scratch folder. The copy is made at `program` in it. */
  area: string;
  conditions: Conditions;
  /** What `pathsNamedIn` gives. */
  named: readonly string[];
}

/** The paths that commands may reach for: their words, where they go, and Java classes' sources. */
export function pathsNamedIn(words: readonly string[], build = ""): string[] {
  const folders = [...build.matchAll(/(?:\bcd|\s-C)\s+["']?([^\s"';&|)]+)/g)];
  const classes = words.filter((word) => /^([a-z_]\w*\.)+[A-Z]\w*$/.test(word));
  return [
    ...words,
    ...build.split(/\s+/),
    ...folders.map(([, folder]) => `${folder}/`),
    ...classes.map((name) => `${name.replaceAll(".", "/")}.java`),
  ];
}

/** The one entry that counts in a folder, if there is just one. A report beside it does not. */
function loneEntry(folder: string, named: readonly string[]): string | undefined {
  const counts = (name: string): boolean =>
    lstat(join(folder, name))?.isDirectory
      ? namesIn(join(folder, name)).length > 0
      : !DOCUMENT.test(name) || named.includes(name);
  const names = namesIn(folder).filter((name) =>
    !isClutter(name) && !name.startsWith(".") && counts(name)
  );
  return names.length === 1 ? join(folder, names[0]) : undefined;
}

/** Goes down through wrapping folders, and into an archive that is a folder's only content. */
async function unwrap(top: string, { area, named }: Unpacking): Promise<string> {
  let [folder, mayExtract] = [top, true];
  for (let depth = 0; depth < MAX_WRAPPERS; depth++) {
    const lone = loneEntry(folder, named);
    if (!lone) break;
    const name = basename(lone);
    // A folder that the commands reach into is no wrapper.
    if (named.some((word) => word.startsWith(`${name}/`) && !lstat(join(lone, word)))) break;
    if (lstat(lone)?.isDirectory) folder = lone;
    else if (mayExtract && isArchive(name) && lstat(lone)?.isFile) {
      await extractArchive(lone, folder = join(area, "inner"));
      mayExtract = false;
    } else break;
  }
  return folder;
}

/** Takes the CRs of line ends, and a byte order mark, out of a file; true if there were any. */
function mendText(path: string): boolean {
  const bytes = Deno.readFileSync(path);
  if (bytes.includes(0)) return false;
  const mended = bytes.subarray(startsWith(bytes, BOM) ? BOM.length : 0)
    .filter((byte, at, all) => byte !== 0x0d || all[at + 1] !== 0x0a);
  if (mended.length < bytes.length) Deno.writeFileSync(path, mended);
  return mended.length < bytes.length;
}

function mend(folder: string, named: readonly string[]): string[] {
  const notes: string[] = [];
  const now = new Date();
  for (const [path, info] of walk(folder)) {
    if (isClutter(basename(path))) removeTree(path);
    else if (info.isFile) {
      const name = relative(folder, path);
      const head = readStart(path, 8) ?? new Uint8Array();
      const isScript = /^#!/.test(new TextDecoder().decode(head));
      const isCompiled = COMPILED.some((magic) => startsWith(head, magic));
      const isForeign = Deno.build.os === "linux" &&
        FOREIGN.some((magic) => startsWith(head, magic));
      if (isForeign && named.includes(name) && !name.endsWith(".exe") && !name.endsWith(".dll")) {
        notes.push(`${name} was compiled for another system; the copy leaves it out.`);
        Deno.removeSync(path);
        continue;
      }
      const isMendable = isScript || MAKEFILE.test(basename(path));
      if (isMendable && info.size <= MAX_MENDED_BYTES && mendText(path)) {
        notes.push(`${name} was saved on Windows; the copy has plain line ends.`);
      }
      // A zip file seldom keeps the permission to execute.
      if (isScript || (isCompiled && named.includes(name))) Deno.chmodSync(path, 0o755);
      // What was compiled on another machine must not look up to date to make.
      Deno.utimeSync(path, now, isCompiled ? LONG_AGO : now);
    }
  }
  return notes.slice(0, MAX_NOTES);
}

/** Returns notes on what was mended. Throws an ArchiveError where the submission is at fault. */
export async function unpack(
  { path: source }: Submission,
  unpacking: Unpacking,
): Promise<string[]> {
  const { area, conditions: { hidden } } = unpacking;
  const named = unpacking.named.map((word) => normalize(word));
  const [top, program] = [join(area, "unpacked"), join(area, "program")];
  if (stat(source)?.isDirectory) await copyFolder(source, top, { aliases: area, hidden });
  else await extractArchive(source, top);
  Deno.renameSync(await unwrap(top, { ...unpacking, named }), program);
  removeTree(top);
  return mend(program, named);
}
