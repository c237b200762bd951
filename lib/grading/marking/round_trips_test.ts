// @ts-nocheck: tests need no annotations.
import { equal, match } from "node:assert/strict";
import { latin1 } from "../../bits/bytes.ts";
import { formatNamed } from "../../formats/table.ts";
import { withProgram } from "../../testing/programs.ts";
import { experimentOf } from "../assignment/cases/case.ts";
import { ourKey } from "./answer_key.ts";
import { Examiner } from "./examiner.ts";
import { halfAtFault } from "./round_trips.ts";
import { Runner } from "./runner.ts";

const format = formatNamed("huffman");
const SETTINGS = {
  format,
  invocations: { compress: { words: ["./enc"] }, decompress: { words: ["./dec"] } },
  judging: "round-trip",
  sizeMargin: 10,
  sizeSlack: 4096,
  timeout: 30,
  memoryLimit: 2 ** 29,
};

/** Which half is at fault, where `before` and `after` filter what gzip is given and gives back. */
function blamed(before, after) {
  const files = { enc: `#!/bin/sh\n${before} | gzip -n`, dec: `#!/bin/sh\ngzip -d | ${after}` };
  return withProgram(files, async (program) => {
    const examiner = new Examiner(new Runner(program, SETTINGS), ourKey(format), SETTINGS);
    const purpose = { category: "small inputs" };
    const tried = experimentOf(latin1("abc\xe9def"), format);
    const { decompress } = await examiner.examine(tried, "decompress", purpose);
    equal(decompress.mayBeEncoders, true);
    return await halfAtFault(examiner, decompress, purpose);
  });
}

Deno.test("an encoder that writes one file for two inputs is at fault", async () => {
  equal((await blamed("head -c 4", "cat")).direction, "compress");
  equal((await blamed("tr '\\200-\\377' '\\0-\\177'", "cat")).direction, "compress");
  equal((await blamed("head -c 4", "{ cat; exit 1; }")).direction, "compress");
});

Deno.test("the same faults in a decoder are not put down to the encoder", async () => {
  for (const after of ["head -c 4", "tr '\\200-\\377' '\\0-\\177'"]) {
    const { direction, message } = await blamed("cat", after);
    equal(direction, undefined);
    match(message, /either half/);
  }
});
