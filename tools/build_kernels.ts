// Builds the kernels' .wasm files. With --check, compares them with the committed ones instead.

import asc from "assemblyscript/asc";
import { equalBytes } from "../lib/bits/bytes.ts";

const KERNELS = `${import.meta.dirname}/../lib/coding/kernels`;
const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="];

async function build(name: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [`assembly/${name}.ts`, "--baseDir", KERNELS, "--outFile", `${name}.wasm`, ...FLAGS],
    { writeFile: (_path, contents) => void (binary = contents as Uint8Array) },
  );
  if (error || !binary) throw new Error(`Cannot build ${name}.wasm:\n${stderr}`);
  return binary;
}

for (const name of ["prefix", "dictionary"]) {
  const path = `${KERNELS}/${name}.wasm`;
  const binary = await build(name);
  if (!Deno.args.includes("--check")) {
    await Deno.writeFile(path, binary);
  } else if (!equalBytes(binary, await Deno.readFile(path))) {
    console.error(`${name}.wasm differs from its source: run "deno task kernels"`);
    Deno.exitCode = 1;
  }
}
