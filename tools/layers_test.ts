// @ts-nocheck: tests need no annotations.
// Checks the rules of the tree that docs/contributing.md states, on the syntax of every source file.

import { deepStrictEqual, ok } from "node:assert/strict";
import { dirname, join } from "node:path/posix";
import ts from "typescript";
import { FORMAT_NAMES } from "../lib/mod.ts";
import { CHECKOUT } from "./packaging/tree.ts";

/** From the bottom up. A part of lib/ may import itself, and the parts on earlier lines. */
const LAYERS = [
  ["collections.ts", "errors.ts", "text.ts", "version.ts"],
  ["bits"],
  ["coding"],
  ["formats"],
  ["api"],
  ["mod.ts", "samples"],
  ["diagnose", "explain", "suite", "io", "files"],
  ["workbench"],
  ["grading"],
  ["cli"],
  ["testing"],
];
/** These also run in Node and in browsers. */
const PORTABLE = [
  ...LAYERS.slice(1, 6).flat(),
  "collections.ts",
  "errors.ts",
  "text.ts",
  "diagnose",
  "explain",
  "workbench",
];

const partOf = (path) => path.split("/")[1];
const layerOf = (part) => LAYERS.findIndex((parts) => parts.includes(part));

/** What the node imports, if it is an import or a re-export. */
function specifierOf(node) {
  const isDynamic = ts.isCallExpression(node) &&
    node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const specifier = isDynamic ? node.arguments[0] : node.moduleSpecifier;
  return specifier && ts.isStringLiteralLike(specifier) ? specifier.text : undefined;
}

/** Whether the node is compared with something: by `===` or the like, `case`, or `includes`. */
function isCompared({ parent }) {
  if (ts.isBinaryExpression(parent)) return /^[=!]==?$/.test(parent.operatorToken.getText());
  const call = ts.isArrayLiteralExpression(parent) ? parent.parent.parent : parent;
  return ts.isCaseClause(parent) ||
    ts.isCallExpression(call) && /^(includes|has|startsWith)$/.test(call.expression.name?.text);
}

/** Each rule says whether a node, in the file at `path`, breaks it. Its `examples` must break it. */
const RULES = {
  "imports run one way, and stay within lib/": {
    examples: ['export { b } from "../grading/b.ts";', 'await import("../../tools/b.ts");'],
    isBrokenBy(node, path) {
      const specifier = specifierOf(node);
      if (!specifier || specifier.startsWith("node:")) return false;
      if (!specifier.startsWith(".")) return partOf(path) !== "testing";
      const target = join(dirname(path), specifier);
      if (!target.startsWith("lib/") || target.endsWith("_test.ts")) return true;
      return partOf(target) !== partOf(path) && layerOf(partOf(target)) >= layerOf(partOf(path));
    },
  },
  "the portable parts use neither Deno nor node: modules": {
    examples: ["const { pid } = globalThis.Deno;", 'import "node:fs";'],
    isBrokenBy: (node, path) =>
      PORTABLE.includes(partOf(path)) &&
      (ts.isIdentifier(node) && node.text === "Deno" || specifierOf(node)?.startsWith("node:")),
  },
  "no code compares a format's name": {
    examples: ['name !== "hc"', 'switch (name) { case "lzw": }', '["hc", "lzw"].includes(name)'],
    isBrokenBy: (node) =>
      ts.isStringLiteralLike(node) && FORMAT_NAMES.includes(node.text) && isCompared(node),
  },
};

function sourcesBelow(folder) {
  return Array.from(Deno.readDirSync(CHECKOUT + folder)).flatMap(({ name, isDirectory }) => {
    const path = `${folder}/${name}`;
    if (isDirectory) return sourcesBelow(path);
    const isSource = name.endsWith(".ts") && !name.endsWith("_test.ts");
    return isSource ? [parse(path, Deno.readTextFileSync(CHECKOUT + path))] : [];
  });
}

function parse(path, text) {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

function breaches(rule, file) {
  const found = [];
  const visit = (node) => {
    if (rule.isBrokenBy(node, file.fileName)) found.push(`${file.fileName}: ${node.getText()}`);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

const SOURCES = sourcesBelow("lib");

Deno.test("every part of lib/ has its layer", () => {
  deepStrictEqual(new Set(SOURCES.map(({ fileName }) => partOf(fileName))), new Set(LAYERS.flat()));
});

for (const [name, rule] of Object.entries(RULES)) {
  Deno.test(name, () => {
    for (const example of rule.examples) {
      ok(breaches(rule, parse("lib/explain/a.ts", example)).length > 0, `it misses ${example}`);
    }
    deepStrictEqual(SOURCES.flatMap((file) => breaches(rule, file)), []);
  });
}

Deno.test("the name of an exported type means one thing", () => {
  const declaresType = (node) =>
    ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) ||
    ts.isClassDeclaration(node);
  const isExported = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;
  // Each kernel is compiled alone, and calls its own state `State`.
  const types = SOURCES.filter(({ fileName }) => !fileName.includes("/kernels/assembly/"))
    .flatMap(({ statements }) => statements.filter(declaresType));
  ok(types.length > 100);
  const clashes = [...Map.groupBy(types, ({ name }) => name.text).values()]
    .filter((alike) => alike.length > 1 && alike.some(isExported));
  deepStrictEqual(
    clashes.flat().map(({ name, parent }) => `${name.text} in ${parent.fileName}`),
    [],
  );
});
