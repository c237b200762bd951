// Builds the kernels from their AssemblyScript. With --check, compares them with the committed ones instead.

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

/**
 * The program imports the kernel as text. Each coder needs an instance of its own, so a plain import
 * of the .wasm will not do, and `import source` fails in bundlers and below a symbolic link.
 */
function asModule(name: string, binary: Uint8Array): Uint8Array {
  return new TextEncoder().encode(`// ${name}.wasm in base 64, written by "deno task kernels".
export const BINARY: string =
  "${binary.toBase64()}";
`);
}

for (const name of ["prefix", "dictionary"]) {
  const binary = await build(name);
  const files = { [`${name}.wasm`]: binary, [`${name}_wasm.ts`]: asModule(name, binary) };
  for (const [file, contents] of Object.entries(files)) {
    if (!Deno.args.includes("--check")) {
      await Deno.writeFile(`${KERNELS}/${file}`, contents);
    } else if (!equalBytes(contents, await Deno.readFile(`${KERNELS}/${file}`))) {
      console.error(`${file} differs from its source: run "deno task kernels"`);
      Deno.exitCode = 1;
    }
  }
}
