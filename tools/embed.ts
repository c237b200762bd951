// Copies the scripts and styles of our HTML pages into modules that export them as strings. With
// --check, it only compares the result with the committed modules.
//
// Reading those files at run time would take a permission (the network, when huffma runs from a
// URL), and Deno 2.2 and 2.6 refuse `import … with { type: "text" }`. A module works everywhere.

import { join } from "node:path";
import { CHECKOUT } from "./packaging/tree.ts";

/** For each module to write, the file that each of its constants is made from. */
const MODULES: Record<string, Record<string, string>> = {
  "lib/explain/page/embedded.ts": {
    SCRIPT: "lib/explain/page/browser/main.ts",
    STYLE: "lib/explain/page/browser/style.css",
  },
  "lib/workbench/embedded.ts": {
    BODY: "lib/workbench/browser/body.html",
    STYLE: "lib/workbench/browser/style.css",
    SCRIPT: "lib/workbench/browser/main.ts",
    WORKER: "lib/workbench/browser/worker.ts",
  },
  "lib/grading/reports/html_style.ts": { STYLE: "lib/grading/reports/style.css" },
};

/** A script and all that it imports, as plain JavaScript. */
function bundle(entry: string): string {
  // Not a module, since a page that is opened from disk cannot start a module as a worker.
  const form = ["--platform=browser", "--format=iife", "--minify"];
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["bundle", "--quiet", "--no-config", "--no-lock", ...form, entry],
    cwd: CHECKOUT,
  }).outputSync();
  const decoder = new TextDecoder();
  if (!success) throw new Error(`Cannot bundle ${entry}:\n${decoder.decode(stderr)}`);
  return decoder.decode(stdout);
}

function constantFor([name, source]: [string, string]): string {
  const text = source.endsWith(".ts")
    ? bundle(source)
    : Deno.readTextFileSync(join(CHECKOUT, source));
  return `\n/** Made from ${source}. */\nexport const ${name}: string = ${JSON.stringify(text)};\n`;
}

for (const [path, sources] of Object.entries(MODULES)) {
  const text = '// Written by "deno task embed". Do not edit.\n// deno-fmt-ignore-file\n' +
    Object.entries(sources).map(constantFor).join("");
  if (!Deno.args.includes("--check")) {
    Deno.writeTextFileSync(join(CHECKOUT, path), text);
  } else if (text !== Deno.readTextFileSync(join(CHECKOUT, path))) {
    console.error(`${path} differs from its sources: run "deno task embed"`);
    Deno.exitCode = 1;
  }
}
