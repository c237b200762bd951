// Where this copy of the program is: a checkout, an installed tree, or inside a compiled binary.

import { fileURLToPath } from "node:url";

export const programRoot: URL = new URL("../../", import.meta.url);

/** The npm package holds JavaScript, as Deno refuses TypeScript under node_modules. */
export const entryFile: string = import.meta.url.endsWith(".js") ? "main.js" : "main.ts";

const FOLDERS = ["lib", "conformance", "fixtures"];
const NOT_SHIPPED = [
  /(_test\.ts|\.wasm|\/testing|\/assembly)$/,
  // What makes and tests the suite stays behind; what reads it goes along.
  /^conformance\/(cases|fuzz|\w+\.ts)$/,
];

/** What Deno is told before the entry file, where the program runs outside a checkout. */
export const RUN_ARGUMENTS: readonly string[] = ["run", "-A", "--no-config", "--no-lock"];

/** The arguments that start this program. */
export function selfCommand(): string[] {
  if (Deno.build.standalone) return [Deno.execPath()];
  const entry = fileURLToPath(new URL(entryFile, programRoot));
  return [Deno.execPath(), ...RUN_ARGUMENTS, entry];
}

export function filesBelow(folder: string): string[] {
  return Array.from(Deno.readDirSync(`${fileURLToPath(programRoot)}/${folder}`)).flatMap(
    (entry) => {
      const path = `${folder}/${entry.name}`;
      if (NOT_SHIPPED.some((pattern) => pattern.test(path))) return [];
      return entry.isDirectory ? filesBelow(path) : [path];
    },
  );
}

/** The files that make up the product, as paths below `programRoot`. */
export function programFiles(): string[] {
  return [entryFile, "LICENSE", ...FOLDERS.flatMap(filesBelow)].sort();
}
