// Runs the sizes at which 32-bit arithmetic would fail. It needs about 8 GB of temporary space.

import { generatedText, writeRepeated } from "./samples.ts";
import { FILTER, HUFFMA, inScratchFolder, sh } from "./shell.ts";

const LIMIT = 2 ** 32 - 1;

function check(what: string, line: string): void {
  const start = performance.now();
  sh(line);
  console.log(`ok  ${what} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
}

function refused(line: string): string {
  return `{ ${line} > packed 2> said; [ $? = 1 ]; } && grep -q 'too large' said && [ ! -s packed ]`;
}

await inScratchFolder(() => {
  writeRepeated("raw", generatedText(), LIMIT);
  check("huffma5: 2^32 - 1 bytes", `${FILTER} < raw > packed && ${FILTER} -d < packed | cmp - raw`);
  sh("printf x >> raw");
  check("huffma5: one more is refused, as a file", refused(`${FILTER} < raw`));
  check("huffma5: one more is refused, as a pipe", refused(`cat raw | ${HUFFMA}`));
  check(
    "huffma5: that file fits from its second byte",
    `{ dd bs=1 count=1 of=/dev/null; ${FILTER}; } < raw > packed && ${FILTER} -d < packed | cmp - raw 0 1`,
  );
  sh("head -c 100000000 raw >> raw");
  for (const format of ["huffman", "lzw", "lz78", "hc"]) {
    check(
      `${format}: ${Deno.statSync("raw").size} bytes`,
      `${HUFFMA} compress -F ${format} -f -o packed raw && ${HUFFMA} test packed && ${FILTER} -d < packed | cmp - raw`,
    );
  }
});
