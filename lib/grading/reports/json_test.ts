// @ts-nocheck: tests need no annotations.
import { deepEqual } from "node:assert/strict";
import { needing, withTempDir } from "../../testing/command.ts";
import { C_SOURCE, graded, writeTree } from "../../testing/grading.ts";
import released from "../../testing/report_1.0.json" with { type: "json" };

/** Each field's path and type, such as `.submissions[].score number`. */
function fieldsOf(value, path = "") {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (typeof value !== "object") return [`${path} ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${path}.${key}`));
}

needing("gcc").test(
  "the JSON report keeps every field of version 1, and its meaning",
  () =>
    withTempDir(async (dir) => {
      writeTree(dir, { "unbuilt/huffman.c": "int main(\n" });
      for (const fault of ["big-endian", "crash-on-empty", "prints-invalid-utf8"]) {
        writeTree(`${dir}/${fault}`, { "huffman.c": Deno.readFileSync(C_SOURCE), fault });
      }
      const build = 'gcc -DFAULT=\\"$(cat fault)\\" -o huffman huffman.c';
      const options = ["--sandbox", "off", "--only", "empty,abracadabra", "--shrink-time", "60"];
      const { results } = await graded(["--class", ".", "--build", build, ...options], dir);
      deepEqual([...new Set(fieldsOf(released)).difference(new Set(fieldsOf(results)))], []);
      const marksOf = ({ submissions }) =>
        submissions.flatMap(({ name, cases }) =>
          cases.map((one) => [name, one.name, one.direction, one.verdict, one.score, one.maxScore])
        );
      deepEqual(marksOf(results), marksOf(released));
    }),
);
