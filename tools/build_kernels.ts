// Builds the kernels from their AssemblyScript. With --check, it only compares the result with
// the committed files.

import asc from "assemblyscript/asc";

const KERNELS = `${import.meta.dirname}/../lib/coding/kernels`;
const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="];

async function build(name: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [`assembly/${name}.ts`, "--baseDir", KERNELS, "--outFile", `${name}.wasm`, ...FLAGS],
    { writeFile: (_path, contents) => void (binary = contents as Uint8Array) },
  );
  if (error || !binary) throw new Error(`Cannot build the ${name} kernel:\n${stderr}`);
  return binary;
}

/**
 * A kernel is committed as text in a module, not as a .wasm file. Importing a .wasm gives one shared
 * instance where each coder needs its own, and `import source` fails in bundlers and below a
 * symbolic link.
 */
function asModule(name: string, binary: Uint8Array): string {
  return `// ${name}.wasm in base 64, written by "deno task kernels".
export const BINARY: string =
  "${binary.toBase64()}";
`;
}

for (const name of ["prefix", "dictionary"]) {
  const file = `${name}_wasm.ts`;
  const text = asModule(name, await build(name));
  if (!Deno.args.includes("--check")) {
    await Deno.writeTextFile(`${KERNELS}/${file}`, text);
  } else if (text !== await Deno.readTextFile(`${KERNELS}/${file}`)) {
    console.error(`${file} differs from its source: run "deno task kernels"`);
    Deno.exitCode = 1;
  }
}
