// `deno task goldens`: writes the fixtures, the goldens and the manifest from cases/.

import type { Format } from "../lib/formats/format.ts";
import { REFERENCES } from "../lib/formats/reference/table.ts";
import { FORMATS } from "../lib/formats/table.ts";
import { COMMON_RULES } from "./cases/common.ts";
import { SOURCES } from "./cases/mod.ts";
import { type CaseSource, PROSE, PROSE_FILE } from "./cases/source.ts";
import {
  type Data,
  type FormatManifest,
  type ManifestCase,
  manifestText,
  sha256,
} from "../lib/suite/manifest.ts";
import { fileStem } from "../lib/suite/file_names.ts";
import { bytesOfRecipe, isPortable } from "../lib/suite/recipe.ts";

const LARGE_INPUT = 1_000_000;
/** For a bigger encoding of a valid case, the repository keeps only the SHA-256. */
const LARGEST_GOLDEN = 16 << 10;
const FIXTURES = "../fixtures";

/** The files of the suite, by their paths from this folder. */
type SuiteFiles = Map<string, Uint8Array>;

function describe(bytes: Uint8Array): Data {
  return { size: bytes.length, sha256: sha256(bytes) };
}

function keep(files: SuiteFiles, file: string, bytes: Uint8Array): Data {
  if (files.has(file)) throw new Error(`Cannot generate ${file}: two cases have that name`);
  files.set(file, bytes);
  return { file, ...describe(bytes) };
}

/** Cases with the same input share the fixture of the first. */
function keepFixture(files: SuiteFiles, name: string, bytes: Uint8Array): Data {
  const data = describe(bytes);
  for (const [file, kept] of files) {
    if (file.startsWith(FIXTURES) && sha256(kept) === data.sha256) return { file, ...data };
  }
  return keep(files, `${FIXTURES}/${fileStem(name)}.in`, bytes);
}

function buildCase(files: SuiteFiles, format: Format, source: CaseSource): ManifestCase {
  const { input, encoded, ...facts } = source;
  const file = `${format.name}/${fileStem(facts.name)}${format.suffix}`;
  if (!input) return { ...facts, encoded: keep(files, file, encoded!) };
  const bytes = input instanceof Uint8Array ? input : bytesOfRecipe(input);
  const golden = encoded ?? REFERENCES[format.name].encode(bytes);
  // Generated text comes in many sizes, whose encodings would outweigh the rest of the suite.
  const isGeneratedText = !(input instanceof Uint8Array) && !isPortable(input);
  return {
    ...facts,
    tags: bytes.length >= LARGE_INPUT ? [...facts.tags, "large"] : facts.tags,
    input: input instanceof Uint8Array
      ? keepFixture(files, facts.name, bytes)
      : { recipe: input, ...describe(bytes) },
    encoded: encoded || (golden.length <= LARGEST_GOLDEN && !isGeneratedText)
      ? keep(files, file, golden)
      : describe(golden),
  };
}

function buildFormat(files: SuiteFiles, format: Format): FormatManifest {
  const { rules, cases } = SOURCES[format.name];
  return {
    fixesBytes: format.course.fixesBytes,
    rules: Object.entries({ ...rules, ...COMMON_RULES })
      .filter(([id]) => cases.some((source) => source.rules.includes(id)))
      .map(([id, description]) => ({ id, description })),
    cases: cases.map((source) => buildCase(files, format, source)),
  };
}

export function buildSuite(): SuiteFiles {
  const files: SuiteFiles = new Map([[`${FIXTURES}/${PROSE_FILE}`, PROSE]]);
  const formats = Object.fromEntries(
    FORMATS.map((format) => [format.name, buildFormat(files, format)]),
  );
  const manifest = manifestText({ version: 1, formats });
  return files.set("manifest.json", new TextEncoder().encode(manifest));
}

/** The fixtures and goldens that are on disk now. */
export function filesOnDisk(): string[] {
  return [FIXTURES, ...FORMATS.map(({ name }) => name)].flatMap((folder) =>
    Array.from(
      Deno.readDirSync(new URL(folder, import.meta.url)),
      ({ name }) => `${folder}/${name}`,
    )
  );
}

if (import.meta.main) {
  const files = buildSuite();
  for (const [file, bytes] of files) {
    const url = new URL(file, import.meta.url);
    Deno.mkdirSync(new URL(".", url), { recursive: true });
    Deno.writeFileSync(url, bytes);
  }
  for (const stale of filesOnDisk().filter((file) => !files.has(file))) {
    Deno.removeSync(new URL(stale, import.meta.url));
  }
  console.log(`Wrote ${files.size} files.`);
}
