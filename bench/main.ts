// Prints each speed as a ratio against a peer in the same run, and peak memory.

import { Call, type Command } from "../lib/cli/command.ts";
import { attempt, report, warn } from "../lib/cli/failure.ts";
import { commandHelp } from "../lib/cli/help.ts";
import { alignColumns } from "../lib/cli/table.ts";
import { DIRECTIONS } from "../lib/formats/format.ts";
import { Refusal } from "../lib/io/failure.ts";
import { FORMAT_NAMES } from "../lib/mod.ts";
import { fromCaller } from "../tools/packaging/tree.ts";
import { type Contest, CONTESTS } from "./contests.ts";
import { generatedNoise, generatedSkewed, generatedText, writeRepeated } from "./samples.ts";
import {
  FILTER,
  HUFFMA,
  inScratchFolder,
  isInstalled,
  peakMib,
  race,
  sh,
  WEIGHED,
} from "./shell.ts";

type Seeds = Record<Contest["sample"], Uint8Array>;

const MIB = 2 ** 20;

function verdict(isMet: boolean): string {
  return isMet ? "met" : "MISSED";
}

function speedRows(
  { ours, peer, sample, mebibytes, targets }: Contest,
  seeds: Seeds,
  runs: number,
): string[][] {
  if (peer.program && !isInstalled(peer.program)) {
    warn(`skipped ${ours.name} on ${sample}: ${peer.program} is not installed`);
    return [];
  }
  writeRepeated("raw", seeds[sample], mebibytes * MIB);
  const rows = DIRECTIONS.map((direction, i) => {
    const [own, other] = [ours, peer].map((coder, side) => {
      const [input, output] = i === 0 ? ["raw", `packed${side}`] : [`packed${side}`, `back${side}`];
      return { line: coder[direction](input, output), output };
    });
    const [ourMs, peerMs] = peer.runsOnce
      ? [...race([own], runs), ...race([other], 1)]
      : race([own, other], runs);
    const ratio = peerMs / ourMs;
    return [
      `${ours.name} ${direction}`,
      `${mebibytes} MiB ${sample}`,
      i === 1 && peer.decoderName || peer.name,
      ...[ourMs, peerMs].map((ms) => ms.toFixed(0)),
      ratio.toFixed(2),
      `>= ${targets[i]}`,
      verdict(ratio >= targets[i]),
    ];
  });
  sh("cmp raw back0 && rm back0 back1 packed0 packed1");
  return rows;
}

function startUpRows(text: Uint8Array): string[][] {
  writeRepeated("small", text, 1024);
  sh(`: > empty.ts; ${FILTER} < small > small.huff`);
  const [empty, ...times] = race(
    [`"$DENO" run empty.ts < small`, `${FILTER} < small`, `${FILTER} -d < small.huff`]
      .map((line) => ({ line: `${line} > out`, output: "out" })),
    41,
  );
  return times.map((ms, i) => [
    `huffma5 ${DIRECTIONS[i]}`,
    "1 KiB text",
    "empty script",
    ms.toFixed(0),
    empty.toFixed(0),
    `${(ms / empty).toFixed(2)} of its time`,
    "<= 1.3",
    verdict(ms / empty <= 1.3),
  ]);
}

function memoryRows({ ours, mebibytes }: Contest, text: Uint8Array, scale: number): string[][] {
  const size = mebibytes * scale;
  const limit = ours.name === "huffma5" ? 128 : 160;
  writeRepeated("raw", text, size * MIB);
  const trials: [string, string, number][] = [
    ["compress", `${WEIGHED} ${ours.compress("raw", "packed")}`, limit],
    ["decompress", `${WEIGHED} ${ours.decompress("packed", "/dev/null")}`, limit],
  ];
  if (ours.name === "huffma5") {
    trials.push(
      ["pipe, temporary file", `cat raw | ${WEIGHED} ${HUFFMA} > /dev/null`, limit],
      ["pipe, no permissions", `cat raw | ${WEIGHED} ${FILTER} > /dev/null`, size + limit],
    );
  }
  return trials.map(([name, line, most]) => {
    const peak = peakMib(line);
    return [
      `${ours.name} ${name}`,
      `${size} MiB`,
      peak.toFixed(0),
      `<= ${most}`,
      verdict(peak <= most),
    ];
  });
}

function printTable(heading: string[], rows: string[][]): void {
  console.log(
    `${alignColumns([heading, ...rows], (i) => i >= heading.length - 5 && i > 0).join("\n")}\n`,
  );
}

function measure(call: Call, seeds: Seeds): void {
  const only = call.list("only");
  const wanted = (name: string): boolean => only.length === 0 || only.includes(name);
  const contests = CONTESTS.filter(({ ours }) => wanted(ours.name));
  const runs = call.number("runs", { min: 1, integer: true }) ?? 7;
  if (!call.flag("memory")) {
    printTable(["", "input", "peer", "our ms", "peer ms", "speed ratio", "target", ""], [
      ...wanted("start-up") ? startUpRows(seeds.text) : [],
      ...contests.flatMap((contest) => speedRows(contest, seeds, runs)),
    ]);
  }
  if (!isInstalled("/usr/bin/time")) return warn("skipped memory: GNU time is not installed");
  printTable(
    ["", "input", "peak MiB", "target", ""],
    contests.filter(({ sample }) => sample === "text")
      .flatMap((contest) => memoryRows(contest, seeds.text, call.flag("memory") ? 10 : 1)),
  );
}

function readSeed(path: string | undefined): Promise<Uint8Array | undefined> {
  return attempt(`read ${path}`, () => {
    const seed = path === undefined ? undefined : Deno.readFileSync(fromCaller(path));
    if (seed?.length === 0) throw new Refusal("it is empty");
    return seed;
  });
}

const bench: Command = {
  usage: ["[OPTIONS] [FILE]"],
  options: {
    only: {
      value: "NAME",
      multiple: true,
      choices: [...FORMAT_NAMES, "start-up"],
      help: "just this",
    },
    skewed: { value: "FILE", help: "the skewed data to repeat" },
    runs: { value: "N", help: "take the median of N runs (7)" },
    memory: { help: "measure only memory, at ten times the sizes" },
  },
  notes:
    "FILE is the text to repeat; by default one is generated. The adaptive peer takes minutes.",
  async run(call) {
    const seeds = {
      text: await readSeed(call.operands[0]) ?? generatedText(),
      skewed: await readSeed(call.text("skewed")) ?? generatedSkewed(),
      noise: generatedNoise(),
    };
    await inScratchFolder(() => measure(call, seeds));
    return 0;
  },
};

try {
  const call = new Call(Deno.args, bench.options);
  if (call.flag("help")) console.log(commandHelp(bench).replace("huffma", "deno task bench"));
  else await bench.run(call);
} catch (error) {
  Deno.exit(report(error));
}
