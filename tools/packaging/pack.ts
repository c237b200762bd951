// Builds the npm tarball: the same tree in JavaScript, with types for the library.
// Usage: deno task pack [FOLDER]

import { join, relative } from "node:path";
import ts from "typescript";
import { filesBelow, programFiles } from "../../lib/io/installation.ts";
import { VERSION } from "../../lib/version.ts";
import checkoutManifest from "../../package.json" with { type: "json" };
import { CHECKOUT, copyInto, fromCaller, writeInto } from "./tree.ts";

const OPTIONS: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  rewriteRelativeImportExtensions: true,
  strict: true,
};

/** The checkout's package.json serves an install from git. The tarball adds the library to it. */
const MANIFEST = {
  ...checkoutManifest,
  files: undefined,
  types: "./lib/mod.d.ts",
  exports: { ".": { types: "./lib/mod.d.ts", default: "./lib/mod.js" } },
  optionalDependencies: undefined,
  dependencies: checkoutManifest.optionalDependencies,
};

function addFile(staging: string, path: string): void {
  if (!path.endsWith(".ts")) return copyInto(staging, path);
  const source = Deno.readTextFileSync(join(CHECKOUT, path));
  const { outputText } = ts.transpileModule(source, { compilerOptions: OPTIONS, fileName: path });
  writeInto(staging, path.replace(/\.ts$/, ".js"), outputText);
}

function addTypes(staging: string): void {
  const options = { ...OPTIONS, declaration: true, emitDeclarationOnly: true, types: [] };
  const { diagnostics } = ts.createProgram([join(CHECKOUT, "lib/mod.ts")], options).emit(
    undefined,
    (path, text) => writeInto(staging, relative(CHECKOUT, path), text.replaceAll('.ts";', '.js";')),
  );
  if (diagnostics.length > 0) {
    throw new Error(
      `Cannot write types: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n")}`,
    );
  }
}

const destination = Deno.args[0] ? fromCaller(Deno.args[0]) : join(CHECKOUT, "dist");
const staging = Deno.makeTempDirSync({ prefix: "huffma-pack-" });
try {
  for (const path of [...programFiles(), "README.md", ...filesBelow("docs")]) {
    addFile(staging, path);
  }
  addTypes(staging);
  const launcher = Deno.readFileSync(new URL("npm_launcher.cjs", import.meta.url));
  writeInto(staging, MANIFEST.bin.huffma, launcher, 0o755);
  writeInto(staging, "package.json", `${JSON.stringify(MANIFEST, null, 2)}\n`);
  Deno.mkdirSync(destination, { recursive: true });
  const { code } = new Deno.Command("npm", {
    args: ["pack", "--loglevel=error", "--pack-destination", destination],
    cwd: staging,
    stderr: "inherit",
  }).outputSync();
  if (code === 0) console.log(join(destination, `huffma-${VERSION}.tgz`));
  Deno.exitCode = code;
} finally {
  Deno.removeSync(staging, { recursive: true });
}
