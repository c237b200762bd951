// Prints each speed as a ratio against a peer in the same run, or peak memory.

import { Call, type Command } from "../lib/cli/command.ts";
import { attempt, Failure, report, warn } from "../lib/cli/failure.ts";
import { commandHelp } from "../lib/cli/help.ts";
import { DIRECTIONS } from "../lib/formats/format.ts";
import { Refusal } from "../lib/io/failure.ts";
import { print } from "../lib/io/stdio.ts";
import { FORMAT_NAMES } from "../lib/mod.ts";
import { alignColumns } from "../lib/text.ts";
import { fromCaller } from "../tools/packaging/tree.ts";
import { type Contest, CONTESTS, contestsAgainst, MIB } from "./contests.ts";
import { generatedNoise, generatedSkewed, generatedText, writeRepeated } from "./samples.ts";
import {
  FILTER,
  HUFFMA,
  inCheckout,
  inScratchFolder,
  isInstalled,
  peakMib,
  race,
  sh,
  WEIGHED,
} from "./shell.ts";

type Seeds = Record<Contest["sample"], Uint8Array>;

function inputName(size: number, sample: string): string {
  return `${size % MIB === 0 ? `${size / MIB} MiB` : `${size} bytes of`} ${sample}`;
}

function speedRows({ ours, peer, sample, size }: Contest, seeds: Seeds, runs: number): string[][] {
  if (peer.program && !isInstalled(peer.program)) {
    warn(`skipped ${ours.name} on ${sample}: ${peer.program} is not installed`);
    return [];
  }
  writeRepeated("raw", seeds[sample], size);
  sh(`${ours.compress("raw")} > ours && ${ours.decompress("ours")} | cmp - raw`);
  // Left to the system, the writing of these files to disk would fall among the timed runs.
  sh(`${peer.compress("raw")} > peers && sync raw ours peers`);
  return DIRECTIONS.map((direction) => {
    const own = ours[direction](direction === "compress" ? "raw" : "ours");
    const other = peer[direction](direction === "compress" ? "raw" : "peers");
    const [ourMs, peerMs] = peer.runsOnce
      ? [...race([own], runs), ...race([other], 1)]
      : race([own, other], runs);
    const figures = [ourMs.toFixed(0), peerMs.toFixed(0), (peerMs / ourMs).toFixed(2)];
    return [ours.name, direction, inputName(size, sample), peer.name, ...figures];
  });
}

/** The peer is an empty script, or else the huffma in the `other` folder. */
function startUpRows(text: Uint8Array, other: string | undefined): string[][] {
  writeRepeated("small", text, 1024);
  sh(`: > empty.ts; ${FILTER} < small > small.huff`);
  return [`${FILTER} < small`, `${FILTER} -d < small.huff`].map((line, i) => {
    const peer = other ? inCheckout(other, line) : `"$DENO" run empty.ts < small`;
    const [ms, peerMs] = race([line, peer], 101);
    return [`huffma5 ${DIRECTIONS[i]}`, ms.toFixed(1), peerMs.toFixed(1), (ms / peerMs).toFixed(2)];
  });
}

function memoryRows(
  { format, ours, size }: Contest,
  text: Uint8Array,
  scale: number,
  other: string | undefined,
): string[][] {
  writeRepeated("raw", text, size * scale);
  sh(`${ours.compress("raw")} > ours`);
  const lines: Record<string, string> = {
    compress: `${WEIGHED} ${ours.compress("raw")}`,
    decompress: `${WEIGHED} ${ours.decompress("ours")}`,
    ...format === "huffma5" && {
      "compress a pipe, temporary file": `cat raw | ${WEIGHED} ${HUFFMA}`,
      "compress a pipe, no permissions": `cat raw | ${WEIGHED} ${FILTER}`,
      "decompress a pipe": `cat ours | ${WEIGHED} ${FILTER} -d`,
      "decompress a pipe, all permissions": `cat ours | ${WEIGHED} ${HUFFMA} -d`,
    },
  };
  return Object.entries(lines).map(([work, line]) => [
    `${format} ${work}`,
    inputName(size * scale, "text"),
    ...[line, ...other ? [inCheckout(other, line)] : []].map((each) => peakMib(each).toFixed(0)),
  ]);
}

/** Prints the rows, if there are any. The last columns hold `figures`, and are aligned right. */
function printTable(labels: string[], figures: string[], rows: string[][]): void {
  if (rows.length === 0) return;
  const lines = alignColumns([[...labels, ...figures], ...rows], (i) => i >= labels.length);
  print(`${lines.join("\n")}\n\n`);
}

function measure(call: Call, seeds: Seeds, other: string | undefined): void {
  const contests = other ? contestsAgainst(other) : CONTESTS;
  const only = call.list("only");
  const isWanted = (name: string): boolean => only.length === 0 || only.includes(name);
  const wanted = contests.filter(({ format, ours }) =>
    isWanted(format) || isWanted(ours.name.split(",")[0])
  );
  const runs = call.number("runs", { min: 1, integer: true }) ?? 7;
  const scale = call.number("memory", { min: 1, integer: true });
  if (scale === undefined) {
    const speeds = wanted.flatMap((contest) => speedRows(contest, seeds, runs));
    printTable(["", "", "input", "peer"], ["our ms", "peer's ms", "speed ratio"], speeds);
    const starts = isWanted("start-up") ? startUpRows(seeds.text, other) : [];
    printTable(["1 KiB of text"], ["our ms", "peer's ms", "time ratio"], starts);
  } else {
    if (!isInstalled("/usr/bin/time")) throw new Failure("Cannot weigh: GNU time is not installed");
    const firsts = wanted.filter(({ format }, i) => format !== wanted[i - 1]?.format);
    const peaks = firsts.flatMap((contest) => memoryRows(contest, seeds.text, scale, other));
    printTable(["", "input"], ["peak MiB", ...other ? ["other's MiB"] : []], peaks);
  }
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
      choices: [...FORMAT_NAMES, "installed", "start-up"],
      help: "just this",
    },
    skewed: { value: "FILE", help: "the skewed data to repeat" },
    runs: { value: "N", help: "take the median of N runs (7)" },
    against: { value: "DIR", help: "take another checkout of huffma for the peer" },
    memory: { value: "N", help: "measure memory instead, at N times the sizes" },
  },
  notes: "FILE is the text to repeat; by default one is generated.",
  async run(call) {
    const seeds = {
      text: await readSeed(call.operands[0]) ?? generatedText(),
      skewed: await readSeed(call.text("skewed")) ?? generatedSkewed(),
      noise: generatedNoise(),
    };
    const other = call.text("against");
    const folder = other && fromCaller(other);
    await inScratchFolder(() => measure(call, seeds, folder));
    return 0;
  },
};

try {
  const call = new Call(Deno.args, bench.options);
  if (call.flag("help")) print(commandHelp(bench).replace("huffma", "deno task bench"));
  else await bench.run(call);
} catch (error) {
  Deno.exit(report(error));
}
