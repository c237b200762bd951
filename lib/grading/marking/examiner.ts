// Puts cases to one program, and judges what comes back.

import { equalBytes } from "../../bits/bytes.ts";
import { DIRECTIONS } from "../../formats/format.ts";
import { type Case, experimentOf, isHidden } from "../assignment/cases/case.ts";
import type { Settings } from "../assignment/settings.ts";
import type { Direction } from "../results.ts";
import type { AnswerKey } from "./answer_key.ts";
import { Cookies } from "./cookies.ts";
import { failure, type Finding, isRefusal, mistaken, PASS, withMessages } from "./finding.ts";
import type { JudgedRun } from "./judged_run.ts";
import { neverShrinks } from "./never_shrinks.ts";
import { copyFinding, judgeEquality, judgeLayout, judgeSize, PROGRAM_NAMES } from "./outputs.ts";
import type { Purpose, Runner, RunOutcome } from "./runner.ts";

function noFile(direction: Direction): Finding {
  return mistaken(
    "no-output",
    `${PROGRAM_NAMES[direction]} did not write its output file.`,
    "Check that it understands these arguments, and writes to the path that it is given.",
  );
}

function inputDestroyed(direction: Direction): Finding {
  return mistaken(
    "input-destroyed",
    `${PROGRAM_NAMES[direction]} changed, emptied or removed its own input file.`,
    'Open the input for reading only. O_TRUNC, or the mode "w", empties a file as it is opened.',
  );
}

const ACCEPTED_INVALID = mistaken(
  "accepted-invalid",
  "The decoder exited with code 0 on an invalid file.",
  "Check each read and each field; say what is wrong on stderr, and exit with code 1.",
);

const EMPTY_FILE = failure(
  "wrong-output",
  "The encoder wrote an empty file, though its input is not empty.",
);

function notReadBack(message: string): Finding {
  return failure("wrong-output", message, [{ id: "round-trip", message }]);
}

/** Whether a decoder that failed has still made the whole original, in its file or on stdout. */
function madeOriginal({ run }: RunOutcome, original: Uint8Array): boolean {
  return original.length > 0 &&
    [run?.output, run?.printed].some((bytes) => bytes && equalBytes(bytes, original));
}

/** A judged run, less what follows from its case. */
type Judged = Omit<JudgedRun, "tried" | "direction" | "input" | "encoded">;

export type ByDirection<Item> = Partial<Record<Direction, Item>>;

export class Examiner {
  /** Absent where the format has no cookie, or the layout is not ours. */
  readonly cookies: Cookies | undefined;
  /** What `neverShrinks` has found. */
  #shrinking: Finding | undefined;

  /** `unbuilt` says why a direction has no program. Only the other may be asked for. */
  constructor(
    readonly runner: Runner,
    readonly key: AnswerKey,
    readonly settings: Settings,
    readonly unbuilt: ByDirection<string> = {},
  ) {
    const { format, cookie, reference, judging } = settings;
    const isOurLayout = !reference && judging !== "round-trip";
    if (format.course.cookie && isOurLayout) this.cookies = new Cookies(format, cookie);
  }

  /**
   * An examiner whose verdicts serve only to learn which run comes next. It runs no reference, and
   * takes on trust that the encoder compresses.
   */
  scout(): Examiner {
    const { runner, key, settings, unbuilt } = this;
    const trusting = { ...key, decode: () => Promise.resolve(PASS) };
    const scout = new Examiner(runner, settings.reference ? trusting : key, settings, unbuilt);
    scout.#shrinking = PASS;
    return scout;
  }

