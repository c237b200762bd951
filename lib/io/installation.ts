// Where this copy of the program is: a checkout, an installed tree, or inside a compiled binary.

import { fileURLToPath } from "node:url";
import { FORMATS } from "../formats/table.ts";

export const programRoot: URL = new URL("../../", import.meta.url);

/** The npm tarball holds JavaScript. */
export const entryFile: string = import.meta.url.endsWith(".js") ? "main.js" : "main.ts";

/** The files and folders that make up the product. Tests, which end in `_test.ts`, are left out. */
export const SHIPPED: readonly string[] = [
  entryFile,
  "LICENSE",
  "lib",
  "fixtures",
  "conformance/manifest.json",
  ...FORMATS.map(({ name }) => `conformance/${name}`),
];

/** What stays behind of those: test helpers, and sources that ship compiled or embedded. */
export const NOT_SHIPPED: readonly string[] = [
  "lib/testing",
  "lib/coding/kernels/assembly",
  "lib/explain/page/browser",
  "lib/workbench/browser",
  "lib/grading/reports/style.css",
];

/** What Deno is told before the entry file, where the program runs outside a checkout. */
export const RUN_ARGUMENTS: readonly string[] = ["run", "-A", "--no-config", "--no-lock"];

/** The arguments that start this program. */
export function selfCommand(): string[] {
  if (Deno.build.standalone) return [Deno.execPath()];
  const entry = fileURLToPath(new URL(entryFile, programRoot));
  return [Deno.execPath(), ...RUN_ARGUMENTS, entry];
}

/** The shipped files at or below a path. All paths are relative to `programRoot`. */
export function filesBelow(path: string): string[] {
  if (NOT_SHIPPED.includes(path) || path.endsWith("_test.ts")) return [];
  const fullPath = fileURLToPath(programRoot) + path;
  if (!Deno.statSync(fullPath).isDirectory) return [path];
  return Array.from(Deno.readDirSync(fullPath)).flatMap(({ name }) =>
    filesBelow(`${path}/${name}`)
  );
}

/** Every file of the product, relative to `programRoot`. */
export function programFiles(): string[] {
  return SHIPPED.flatMap(filesBelow).sort();
}
