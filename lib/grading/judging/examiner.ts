// Puts cases to one program, and judges what comes back.

import { equalBytes } from "../../bits/bytes.ts";
import type { Case } from "../cases/case.ts";
import { repetitiveCase, slowSize } from "../cases/fresh.ts";
import type { Direction } from "../results.ts";
import type { Program, Run } from "../running/program.ts";
import type { Settings } from "../settings.ts";
import { judgeDecoded } from "./decoded_output.ts";
import {
  copyFinding,
  isReadByUs,
  judgeBytes,
  judgeSize,
  looksStored,
  NEVER_COMPRESSES,
} from "./encoded_output.ts";
import {
  endingFinding,
  failure,
  type Finding,
  isRefusal,
  mistaken,
  PASS,
  withStderr,
} from "./finding.ts";
import { Patience } from "./patience.ts";

/** Bits written as the characters 0 and 1 stay within this, and so get a diagnosis. */
const OUTPUT_FACTOR = 10;
/** A line of debugging text for each byte stays within this. */
const MESSAGE_FACTOR = 200;
const OUTPUT_SLACK = 1 << 20;
const MAX_SLACK = 64 << 20;

const NO_FILE = mistaken(
  "no-output",
  "It did not write its output file.",
  "Check that it understands these arguments, and writes to the path that it is given.",
);

export type Findings = Partial<Record<Direction, Finding>>;

export class Examiner {
  readonly #patience: Record<Direction, Patience>;
  /** While shrinking, runs are cut short and do not count towards giving up. */
  isShrinking = false;
  #onlyStores: boolean | undefined;

  constructor(private readonly program: Program, private readonly settings: Settings) {
    const { timeout } = settings;
    this.#patience = { compress: new Patience(timeout), decompress: new Patience(timeout) };
  }

  hasGivenUp(direction: Direction): boolean {
    return this.#patience[direction].givenUpOn !== undefined;
  }

  /** Runs the program once. `judge` gets the run, and its failure if it did not end well. */
  async #run(
    tried: Case,
    direction: Direction,
    input: Uint8Array,
    judge: (run: Run, failed: Finding | undefined) => Finding,
  ): Promise<Finding> {
    const { format, invocations, memoryLimit } = this.settings;
    const patience = this.#patience[direction];
    if (patience.givenUpOn) {
      const message = "Not run: the program had passed this limit again and again.";
      return { ...failure(patience.givenUpOn, message), skipped: true };
    }
    const size = Math.max(
      tried.encoded().length,
      tried.kind === "invalid" ? 0 : tried.input().length,
    );
    const scale = 1 + size / slowSize(format);
    // Small inputs say nothing of how long a program may take on large ones.
    const base = size > slowSize(format) / 100
      ? this.settings.timeout
      : this.isShrinking
      ? patience.hastySeconds
      : patience.seconds;
    const run = await this.program.run({
      invocation: invocations[direction]!,
      input,
      inputName: direction === "compress" ? "input" : `input${format.suffix}`,
      piped: tried.piped ?? false,
      seconds: base * scale,
      outputBytes: Math.min(OUTPUT_FACTOR * size + OUTPUT_SLACK, 2 * size + MAX_SLACK),
      messageBytes: MESSAGE_FACTOR * size + OUTPUT_SLACK,
    });
    const failed = endingFinding(run, base * scale, memoryLimit);
    const verdict = failed?.verdict;
    if (verdict !== "timeout" && verdict !== "memory-limit") patience.ended(run.seconds / scale);
    else if (!this.isShrinking) patience.ranAway(verdict);
    return withStderr(judge(run, failed), run);
  }

  #encode(tried: Case, judge: (output: Uint8Array) => Finding): Promise<Finding> {
    return this.#run(
      tried,
      "compress",
      tried.input(),
      ({ output }, failed) => failed ?? (output ? judge(output) : NO_FILE),
    );
  }

  #decode(tried: Case, encoded: Uint8Array): Promise<Finding> {
    return this.#run(tried, "decompress", encoded, ({ output }, failed) => {
      return failed ??
        (output ? judgeDecoded(tried.input(), output, this.settings.format.name) : NO_FILE);
    });
  }

  #refuse(tried: Case): Promise<Finding> {
    return this.#run(tried, "decompress", tried.encoded(), (run, failed) => {
      if (failed?.verdict === "crash" && isRefusal(run)) return PASS;
      return failed ?? mistaken(
        "accepted-invalid",
        "It exited with code 0 on an invalid file.",
        "Check each read and each field; say what is wrong on stderr, and exit with code 1.",
      );
    });
  }

  /** A small case cannot tell a header from a failure to compress, so this asks with a long one. */
  async #neverCompresses(): Promise<boolean> {
    if (this.#onlyStores === undefined) {
      this.#onlyStores = false;
      const probe = repetitiveCase(this.settings.seed, this.settings);
      await this.#encode(probe, (output) => {
        this.#onlyStores = looksStored(probe, output);
        return PASS;
      });
    }
    return this.#onlyStores;
  }

  /** Where a round trip fails, our own codec stands in for each half to see which is at fault. */
  async #roundTrip(tried: Case): Promise<Findings> {
    let theirs: Uint8Array | undefined;
    let compress = await this.#encode(tried, (output) => {
      const copied = copyFinding(tried, output);
      if (!copied) theirs = output;
      return copied ?? judgeSize(tried, output, this.settings.sizeMargin);
    });
    if (theirs && looksStored(tried, theirs) && await this.#neverCompresses()) {
      [compress, theirs] = [NEVER_COMPRESSES, undefined];
    }
    await this.program.forget();
    const decompress = await this.#decode(tried, theirs ?? tried.encoded());
    if (decompress.verdict === "pass") return { compress, decompress };
    if (!theirs) {
      const message = "It has nothing to decode, as the encoder failed on this input.";
      const { verdict } = decompress;
      const isStuck = verdict !== "wrong-output" && verdict !== "crash";
      return {
        compress,
        decompress: isStuck ? decompress : { ...failure(verdict, message), skipped: true },
      };
    }
    if (isReadByUs(tried, theirs, this.settings)) return { compress, decompress };
    const readsOurs = !equalBytes(theirs, tried.encoded()) && decompress.verdict !== "timeout" &&
      (await this.#decode(tried, tried.encoded())).verdict === "pass";
    const unread = mistaken(
      "round-trip",
      "Its own decoder does not get the input back from its output.",
      "The decoder runs in a fresh folder, so the output must hold all that it needs.",
    );
    return {
      compress: compress.verdict === "pass" ? unread : compress,
      decompress: readsOurs ? PASS : decompress,
    };
  }

  /** The findings for these directions. A round trip always gives both. */
  async examine(tried: Case, directions: readonly Direction[]): Promise<Findings> {
    if (tried.kind === "invalid") return { decompress: await this.#refuse(tried) };
    if (tried.kind === "valid" && !this.settings.format.course.fixesBytes) {
      return await this.#roundTrip(tried);
    }
    const findings: Findings = {};
    for (const direction of directions) {
      findings[direction] = direction === "compress"
        ? await this.#encode(tried, (output) => judgeBytes(tried, output, this.settings))
        : await this.#decode(tried, tried.encoded());
    }
    return findings;
  }
}