  #run(tried: Case, direction: Direction, fed: Uint8Array, purpose: Purpose): Promise<RunOutcome> {
    const input = tried.kind === "invalid" ? undefined : tried.input();
    const size = Math.max(tried.encoded().length, input?.length ?? 0);
    const original = direction === "decompress" ? input : undefined;
    // An encoder must not leave a copy for its decoder, nor any run leave a hidden case behind.
    const isIsolated = isHidden(tried) ||
      (direction === "compress" && this.settings.judging === "round-trip");
    const job = { direction, fed, size, piped: tried.piped, original, isIsolated };
    return this.runner.run(job, purpose);
  }

  #judged(
    direction: Direction,
    { failed, ...outcome }: RunOutcome,
    fed: Uint8Array,
    ofOutput?: Finding,
  ): Judged {
    let finding = failed ?? ofOutput ?? noFile(direction);
    if (finding.verdict !== "pass" && outcome.run?.inputChanged) {
      const destroyed = inputDestroyed(direction);
      finding = { ...finding, ...failed ? { mistakes: destroyed.mistakes } : destroyed };
    }
    return { ...outcome, fed, finding: withMessages(finding, outcome.run) };
  }

  async #encode(
    tried: Case,
    purpose: Purpose,
    judge: (output: Uint8Array) => Finding | Promise<Finding>,
  ): Promise<Judged> {
    const outcome = await this.#run(tried, "compress", tried.input(), purpose);
    if (!outcome.output) return this.#judged("compress", outcome, tried.input());
    const output = this.cookies?.standardised(outcome.output, tried.encoded()) ?? outcome.output;
    return this.#judged("compress", { ...outcome, output }, tried.input(), await judge(output));
  }

  async #decode(tried: Case, purpose: Purpose, fed: Uint8Array, cookie?: Uint8Array) {
    const file = this.cookies?.fed(fed, cookie) ?? fed;
    const outcome = await this.#run(tried, "decompress", file, purpose);
    const { output } = outcome;
    const ofOutput = output &&
      judgeEquality(tried.input(), output, "an original", PROGRAM_NAMES.decompress);
    return this.#judged("decompress", outcome, fed, ofOutput);
  }

  /** Feeds the decoder the encoding that is due, with whichever cookie it takes. */
  async #decodeDue(tried: Case, purpose: Purpose): Promise<Judged> {
    if (!this.cookies) return await this.#decode(tried, purpose, tried.encoded());
    let first: Judged | undefined;
    for (const cookie of this.cookies.toFeed()) {
      const judged = await this.#decode(tried, purpose, tried.encoded(), cookie);
      if (judged.finding.verdict === "pass") {
        // A decoder that refuses a cookie may well write nothing, which is right for empty input.
        if (tried.input().length > 0) this.cookies.accept(cookie);
        return judged;
      }
      first ??= judged;
      if (judged.finding.verdict === "timeout") break;
    }
    return first!;
  }

  async #refuse(tried: Case, purpose: Purpose): Promise<Judged> {
    const fed = tried.encoded();
    const outcome = await this.#run(tried, "decompress", this.cookies?.fed(fed) ?? fed, purpose);
    const refused = outcome.failed?.verdict === "crash" && isRefusal(outcome.run!);
    return refused
      ? { ...outcome, fed, finding: PASS }
      : this.#judged("decompress", outcome, fed, ACCEPTED_INVALID);
  }

  /** The failure of an output that is no shorter than its input, if the encoder's never are. */
  async #unshrunk(tried: Case, output: Uint8Array, purpose: Purpose): Promise<Finding | undefined> {
    if (output.length < tried.input().length || equalBytes(output, tried.encoded())) return;
    const finding = this.#shrinking ?? await neverShrinks(this, purpose);
    // An answer that was skipped for lack of time is asked for again.
    if (finding.skipped) return finding.verdict === "not-run" ? finding : undefined;
    this.#shrinking = finding;
    return finding.verdict === "pass" ? undefined : finding;
  }

  async #judgeEncoding(tried: Case, output: Uint8Array, purpose: Purpose): Promise<Finding> {
    const { judging, format, reference } = this.settings;
    if (judging === "bytes") {
      return format.course.fixesBytes && !reference
        ? judgeLayout(tried, output, format)
        : judgeEquality(tried.encoded(), output, "an encoding", PROGRAM_NAMES.compress);
    }
    if (equalBytes(output, tried.encoded())) return PASS;
    const decoded = await this.key.decode(tried, output, purpose, this.runner);
    if (decoded.verdict !== "pass") return decoded;
    return await this.#unshrunk(tried, output, purpose) ?? judgeSize(tried, output, this.settings);
  }

  get #keyName(): string {
    return this.settings.reference ? "the reference" : "huffma";
  }

  /** The encoder's run, and its output if that is an encoding and not the input over again. */
  async #encodeOwn(tried: Case, purpose: Purpose): Promise<[Judged, Uint8Array | undefined]> {
    let encoding: Uint8Array | undefined;
    const judged = await this.#encode(tried, purpose, async (output) => {
      const stored = await this.#unshrunk(tried, output, purpose) ?? copyFinding(tried, output);
      if (!stored) encoding = output;
      return stored ?? judgeSize(tried, output, this.settings);
    });
    return [judged, encoding];
  }

  /** With no decoder of its own, an encoder passes only where the key's decoder can read it. */
  async #encodeAlone(tried: Case, purpose: Purpose): Promise<Judged> {
    const [judged, encoding] = await this.#encodeOwn(tried, purpose);
    if (judged.finding.verdict !== "pass") return judged;
    const read = await this.key.decode(tried, encoding!, purpose);
    if (read.verdict === "pass" || read.verdict === "not-run") return { ...judged, finding: read };
    const message = `${this.unbuilt.decompress} So nothing shows that the encoder is right: ` +
      `${this.#keyName} cannot read its output.`;
    return { ...judged, finding: failure("build-failed", message), followsOther: true };
  }

  /** With no file from its own encoder, a decoder passes only where it can read the key's. */
  async #decodeAlone(tried: Case, purpose: Purpose): Promise<Judged> {
    const fed = tried.encoded();
    const judged = await this.#decode(tried, purpose, fed);
    if (judged.finding.verdict === "pass" || judged.finding.verdict === "not-run") return judged;
    const why = this.unbuilt.compress ?? "The encoder failed on this input.";
    const message = `${why} So nothing shows that the decoder is right: it cannot read ` +
      `${this.#keyName}'s encoding.`;
    const finding = failure(
      this.unbuilt.compress ? "build-failed" : judged.finding.verdict,
      message,
    );
    return { fed, finding, followsOther: true };
  }

  /** Where a round trip fails, the key stands in for each half to see which is at fault. */
  async #roundTrip(tried: Case, purpose: Purpose): Promise<ByDirection<Judged>> {
    if (this.unbuilt.decompress) return { compress: await this.#encodeAlone(tried, purpose) };
    if (this.unbuilt.compress) return { decompress: await this.#decodeAlone(tried, purpose) };
    const [compress, theirs] = await this.#encodeOwn(tried, purpose);
    if (!theirs) {
      return { compress, decompress: await this.#decodeAlone(tried, purpose) };
    }
    const decompress = await this.#decode(tried, purpose, theirs);
    const { verdict } = decompress.finding;
    if (verdict === "pass" || verdict === "not-run") return { compress, decompress };
    if (theirs.length === 0 && tried.input().length > 0) {
      return {
        compress: { ...compress, finding: withMessages(EMPTY_FILE, compress.run) },
        decompress: await this.#decodeAlone(tried, purpose),
      };
    }
    const isEncodingRight = madeOriginal(decompress, tried.input()) ||
      (await this.key.decode(tried, theirs, purpose)).verdict === "pass";
    if (isEncodingRight) return { compress, decompress };
    const onKeys = verdict === "timeout"
      ? undefined
      : await this.#decode(tried, purpose, tried.encoded());
    const failedWith = (message: string, more?: Pick<Judged, "followsOther">): Judged =>
      compress.finding.verdict === "pass"
        ? { ...compress, finding: notReadBack(message), ...more }
        : compress;
    if (onKeys?.finding.verdict === "pass") {
      const message = "The encoder's output cannot be read back by its own decoder, which does " +
        `read ${this.#keyName}'s encoding of this input.`;
      return { compress: failedWith(message), decompress: onKeys };
    }
    const message = "The decoder does not get the input back from the encoder's output.";
    return {
      compress: failedWith(message, { followsOther: true }),
      decompress: { ...decompress, mayBeEncoders: true },
    };
  }

  async #judge(tried: Case, direction: Direction, purpose: Purpose): Promise<ByDirection<Judged>> {
    if (tried.kind === "invalid") return { decompress: await this.#refuse(tried, purpose) };
    if (tried.kind === "valid" && this.settings.judging === "round-trip") {
      return await this.#roundTrip(tried, purpose);
    }
    if (direction === "decompress") return { decompress: await this.#decodeDue(tried, purpose) };
    const judge = (output: Uint8Array) => this.#judgeEncoding(tried, output, purpose);
    return { compress: await this.#encode(tried, purpose, judge) };
  }

  /** Runs the encoder on any input, and does not judge what it writes. */
  encode(input: Uint8Array, purpose: Purpose): Promise<RunOutcome> {
    return this.#run(experimentOf(input, this.settings.format), "compress", input, purpose);
  }

  /** Judges one direction of a case. A round trip gives the other direction too. */
  async examine(tried: Case, asked: Direction, purpose: Purpose): Promise<ByDirection<JudgedRun>> {
    const judged = await this.#judge(tried, asked, purpose);
    const runs: ByDirection<JudgedRun> = {};
    for (const direction of DIRECTIONS) {
      const run = judged[direction];
      if (!run) continue;
      const encoded = direction === "decompress" ? run.fed : tried.encoded();
      const input = tried.kind === "invalid" ? encoded : tried.input();
      runs[direction] = { ...run, tried, direction, input, encoded };
    }
    return runs;
  }
}
