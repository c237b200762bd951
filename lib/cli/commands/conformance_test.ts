// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, strictEqual } from "node:assert/strict";
import { sha256 } from "../../suite/manifest.ts";
import { loadSuite } from "../../suite/suite.ts";
import { FORMAT_NAMES } from "../../mod.ts";
import { huffma, withTempDir } from "../../testing/command.ts";

const manifestIn = (folder) => JSON.parse(Deno.readTextFileSync(`${folder}/manifest.json`));

Deno.test("export writes every case as files that match its manifest", () =>
  withTempDir(async (dir) => {
    const folder = `${dir}/new/suite é`;
    const { code, stderr } = await huffma(["conformance", "export", folder]);
    deepStrictEqual([code, stderr], [0, ""]);
    const { formats } = manifestIn(folder);
    deepStrictEqual(Object.keys(formats), FORMAT_NAMES);
    for (const [format, { cases }] of Object.entries(formats)) {
      strictEqual(cases.length, loadSuite(format).cases.length);
      for (const { kind, input, encoded } of cases) {
        for (const data of kind === "invalid" ? [encoded] : [input, encoded]) {
          const bytes = Deno.readFileSync(`${folder}/${data.file}`);
          deepStrictEqual([bytes.length, sha256(bytes)], [data.size, data.sha256], data.file);
        }
      }
    }
  }));

Deno.test("export writes into a folder that is not empty only with -f", () =>
  withTempDir(async (dir) => {
    Deno.writeTextFileSync(`${dir}/manifest.json`, '"mine"');
    Deno.writeTextFileSync(`${dir}/notes`, "mine");
    const args = ["conformance", "export", "-F", "adaptive", dir];
    const refused = await huffma(args);
    strictEqual(refused.code, 1);
    match(refused.stderr, /^.*not empty.*-f.*\n$/);
    strictEqual(manifestIn(dir), "mine");

    strictEqual((await huffma([...args, "-f"])).code, 0);
    deepStrictEqual(Object.keys(manifestIn(dir).formats), ["adaptive"]);
    strictEqual(Deno.readTextFileSync(`${dir}/notes`), "mine");
  }));

Deno.test("export to a file, or with a wrong call, gets a message", () =>
  withTempDir(async (dir) => {
    Deno.writeTextFileSync(`${dir}/file`, "");
    for (
      const [args, code, message] of [
        [["export", "file"], 1, /^.*Cannot export to file: .*\n$/],
        [["exprot", "suite"], 2, /Did you mean 'export'/],
        [["export"], 2, /Name one folder/],
        [[], 2, /Name one folder/],
      ]
    ) {
      const result = await huffma(["conformance", ...args], { cwd: dir });
      strictEqual(result.code, code);
      match(result.stderr, message);
    }
  }));
