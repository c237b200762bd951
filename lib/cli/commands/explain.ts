import { basename } from "node:path";
import { explainFile, type FileToExplain } from "../../explain/explain_file.ts";
import type { Explanation, StepWindow } from "../../explain/explanation.ts";
import { renderPage } from "../../explain/page/render.ts";
import { formatExplanation } from "../../explain/text_report.ts";
import { nameOfInput } from "../../io/input_file.ts";
import { Progress } from "../../io/progress.ts";
import { BLOCK_SIZE, fileChanged } from "../../io/source.ts";
import { print } from "../../io/stdio.ts";
import { readWhole, writeWhole } from "../../io/whole_file.ts";
import { type Call, type Command, FORMAT_OPTION } from "../command.ts";
import { attempt, Failure, UsageError } from "../failure.ts";

/** A pipe cannot be read twice, so it is kept in memory, up to this size. */
const MAX_PIPED = 128 << 20;
/** How many steps text and JSON list by default, and at most. */
const LISTING = { usual: 40, most: 50_000 };
/** The same for an HTML page. */
const PAGE = { usual: 256, most: 4096 };
const CHUNK_SIZE = BLOCK_SIZE / 16;

type Contents = Pick<FileToExplain, "open" | "size" | "mode" | "fileName">;

function refuseBoth(call: Call, one: string, other: string): void {
  if (call.flag(one) && call.flag(other)) {
    throw new UsageError(`--${one} and --${other} cannot be given together`);
  }
}

function windowOf(call: Call): StepWindow {
  refuseBoth(call, "from", "from-offset");
  const { usual, most } = call.flag("html") ? PAGE : LISTING;
  return {
    from: call.number("from", { min: 0, integer: true }),
    fromOffset: call.number("from-offset", { min: 0, integer: true }),
    count: call.number("count", { min: 1, max: most, integer: true }) ?? usual,
  };
}

function inMemory(bytes: Uint8Array): Contents {
  return { open: () => [bytes], size: bytes.length };
}

function* chunksOf(file: Deno.FsFile, progress: Progress): Generator<Uint8Array, void> {
  for (let offset = 0;;) {
    const chunk = new Uint8Array(CHUNK_SIZE);
    file.seekSync(offset, Deno.SeekMode.Start);
    const length = file.readSync(chunk);
    if (!length) return;
    progress.update(offset += length);
    yield chunk.subarray(0, length);
  }
}

async function explainPath(
  path: string,
  explain: (contents: Contents) => Explanation,
): Promise<Explanation> {
  const status = path === "-" ? undefined : Deno.statSync(path);
  const facts = { fileName: path, mode: status?.isFile && status.mode || undefined };
  // Files in /proc have a size of 0 but are not empty, so they are read like pipes.
  if (!status?.isFile || status.size === 0) {
    return explain({ ...facts, ...inMemory(await readWhole(path, MAX_PIPED)) });
  }
  const file = Deno.openSync(path);
  const progress = new Progress(path, status.size);
  const finish = (): void => {
    const { size, mtime } = file.statSync();
    progress.clear();
    file.close();
    if (size !== status.size || mtime?.getTime() !== status.mtime?.getTime()) throw fileChanged();
  };
  try {
    return explain({ ...facts, size: status.size, open: () => chunksOf(file, progress) });
  } finally {
    finish();
  }
}

async function run(call: Call): Promise<number> {
  const text = call.text("text");
  const page = call.text("html");
  const [path] = call.operands;
  if (call.operands.length !== (text === undefined ? 1 : 0)) {
    throw new UsageError(
      "explain takes one file, or --text STRING",
      "Try: huffma explain --text abracadabra",
    );
  }
  refuseBoth(call, "plain", "compressed");
  refuseBoth(call, "text", "compressed");
  if (page === "-" && call.flag("json")) {
    throw new UsageError("--html - and --json cannot both write to stdout");
  }
  const window = windowOf(call);
  const isPlain = text !== undefined || call.flag("plain");
  const source = isPlain ? "plain" : call.flag("compressed") ? "compressed" : undefined;
  const explain = (contents: Contents): Explanation =>
    explainFile({ ...contents, format: call.format(), source }, window);

  const name = text === undefined
    ? nameOfInput(path)
    : `"${text.replace(/(?<=^.{60}).+/su, "...")}"`;
  const explanation = text === undefined
    ? await attempt(`explain ${name}`, () => explainPath(path, explain))
    : explain(inMemory(new TextEncoder().encode(text)));

  if (page !== undefined) {
    const html = renderPage(explanation, text === undefined ? basename(name) : name);
    await attempt(`write ${page}`, () => writeWhole(page, html, { inputs: call.operands }));
  }
  if (call.flag("json")) print(`${JSON.stringify(explanation, null, 2)}\n`);
  else if (page === undefined) print(formatExplanation(explanation, name));
  if (explanation.error) throw new Failure(`Cannot decode ${name}: ${explanation.error.message}`);
  return 0;
}

export const command: Command = {
  usage: [
    "explain [-F FORMAT] [--json] [--html OUT] [OPTION]... FILE",
    "explain [-F FORMAT] [--json] [--html OUT] [OPTION]... --text STRING",
  ],
  options: {
    "format": { ...FORMAT_OPTION, help: "the format; the default is the file's own, or huffma5" },
    "text": { value: "STRING", help: "explain the encoding of this text, as UTF-8" },
    "json": { help: "print the explanation as JSON" },
    "html": { value: "OUT", help: "write it as one self-contained page; - is stdout" },
    "from": { value: "N", help: "list the steps from byte N of the original" },
    "from-offset": { value: "N", help: "list the steps from byte N of the compressed file" },
    "count": {
      short: "n",
      value: "N",
      help: `list N steps (default ${LISTING.usual}; on a page, ${PAGE.usual})`,
    },
    "plain": { help: "take FILE as input to encode, whatever it looks like" },
    "compressed": { help: "take FILE as compressed, whatever it looks like" },
  },
  notes: "FILE may be compressed or plain, and - is stdin. Bytes are counted from 0.\n" +
    "Of a damaged file, all that can be read is shown, and the exit code is 1.",
  run,
};
