// `deno task fuzz`: feeds damaged and random files to everything that reads them.

import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { Random } from "../../lib/samples/random.ts";
import type { FuzzTarget } from "./targets.ts";
import type { FuzzPlan, Report } from "./trials.ts";

const OPTIONS = {
  "seconds": { type: "string", default: "600" },
  "trials": { type: "string", default: "Infinity" },
  "seed": { type: "string", default: String(1 + Math.floor(Math.random() * 2 ** 30)) },
  "time-limit": { type: "string", default: "10" },
  "memory-limit": { type: "string", default: "768" },
  "findings": { type: "string", default: "dist/findings" },
  "targets": { type: "string" },
} as const;

function refuse(message: string): never {
  console.error(`Cannot fuzz: ${message}`);
  Deno.exit(2);
}

function readArguments() {
  try {
    return parseArgs({ allowPositionals: true, options: OPTIONS });
  } catch {
    refuse(`the options are --${Object.keys(OPTIONS).join(", --")}, and each takes a value`);
  }
}

const { values, positionals } = readArguments();

function positive(name: keyof typeof values): number {
  const value = Number(values[name]);
  return value > 0 ? value : refuse(`--${name} takes a number above 0`);
}

const module = values.targets
  ? pathToFileURL(values.targets).href
  : import.meta.resolve("./targets.ts");
const targets: Record<string, FuzzTarget> = (await import(module)).TARGETS;
const names = Object.keys(targets)
  .filter((name) => positionals.length === 0 || positionals.some((part) => name.includes(part)));
if (names.length === 0) refuse(`the targets are ${Object.keys(targets).join(", ")}`);

const [timeLimit, memoryLimit] = [positive("time-limit"), positive("memory-limit")];
const plan: FuzzPlan = {
  module,
  names,
  firstSeed: positive("seed"),
  trials: positive("trials"),
  milliseconds: positive("seconds") * 1000 / names.length,
  running: new SharedArrayBuffer(8),
};
let [trials, findings, peakMemory] = [0, 0, 0];

function record(name: string, seed: number, fault: string): void {
  const folder = `${values.findings}/${name}-${seed}`;
  Deno.mkdirSync(folder, { recursive: true });
  for (const [file, bytes] of Object.entries(targets[name](new Random(seed)).files)) {
    Deno.writeFileSync(`${folder}/${file}`, bytes);
  }
  findings++;
  console.log(`FINDING ${name}: ${fault}\n  saved in ${folder}`);
  console.log(`  again: deno task fuzz ${name} --seed ${seed} --trials 1`);
}

function finish(): never {
  console.log(`${trials} trials, ${findings} findings, at most ${Math.ceil(peakMemory)} MiB`);
  Deno.exit(findings > 0 ? 1 : 0);
}

let watched = { index: 0, seed: 0, since: 0 };

/** A trial past a cap cannot be stopped alone, so it ends the run. */
function watch(): void {
  const [index, seed] = new Uint32Array(plan.running);
  if (seed === 0) return;
  const now = performance.now();
  if (index !== watched.index || seed !== watched.seed) watched = { index, seed, since: now };
  peakMemory = Math.max(peakMemory, Deno.memoryUsage().rss / 2 ** 20);
  const excess = peakMemory > memoryLimit
    ? `over ${memoryLimit} MiB of memory`
    : now - watched.since > timeLimit * 1000 && `over ${timeLimit} s`;
  if (!excess) return;
  record(names[index], seed, excess);
  finish();
}

console.log(`Fuzzing from seed ${plan.firstSeed}`);
const worker = new Worker(import.meta.resolve("./trials.ts"), { type: "module" });
worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
  if (report.kind === "end") finish();
  if (report.kind === "finding") return record(report.name, report.seed, report.fault);
  trials += report.trials;
  const slowest = Math.ceil(report.slowest);
  console.log(`${report.name.padEnd(18)} ${report.trials} trials, the slowest ${slowest} ms`);
};
worker.postMessage(plan);
setInterval(watch, 25);
