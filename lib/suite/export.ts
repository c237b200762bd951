// The suite as plain files, for use from any language.

import type { Format } from "../formats/format.ts";
import { fileStem } from "./file_names.ts";
import { type Manifest, manifestText } from "./manifest.ts";
import { isPortable } from "./recipe.ts";
import { loadManifest, loadSuite } from "./suite.ts";

/** Each file's path and bytes. The manifest comes last, so an export that has one is complete. */
export function* exportedFiles(
  formats: readonly Format[],
): Generator<[path: string, bytes: Uint8Array], void> {
  // Git must not convert these files' line ends in the repository that they are copied to.
  yield [".gitattributes", new TextEncoder().encode("* -text\n")];
  const manifest: Manifest = { version: 1, formats: {} };
  for (const { name, suffix } of formats) {
    const listed = manifest.formats[name] = structuredClone(loadManifest().formats[name]!);
    for (const [i, testCase] of loadSuite(name).cases.entries()) {
      const { input, encoded } = listed.cases[i];
      const stem = `${name}/${fileStem(testCase.name)}`;
      if (input?.recipe && !isPortable(input.recipe)) delete input.recipe;
      if (input) yield [input.file = `${stem}.in`, testCase.input()];
      yield [encoded.file = stem + suffix, testCase.encoded()];
    }
  }
  yield ["manifest.json", new TextEncoder().encode(manifestText(manifest))];
}
