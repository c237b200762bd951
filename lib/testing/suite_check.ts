// Runs one format's whole conformance suite through a huffma command, however it was installed.

import { equalBytes } from "../bits/bytes.ts";
import { type Course, type Direction, DIRECTIONS, type FormatName } from "../formats/format.ts";
import { formatNamed } from "../formats/table.ts";
import { loadSuite, type SuiteCase } from "../suite/suite.ts";

interface CaseRun {
  code: number;
  stderr: string;
  /** Undefined where no output file was left. */
  output: Uint8Array | undefined;
  toStdout: boolean;
}

const AT_ONCE = 3;
const TIME_LIMIT_MS = 120_000;

/** Calls the command as the course does, in a folder of its own. */
async function call(
  argv: readonly string[],
  course: Course,
  direction: Direction,
  bytes: Uint8Array,
): Promise<CaseRun> {
  const folder = await Deno.makeTempDir({ prefix: "huffma-conformance-" });
  try {
    const { [direction]: words, outputSuffix } = course;
    const input = `${folder}/in${direction === "decompress" ? outputSuffix?.compress ?? "" : ""}`;
    const output = outputSuffix ? input + outputSuffix[direction] : `${folder}/out`;
    const paths: Record<string, string> = { "{in}": input, "{out}": output };
    const fromStdin = !words.includes("{in}");
    const toStdout = !words.includes("{out}") && !outputSuffix;
    // An lz78 file records this mode.
    if (!fromStdin) await Deno.writeFile(input, bytes, { mode: 0o644 });

    const child = new Deno.Command(argv[0], {
      args: [...argv.slice(1), ...words.map((word) => paths[word] ?? word)],
      stdin: fromStdin ? "piped" : "null",
      stdout: "piped",
      stderr: "piped",
      signal: AbortSignal.timeout(TIME_LIMIT_MS),
    }).spawn();
    // A command that refuses its input need not read all of it.
    const fed = fromStdin && ReadableStream.from([bytes]).pipeTo(child.stdin).catch(() => {});
    const [{ code, stdout, stderr }] = await Promise.all([child.output(), fed]);
    return {
      code,
      stderr: new TextDecoder().decode(stderr),
      output: toStdout ? stdout : await Deno.readFile(output).catch(() => undefined),
      toStdout,
    };
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

function faultInSuccess(
  outcome: CaseRun,
  expected: Uint8Array,
  warns: boolean,
): string | undefined {
  const { code, stderr, output } = outcome;
  if (code !== 0) return `exit ${code}: ${stderr}`;
  if (!output || !equalBytes(output, expected)) return "wrong output";
  if (warns !== (stderr !== "")) return warns ? "no warning" : `needless message: ${stderr}`;
  return undefined;
}

function faultInRefusal(outcome: CaseRun, { error }: SuiteCase): string | undefined {
  const { code, stderr, output, toStdout } = outcome;
  if (code !== 1) return `exit ${code}, not 1: ${stderr}`;
  if (!/^[^\n]+\n$/.test(stderr)) return `not one line: ${stderr}`;
  const named = /: (truncated|corrupt)\b/.exec(stderr)?.[1] ?? "wrong-format";
  if (named !== error) return `not refused as ${error}: ${stderr}`;
  return output && !toStdout ? "an output file was left" : undefined;
}

async function faultIn(
  argv: readonly string[],
  testCase: SuiteCase,
  direction: Direction,
): Promise<string | undefined> {
  const run = (bytes: Uint8Array) =>
    call(argv, formatNamed(testCase.format).course, direction, bytes);
  const encoded = testCase.encoded();
  if (testCase.kind === "invalid") return faultInRefusal(await run(encoded), testCase);
  return direction === "compress"
    ? faultInSuccess(await run(testCase.input()), encoded, false)
    : faultInSuccess(await run(encoded), testCase.input(), testCase.tags.includes("warning"));
}

/**
 * Runs every case through `argv` and the format's course arguments, and expects the suite's
 * bytes and huffma's error messages. Throws an error that lists each failure.
 */
export async function checkCommand(argv: readonly string[], format: FormatName): Promise<void> {
  const checks = loadSuite(format).cases.flatMap((testCase) =>
    DIRECTIONS
      .filter((direction) => testCase.kind === "valid" || direction === "decompress")
      .map((direction) => ({ testCase, direction }))
  );
  const failures: string[] = [];
  const waiting = checks.values();
  await Promise.all(Array.from({ length: AT_ONCE }, async () => {
    for (const { testCase, direction } of waiting) {
      const fault = await faultIn(argv, testCase, direction);
      if (fault) failures.push(`${format}/${testCase.name} (${direction}): ${fault.trim()}`);
    }
  }));
  if (failures.length === 0) return;
  throw new Error(
    `${failures.length} of ${checks.length} checks failed:\n${failures.sort().join("\n")}`,
  );
}
