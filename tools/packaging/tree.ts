// Paths and file copying that the packaging scripts share.

import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { programRoot } from "../../lib/io/installation.ts";

export const CHECKOUT: string = fileURLToPath(programRoot);

/** Resolves a path from the folder where the user typed `deno task`. Tasks run in CHECKOUT. */
export function fromCaller(path: string): string {
  return resolve(Deno.env.get("INIT_CWD") ?? ".", path);
}

export function writeInto(
  folder: string,
  path: string,
  contents: Uint8Array | string,
  mode = 0o644,
): void {
  const target = join(folder, path);
  Deno.mkdirSync(dirname(target), { recursive: true });
  const bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  Deno.writeFileSync(target, bytes, { mode });
}

export function copyInto(folder: string, path: string): void {
  writeInto(folder, path, Deno.readFileSync(join(CHECKOUT, path)));
}
