// Tells a project's files apart: what is written by hand, and what a compiler made.

import { latin1, startsWith } from "../../bits/bytes.ts";
import { decodeSavedText } from "../../files/saved_text.ts";
import { readStart, walk } from "../../files/tree.ts";

/** Larger files are data, and are neither searched nor mended. */
export const MAX_TEXT_BYTES = 1 << 20;

/** Each build tool, and the file that tells it what to do. A browser may add `.txt` to a name. */
export const BUILD_FILES = [
  { name: "CMakeLists.txt", tool: /^cmake$/, file: /^cmakelists\.txt$/i },
  { name: "Makefile", tool: /^g?make$/, file: /^(gnu)?makefile(\.txt)?$/i },
  { name: "Cargo.toml", tool: /^cargo$/, file: /^cargo\.toml$/i },
  { name: "pom.xml", tool: /^mvn$/, file: /^pom\.xml$/i },
  { name: "build.gradle", tool: /^gradle$/, file: /^(build|settings)\.gradle(\.kts)?$/i },
  { name: "build.xml", tool: /^ant$/, file: /^build\.xml$/i },
] as const;

export type BuildFile = typeof BUILD_FILES[number];

/** A C or C++ file that is compiled, rather than included. */
export const C_UNIT = /\.(c|cc|cpp|cxx)$/i;
export const C_FAMILY = /\.(c|cc|cpp|cxx|h|hh|hpp|hxx|tpp|inl)$/i;
const OTHER_SOURCE = /\.(java|kt|scala|py|rs|go|[cm]?js|ts|cs|rb|hs|ml|swift|zig|sh)$/i;

/** The programs and object files of macOS and Windows. */
const FOREIGN = ["\xcf\xfa\xed\xfe", "MZ\x90", "\x64\x86"].map(latin1);
const PORTABLE_OR_LINUX = ["\x7fELF", "\xca\xfe\xba\xbe", "!<arch>\n"].map(latin1);

export function buildFileKind(name: string): BuildFile | undefined {
  return BUILD_FILES.find(({ file }) => file.test(name));
}

export function isMakefile(name: string): boolean {
  return buildFileKind(name)?.name === "Makefile" || /\.mk$/i.test(name);
}

export function isSource(name: string): boolean {
  return C_FAMILY.test(name) || OTHER_SOURCE.test(name);
}

/** What a file's first bytes show it to be. */
export function natureOf(path: string): "script" | "compiled" | "foreign" | undefined {
  const head = readStart(path, 8) ?? new Uint8Array();
  const startsAs = (starts: Uint8Array[]) => starts.some((start) => startsWith(head, start));
  if (new TextDecoder().decode(head).startsWith("#!")) return "script";
  if (startsAs(FOREIGN)) return Deno.build.os === "linux" ? "foreign" : "compiled";
  return startsAs(PORTABLE_OR_LINUX) ? "compiled" : undefined;
}

/** The start of a file as text. Empty for a link, which could lead out of the copy. */
export function textOf(path: string): string {
  return decodeSavedText(readStart(path, MAX_TEXT_BYTES) ?? new Uint8Array());
}

/** The words and paths in a makefile or a script, outside its comments. */
export function wordsIn(text: string): string[] {
  return text.replace(/#.*/g, "").match(/[\p{L}\p{M}\p{N}_.+/-]+/gu) ?? [];
}

/** The regular files below `folder`, as paths from it. */
export function filesIn(folder: string): string[] {
  return walk(folder).filter(([, info]) => info.isFile)
    .map(([path]) => path.slice(folder.length + 1)).toArray();
}

/** A name as macOS and Windows compare it. */
export function folded(name: string): string {
  return name.normalize().toLowerCase();
}
