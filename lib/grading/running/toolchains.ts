// Works out which parts of the machine a command needs to see: the tools on PATH, and what it names.

import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { isWithin, lstat, namesIn, quietly, readStart, realPath, stat } from "../../files/tree.ts";
import { programRoot, selfCommand } from "../../io/installation.ts";
import { findOnPath, searchPath } from "./executables.ts";

/** What an installation keeps beside its `bin`. The rest of that folder may be private. */
const INSTALLATION_PARTS = new Set(
  ("bin conf include installs jre lib lib64 libexec plugins pyenv.d pyvenv.cfg rbenv.d shims " +
    "version versions").split(" "),
);
const PRODUCT_PARTS = /^(main\.[jt]s|lib|bin|conformance|(deno|package)\.(json|lock))$/;
const MAX_WRAPPER_BYTES = 4096;

/** The standalone binary's files are inside it, where no sandbox can show or hide them. */
const PRODUCT_ROOT: string = resolve(
  !Deno.build.standalone && quietly(() => fileURLToPath(programRoot)) || "/none",
);

export function homeFolder(): string | undefined {
  const home = Deno.env.get("HOME");
  return home && isAbsolute(home) ? resolve(home) : undefined;
}

/** Whether a folder is, or holds, a home or temporary folder: too much to show a program. */
function isSharedFolder(folder: string): boolean {
  return [homeFolder(), "/tmp", "/var/tmp", "/home", Deno.env.get("TMPDIR")]
    .some((wide) => wide && isWithin(resolve(wide), folder));
}

function partsOf(folder: string, isPart: (name: string) => boolean): string[] {
  return namesIn(folder).filter(isPart).map((name) => join(folder, name));
}

/** A folder of executables, with the libraries that are installed beside it. */
function installationOf(folder: string): string[] {
  if (isSharedFolder(folder)) return [];
  if (!/^(s?bin|shims)$/.test(basename(folder))) return [folder];
  const prefix = dirname(folder);
  const hasOwnShare = !isSharedFolder(prefix) && basename(prefix) !== ".local";
  return [
    folder,
    ...partsOf(prefix, (name) => INSTALLATION_PARTS.has(name) || (name === "share" && hasOwnShare)),
    ...basename(prefix) === ".cargo" ? [join(dirname(prefix), ".rustup")] : [],
  ];
}

/** Huffma's own code, and the runtime that runs it. */
export function productPaths(): string[] {
  return [selfCommand()[0], ...partsOf(PRODUCT_ROOT, (name) => PRODUCT_PARTS.test(name))];
}

/** Huffma's stored answers. */
export function answerPaths(): string[] {
  const suite = join(PRODUCT_ROOT, "conformance");
  const goldens = partsOf(suite, (name) => stat(join(suite, name))?.isDirectory === true);
  return [...goldens, join(PRODUCT_ROOT, "fixtures")];
}

/** A file or folder with what it needs around it, and the same for each link on the way to it. */
function surroundingsOf(path: string, hops = 0): string[] {
  const info = stat(path);
  if (!info || isSharedFolder(path) || hops > 8) return [];
  if (info.isDirectory) return [path];
  if (!info.isFile) return [];
  if (lstat(path)?.isSymlink) {
    const target = resolve(realPath(dirname(path))!, Deno.readLinkSync(path));
    return [path, ...surroundingsOf(target, hops + 1)];
  }
  const packages = path.match(/^.*?\/node_modules(?=\/)/)?.[0];
  if (packages) return [packages];
  if (dirname(path) === PRODUCT_ROOT) return [path, ...productPaths()];
  return [path, ...installationOf(dirname(path))];
}

/** The files that a short script on PATH hands its work to. */
function pathsInWrapper(path: string): string[] {
  const real = realPath(path)!;
  const text = new TextDecoder().decode(readStart(real, MAX_WRAPPER_BYTES));
  if (!text.startsWith("#!") || stat(real)!.size > MAX_WRAPPER_BYTES) return [];
  const words = text.replace(/\$\{?HOME\}?|~(?=\/)/g, () => homeFolder() ?? "")
    .replaceAll("file://", "").matchAll(/'(\/[^']*)'|"(\/[^"]*)"|(\/[^\s'";]+)/g);
  return [...words].flatMap(([, single, double, bare]) => {
    const named = single ?? double ?? bare;
    // The second is what `"$(dirname "$0")/../main.ts"` means.
    return [resolve(named), join(dirname(real), named)].filter((file) => stat(file)?.isFile);
  });
}

/** What the grader's own command line names, with relative paths taken from `folder`. */
export function pathsNamedBy(words: readonly string[], folder: string | undefined): string[] {
  const program = words[0].includes("/") ? undefined : findOnPath(words[0]);
  const named = words.flatMap((word) => [word, ...word.replace(/^file:\/\//, "").split(/[:=]/)])
    .filter((word) => isAbsolute(word) || (folder && word.includes("/")))
    .map((word) => resolve(folder ?? "/", word));
  if (program) named.push(program, ...pathsInWrapper(program));
  return named.flatMap((path) => surroundingsOf(path));
}

/** The tools on PATH, wherever they are installed. */
export function toolPaths(): string[] {
  return searchPath().flatMap((folder) => {
    const real = realPath(folder);
    return real ? [...installationOf(resolve(folder)), ...installationOf(real)] : [];
  });
}
