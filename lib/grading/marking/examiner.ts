// Puts cases to one program, and judges what comes back.

import { equalBytes } from "../../bits/bytes.ts";
import { DIRECTIONS } from "../../formats/format.ts";
import { Random } from "../../samples/random.ts";
import { type Case, experimentOf, isHidden } from "../assignment/cases/case.ts";
import { skewed } from "../assignment/cases/fresh.ts";
import type { Settings } from "../assignment/settings.ts";
import type { Direction } from "../results.ts";
import type { AnswerKey } from "./answer_key.ts";
import { Cookies } from "./cookies.ts";
import { failure, type Finding, isRefusal, mistaken, PASS, withMessages } from "./finding.ts";
import type { JudgedRun } from "./judged_run.ts";
import {
  copyFinding,
  judgeEquality,
  judgeLayout,
  judgeSize,
  looksStored,
  NEVER_COMPRESSES,
} from "./outputs.ts";
import type { Purpose, Runner, RunOutcome } from "./runner.ts";

/** Long enough for every method to shrink it, even behind a large header. */
const REPETITIVE_BYTES = 7000;

const NO_FILE = mistaken(
  "no-output",
  "It did not write its output file.",
  "Check that it understands these arguments, and writes to the path that it is given.",
);

const INPUT_DESTROYED = mistaken(
  "input-destroyed",
  "It changed, emptied or removed its own input file.",
  'Open the input for reading only. O_TRUNC, or the mode "w", empties a file as it is opened.',
);

const ACCEPTED_INVALID = mistaken(
  "accepted-invalid",
  "It exited with code 0 on an invalid file.",
  "Check each read and each field; say what is wrong on stderr, and exit with code 1.",
);

const NOT_READ_BACK = mistaken(
  "round-trip",
  "Its own decoder does not get the input back from its output.",
  "The fault may be in either half. The decoder runs in a fresh folder, so the output must hold " +
    "all that it needs.",
);

/** A judged run, less what follows from its case. */
type Judged = Omit<JudgedRun, "tried" | "direction" | "input" | "encoded">;

export type ByDirection<Item> = Partial<Record<Direction, Item>>;

export class Examiner {
  /** Absent where the format has no cookie, or the layout is not ours. */
  readonly cookies: Cookies | undefined;
  #onlyStores: boolean | undefined;

  constructor(
    readonly runner: Runner,
    readonly key: AnswerKey,
    private readonly settings: Settings,
  ) {
    const { format, cookie, reference } = settings;
    if (format.course.cookie && !reference) this.cookies = new Cookies(format, cookie);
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

  #judged({ failed, ...outcome }: RunOutcome, fed: Uint8Array, ofOutput?: Finding): Judged {
    let finding = failed ?? ofOutput ?? NO_FILE;
    if (finding.verdict !== "pass" && outcome.run?.inputChanged) {
      finding = {
        ...finding,
        ...failed ? { mistakes: INPUT_DESTROYED.mistakes } : INPUT_DESTROYED,
      };
    }
    return { ...outcome, fed, finding: withMessages(finding, outcome.run) };
  }

  async #encode(
    tried: Case,
    purpose: Purpose,
    judge: (output: Uint8Array) => Finding | Promise<Finding>,
  ): Promise<Judged> {
    const outcome = await this.#run(tried, "compress", tried.input(), purpose);
    if (!outcome.output) return this.#judged(outcome, tried.input());
    const output = this.cookies?.standardised(outcome.output, tried.encoded()) ?? outcome.output;
    return this.#judged({ ...outcome, output }, tried.input(), await judge(output));
  }

  async #decode(tried: Case, purpose: Purpose, fed: Uint8Array, cookie?: Uint8Array) {
    const file = this.cookies?.fed(fed, cookie) ?? fed;
    const outcome = await this.#run(tried, "decompress", file, purpose);
    const { output } = outcome;
    return this.#judged(
      outcome,
      fed,
      output && judgeEquality(tried.input(), output, "an original"),
    );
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
      : this.#judged(outcome, fed, ACCEPTED_INVALID);
  }

  async #judgeEncoding(tried: Case, output: Uint8Array, purpose: Purpose): Promise<Finding> {
    const { judging, format, reference, sizeMargin } = this.settings;
    if (judging === "bytes") {
      return format.course.fixesBytes && !reference
        ? judgeLayout(tried, output, format)
        : judgeEquality(tried.encoded(), output, "an encoding");
    }
    if (equalBytes(output, tried.encoded())) return PASS;
    const decoded = await this.key.decode(tried, output, purpose);
    return decoded.verdict === "pass" ? judgeSize(tried, output, sizeMargin) : decoded;
  }

  /** A small case cannot tell a header from a failure to compress, so this asks with a long one. */
  async #neverCompresses(purpose: Purpose): Promise<boolean> {
    const { seed, format } = this.settings;
    if (this.#onlyStores === undefined) {
      const probe = experimentOf(skewed(new Random(seed), REPETITIVE_BYTES), format);
      const { output } = await this.#encode(probe, purpose, () => PASS);
      this.#onlyStores = output !== undefined && looksStored(probe, output);
    }
    return this.#onlyStores;
  }

  /** Where a round trip fails, our own codec stands in for each half to see which is at fault. */
  async #roundTrip(tried: Case, purpose: Purpose): Promise<Required<ByDirection<Judged>>> {
    const compress = await this.#encode(
      tried,
      purpose,
      (output) => copyFinding(tried, output) ?? judgeSize(tried, output, this.settings.sizeMargin),
    );
    let theirs = compress.output && !copyFinding(tried, compress.output)
      ? compress.output
      : undefined;
    const ours = tried.encoded();
    if (theirs && looksStored(tried, theirs) && !equalBytes(theirs, ours)) {
      if (await this.#neverCompresses(purpose)) {
        [compress.finding, theirs] = [NEVER_COMPRESSES, undefined];
      }
    }
    const decompress = await this.#decode(tried, purpose, theirs ?? ours);
    const { verdict } = decompress.finding;
    if (verdict === "pass" || verdict === "not-run") return { compress, decompress };
    if (!theirs) {
      const finding = failure(
        verdict,
        "It has nothing to decode, as the encoder failed on this input.",
      );
      return { compress, decompress: { fed: ours, finding, followsOther: true } };
    }
    if ((await this.key.decode(tried, theirs, purpose)).verdict === "pass") {
      return { compress, decompress };
    }
    const onOurs = verdict === "timeout" ? undefined : await this.#decode(tried, purpose, ours);
    const readsOurs = onOurs?.finding.verdict === "pass";
    if (compress.finding.verdict === "pass") {
      compress.finding = readsOurs
        ? { ...NOT_READ_BACK, message: `${NOT_READ_BACK.message} ${decompress.finding.message}` }
        : NOT_READ_BACK;
      if (!readsOurs) compress.followsOther = true;
    }
    if (readsOurs) return { compress, decompress: onOurs };
    const message =
      `${decompress.finding.message} The fault may be in either half of the round trip.`;
    const finding = { ...decompress.finding, message };
    return { compress, decompress: { ...decompress, finding, mayBeEncoders: true } };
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
