// Builds the kernels from their AssemblyScript. With --check, it only compares the result with
// the committed file.

import asc from "assemblyscript/asc";

const KERNELS = `${import.meta.dirname}/../lib/coding/kernels`;
/** The memory's size, in pages of 64 KiB. A fixed size makes each bounds check cheaper. */
const PAGES = 384;
/** What is left free at address 0, for TABLE in unpack_table.ts. */
const TABLE_SIZE = 128 << 10;
const FLAGS = [
  ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="],
  ["--importMemory", "--zeroFilledMemory", "--noExportMemory"],
  ["--memoryBase", `${TABLE_SIZE}`],
  ["--initialMemory", `${PAGES}`, "--maximumMemory", `${PAGES}`],
].flat();

async function build(): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    ["assembly/exports.ts", "--baseDir", KERNELS, "--outFile", "kernels.wasm", ...FLAGS],
    { writeFile: (_path, contents) => void (binary = contents as Uint8Array) },
  );
  if (error || !binary) throw new Error(`Cannot build the kernels:\n${stderr}`);
  return binary;
}

/** The flags of the imported memory follow its name, and the byte 2 that marks it as a memory. */
function memoryFlagsOffset(binary: Uint8Array): number {
  const entry = "\x03env\x06memory\x02";
  return new TextDecoder("latin1").decode(binary).indexOf(entry) + entry.length;
}

// The kernels are committed as text in a module, not as a .wasm file. Importing a .wasm gives one
// instance where each coder needs its own, and `import source` fails in bundlers and below a
// symbolic link.
const binary = await build();
const text = `// Written by "deno task kernels" from the files in assembly/.

export const PAGES: number = ${PAGES};
/** The byte of the binary that says whether its memory is shared between threads. */
export const MEMORY_FLAGS_OFFSET: number = ${memoryFlagsOffset(binary)};
export const BASE64: string =
  "${binary.toBase64()}";
`;

const path = `${KERNELS}/binary.ts`;
if (!Deno.args.includes("--check")) {
  await Deno.writeTextFile(path, text);
} else if (text !== await Deno.readTextFile(path)) {
  console.error(`binary.ts differs from its source: run "deno task kernels"`);
  Deno.exitCode = 1;
}
