// Has the workers explain the input, measure it and judge the output, and shows each result.

import type { ExplainedInput, InputRequest } from "../explain_input.ts";
import { MAX_INPUT } from "../limits.ts";
import type { OutputReport, OutputRequest } from "../report_output.ts";
import { Background } from "./background.ts";
import type { Refused } from "./controls.ts";
import { holdStep, markBusy, showExplanation, showReport, showSizes } from "./results.ts";

export type GivenInput = Omit<InputRequest, "from">;
export type GivenOutput = Pick<OutputRequest, "output">;

/** How many bytes of the input are listed before a first difference that the window moves to. */
const LEAD_IN = 16;
/** The pause before a new input is explained, as a multiple of the last drawing's time, and at most. */
const PAUSE_PER_DRAWING = 4;
const LONGEST_PAUSE = 300;

export class Session {
  /** The latest input, unless it was refused, and its explanation once that has come. */
  input: GivenInput | undefined;
  explained: ExplainedInput | undefined;
  #output: GivenOutput | Refused | undefined;
  /** Where the output's first wrong step starts in the input. */
  #wrongStep: number | undefined;
  /** The original, and the sizes of its encodings that have come so far. */
  #measured: { bytes: Uint8Array; sizes: Record<string, number> } | undefined;
  /** How many milliseconds the last explanation took to draw. */
  #drawingTime = 0;
  #pause: ReturnType<typeof setTimeout> | undefined;
  readonly #explainer: Background<"explainInput">;
  readonly #measurer: Background<"sizesOf">;
  readonly #judge: Background<"reportOutput">;

  /** `onExplained` is called once for each input. */
  constructor(workerScript: string, onExplained: (explained: ExplainedInput) => void) {
    const url = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));
    this.#explainer = new Background(url, "explainInput", (reply) => {
      if ("failure" in reply) return this.setInput({ refusal: reply.failure });
      const isNewInput = !this.explained;
      this.explained = reply.result;
      const start = performance.now();
      showExplanation(reply.result);
      this.#drawingTime = performance.now() - start;
      if (this.#wrongStep !== undefined) holdStep(this.#wrongStep);
      if (!isNewInput) return;
      onExplained(reply.result);
      this.#measure(reply.result);
      this.setOutput(this.#output);
    });
    this.#measurer = new Background(url, "sizesOf", (reply) => {
      if ("failure" in reply) return showSizes();
      const { bytes, sizes } = this.#measured!;
      const isFirstPart = Object.keys(sizes).length === 0;
      showSizes(Object.assign(sizes, reply.result));
      if (isFirstPart) this.#measurer.request({ bytes, adaptive: true });
    });
    this.#judge = new Background(url, "reportOutput", (reply) => {
      if ("failure" in reply) showReport(reply.failure);
      else this.#showReport(reply.result);
    });
  }

  setInput(input: GivenInput | Refused): void {
    this.input = this.explained = this.#wrongStep = undefined;
    for (const background of [this.#explainer, this.#measurer, this.#judge]) background.cancel();
    clearTimeout(this.#pause);
    if ("refusal" in input) {
      showExplanation(input.refusal);
      showSizes();
    } else {
      this.input = input;
      markBusy("sizes");
      markBusy("explanation");
      // Drawing holds up the keys, so a slow drawing waits for a pause in the typing.
      const pause = Math.min(LONGEST_PAUSE, PAUSE_PER_DRAWING * this.#drawingTime);
      this.#pause = setTimeout(() => this.moveWindow(0), pause);
    }
    this.setOutput(this.#output);
  }

  /** Lists the steps from this position of the original. */
  moveWindow(from: number): void {
    if (!this.input) return;
    clearTimeout(this.#pause);
    markBusy("explanation");
    this.#explainer.request({ ...this.input, from });
  }

  setOutput(given: GivenOutput | Refused | undefined): void {
    this.#output = given;
    this.#wrongStep = undefined;
    this.#judge.cancel();
    if (given && "refusal" in given) return showReport(given.refusal);
    if (!given || !this.input) return showReport("");
    markBusy("report");
    if (!this.explained) return;
    const { format, source, due } = this.explained;
    if (!due) return showReport("The input file gives no original to compare this with.");
    const { bytes, cookie, fileName } = this.input;
    const isTyped = fileName === undefined;
    const exercise = { format, source, cookie, given: bytes, isTyped, due: due.bytes };
    this.#judge.request({ exercise, output: given.output });
  }

  #measure({ source, due }: ExplainedInput): void {
    const bytes = source === "plain" ? this.input!.bytes : due?.bytes;
    if (!bytes || bytes.length > MAX_INPUT) return showSizes();
    this.#measured = { bytes, sizes: {} };
    this.#measurer.request({ bytes, adaptive: false });
  }

  #showReport(report: OutputReport): void {
    showReport(report);
    const position = this.#wrongStep = report.inputOffset;
    if (position === undefined || holdStep(position)) return;
    const { from, next = Infinity } = this.explained!.window;
    if (position < from || position >= next) this.moveWindow(Math.max(0, position - LEAD_IN));
  }
}
