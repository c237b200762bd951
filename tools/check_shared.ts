// Checks the product against a folder of outside evidence: vectors/, corpus/ and mistakes/.
// That folder is no part of the project, so this is apart from `deno task test`.

import { deepStrictEqual, ok, strictEqual } from "node:assert/strict";
import { createHash } from "node:crypto";
import { equalBytes } from "../lib/bits/bytes.ts";
import { huffma } from "../lib/testing/command.ts";
import { compress, decompress, type FormatName } from "../lib/mod.ts";

const root = Deno.args[0];

function namesIn(folder: string): string[] {
  return Array.from(Deno.readDirSync(`${root}/${folder}`), ({ name }) => name).sort();
}

/** Makes a test of each NAME.in and NAME.out in each folder of `parent`. */
function testPairs(
  parent: string,
  check: (folder: string, stem: string) => void | Promise<void>,
): void {
  for (const folder of namesIn(parent).filter((name) => !name.includes("."))) {
    for (const file of namesIn(`${parent}/${folder}`).filter((name) => name.endsWith(".in"))) {
      const name = `${parent}/${folder}/${file.slice(0, -3)}`;
      Deno.test(name, () => check(folder, `${root}/${name}`));
    }
  }
}

testPairs("vectors", (folder, stem) => {
  const [format, readable] = folder.split("-") as [FormatName, string?];
  const [raw, encoded] = [".in", ".out"].map((suffix) => Deno.readFileSync(stem + suffix));
  if (!readable) ok(equalBytes(compress(raw, format), encoded), "the encoding differs");
  ok(equalBytes(decompress(encoded, format), raw), "the decoding differs");
});

for (
  const line of Deno.readTextFileSync(`${root}/vectors/corpus.tsv`).trim().split("\n").slice(1)
) {
  const [format, file, size, sha256] = line.trim().split("\t");
  Deno.test(`corpus/${file} as ${format}`, async () => {
    const raw = Deno.readFileSync(`${root}/corpus/${file}`);
    const { stdout } = await huffma(format === "huffma5" ? [] : ["compress", "-F", format], {
      stdin: raw,
    });
    deepStrictEqual([stdout.length, createHash("sha256").update(stdout).digest("hex")], [
      +size,
      sha256,
    ]);
    ok(equalBytes((await huffma(["decompress", "-F", format], { stdin: stdout })).stdout, raw));
  });
}

testPairs("mistakes", async (format, stem) => {
  const { code, text } = await huffma([
    "diagnose",
    "-F",
    format,
    "--json",
    `${stem}.in`,
    `${stem}.out`,
  ]);
  strictEqual(code, 1);
  strictEqual(JSON.parse(text).mistakes[0]?.id, stem.split("/").at(-1)!.split(".")[0]);
});
