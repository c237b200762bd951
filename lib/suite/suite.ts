// Loads the conformance suite. A case's bytes are read or made only when they are asked for.

import { readFileSync } from "node:fs";
import type { FormatName } from "../formats/format.ts";
import { compress } from "../mod.ts";
import { type CaseFacts, type Data, type Manifest, type Rule, sha256 } from "./manifest.ts";
import { bytesOfRecipe } from "./recipe.ts";

export type { Rule };

export interface SuiteCase extends CaseFacts {
  format: FormatName;
  /** The original bytes. An invalid case has none. */
  input(): Uint8Array;
  encoded(): Uint8Array;
}

export interface Suite {
  rules: Rule[];
  cases: SuiteCase[];
}

const MANIFEST_URL = new URL("../../conformance/manifest.json", import.meta.url);

const manifests = new Map<string, Manifest>();

/** By default, the manifest of the suite that comes with huffma. */
export function loadManifest(url: URL = MANIFEST_URL): Manifest {
  if (!manifests.has(url.href)) manifests.set(url.href, JSON.parse(readFileSync(url, "utf8")));
  return manifests.get(url.href)!;
}

/** The bytes that `data` stands for; `make` gives those that have neither a file nor a recipe. */
function load(
  what: string,
  data: Data | undefined,
  base: URL,
  make?: () => Uint8Array,
): Uint8Array {
  if (!data) throw new TypeError(`Cannot load ${what}: an invalid case has none`);
  const bytes = data.file !== undefined
    ? new Uint8Array(readFileSync(new URL(data.file, base)))
    : data.recipe
    ? bytesOfRecipe(data.recipe)
    : make!();
  if (sha256(bytes) === data.sha256) return bytes;
  throw new Error(`Cannot load ${what}: its SHA-256 is not the one in the manifest`);
}

export function loadSuite(format: FormatName, manifestUrl: URL = MANIFEST_URL): Suite {
  const { rules, cases } = loadManifest(manifestUrl).formats[format]!;
  return {
    rules,
    cases: cases.map(({ input: original, encoded: golden, ...facts }) => {
      const label = `${format}/${facts.name}`;
      const input = () => load(`the input of ${label}`, original, manifestUrl);
      // The fast encoder is safe to use here: its output is checked against the slow one's SHA-256.
      const encoded = () =>
        load(`the encoding of ${label}`, golden, manifestUrl, () => compress(input(), format));
      return { ...facts, format, input, encoded };
    }),
  };
}
