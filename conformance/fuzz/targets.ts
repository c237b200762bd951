// What is fuzzed. A trial is made from its seed alone, so that any finding can be made again.

import { equalBytes, latin1 } from "../../lib/bits/bytes.ts";
import { HuffmaError } from "../../lib/errors.ts";
import {
  diagnose,
  DIAGNOSED_FORMATS,
  type DiagnosedFormat,
  formatDiagnosis,
} from "../../lib/diagnose/mod.ts";
import { explainFile } from "../../lib/explain/explain_file.ts";
import { renderPage } from "../../lib/explain/page/render.ts";
import { formatExplanation } from "../../lib/explain/text_report.ts";
import type { Format, FormatName } from "../../lib/formats/format.ts";
import { FORMATS } from "../../lib/formats/table.ts";
import { parseRubric, RubricError } from "../../lib/grading/assignment/rubric/mod.ts";
import { compress } from "../../lib/mod.ts";
import type { Random } from "../../lib/samples/random.ts";
import { damaged } from "../../lib/testing/damage.ts";
import { checkDecodersAgree, tunedOutcome } from "../../lib/testing/decoder_agreement.ts";
import { loadSuite } from "../../lib/suite/suite.ts";

export interface FuzzTrial {
  /** What is saved, by file name, if the trial fails. */
  files: Record<string, Uint8Array>;
  /** Throws at anything but a result, or one of our own errors. */
  run(): void;
}

export type FuzzTarget = (random: Random) => FuzzTrial;

const LONGEST_SAMPLE = 100_000;
const SHORT_SAMPLE = 2000;

interface FuzzSample {
  input: Uint8Array | undefined;
  encoded: Uint8Array;
}

const samples = new Map<FormatName, FuzzSample[]>();

/** One of the suite's cases; mostly a short one, since those run so much faster. */
function sampleOf(format: FormatName, random: Random): FuzzSample {
  if (!samples.has(format)) {
    const all = loadSuite(format).cases.filter(({ tags }) => !tags.includes("large"));
    samples.set(
      format,
      all.map(({ kind, input, encoded }) => ({
        input: kind === "invalid" ? undefined : input(),
        encoded: encoded(),
      })),
    );
  }
  const longest = random.below(8) ? SHORT_SAMPLE : LONGEST_SAMPLE;
  return random.pick(samples.get(format)!.filter(({ input }) => (input?.length ?? 0) <= longest));
}

/** A damaged golden, or now and then noise. */
function hostileFile({ encoded }: FuzzSample, random: Random): Uint8Array {
  return random.below(16) ? damaged(encoded, random) : random.bytes(random.below(1200));
}

function decoder(format: Format): FuzzTarget {
  return (random) => {
    const bytes = hostileFile(sampleOf(format.name, random), random);
    const chunkSize = random.pick([1, 7, 1000, Infinity, Infinity]);
    return {
      files: { [`file${format.suffix}`]: bytes },
      run: () => void checkDecodersAgree(format, bytes, chunkSize),
    };
  };
}

function explainer(format: Format): FuzzTarget {
  return (random) => {
    const bytes = hostileFile(sampleOf(format.name, random), random);
    const source = random.pick(["compressed", "compressed", "compressed", undefined] as const);
    const window = {
      [random.pick(["from", "fromOffset"])]: random.pick([0, 0, 3, 900, 2 ** 40]),
      count: random.pick([1, 40]),
    };
    return {
      files: { [`file${format.suffix}`]: bytes },
      run() {
        try {
          const subject = { open: () => [bytes], size: bytes.length, format, source };
          const explanation = explainFile(subject, window);
          formatExplanation(explanation, "file");
          renderPage(explanation, "file");
          const outcome = source && tunedOutcome(format, bytes);
          const refused = outcome === "truncated" || outcome === "corrupt";
          if (refused && explanation.error?.code !== outcome) {
            throw new Error(`the file is ${outcome}, but explain does not say so`);
          }
        } catch (error) {
          if (!(error instanceof HuffmaError)) throw error;
        }
      },
    };
  };
}

function diagnoser(format: DiagnosedFormat): FuzzTarget {
  return (random) => {
    const sample = sampleOf(format, random);
    const input = sample.input ?? random.bytes(random.below(40));
    const output = random.below(4)
      ? hostileFile(sample, random)
      : compress(damaged(input, random), format);
    return {
      files: { input, output },
      run() {
        const diagnosis = diagnose(input, output, format);
        formatDiagnosis(diagnosis);
        if (!diagnosis.conforms && equalBytes(output, compress(input, format))) {
          throw new Error("the right output does not conform");
        }
      },
    };
  };
}

const RULES = ["cookie", "counts", "tie-leaves"];
const RUBRICS = [
  "# Marks\ncookie 5\ncounts = 2.5\ntie-leaves: 10 points\n",
  '\xef\xbb\xbfRule,Points,Note\r\ncookie,5,"a, ""b""\r\nc"\r\ncounts,1e1,\r\nTotal,15,\r\n',
  "sep=;\nrule;points\ncookie;2,5\ncounts;1.000\n",
  "| rule | points |\n|---|---|\n| cookie | 5 |\n",
  '{"cookie": 5, "counts": "2", "tie-leaves": {"a": [null]}}',
  '[{"rule": "cookie", "points": 5}, {"id": "counts", "marks": 1}, null, "x"]',
  `\xff\xfe${[..."cookie\t5\r\ncounts\t3\r\n"].join("\0")}\0`,
].map(latin1);

const rubricReader: FuzzTarget = (random) => {
  const bytes = hostileFile({ input: undefined, encoded: random.pick(RUBRICS) }, random);
  return {
    files: { rubric: bytes },
    run() {
      try {
        for (const [rule, points] of parseRubric(bytes, RULES)) {
          if (!RULES.includes(rule) || !Number.isFinite(points) || points < 0) {
            throw new Error(`the rubric gives ${points} points to ${rule}`);
          }
        }
      } catch (error) {
        if (!(error instanceof RubricError) || /\p{Cc}/u.test(error.message)) throw error;
      }
    },
  };
};

export const TARGETS: Record<string, FuzzTarget> = Object.fromEntries([
  ...FORMATS.map((format) => [`decode-${format.name}`, decoder(format)]),
  ...FORMATS.map((format) => [`explain-${format.name}`, explainer(format)]),
  ...DIAGNOSED_FORMATS.map((format) => [`diagnose-${format}`, diagnoser(format)]),
  ["rubric", rubricReader],
]);
