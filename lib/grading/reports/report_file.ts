// A report that is rewritten as results arrive, so that a run cut short still leaves its marks.

import { stat } from "../../files/tree.ts";
import { attempt } from "../../io/failure.ts";
import { statusOfPath } from "../../io/file_status.ts";
import { openOutput } from "../../io/output_file.ts";
import { writeWhole } from "../../io/whole_file.ts";

const LEAST_PAUSE_MS = 1000;
/** Rewriting a large class's report takes at most about this share of the time. */
const MAX_SHARE = 0.05;

export class ReportFile {
  #writing: Promise<void> = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #pauseMs = LEAST_PAUSE_MS;
  /** A pipe or a device gets the report once, at the end. */
  readonly #isRewritable: boolean;

  constructor(
    readonly path: string,
    private readonly render: () => string,
    private readonly inputs: readonly string[],
  ) {
    const info = stat(path);
    this.#isRewritable = path !== "-" && !/^\/(dev|proc)\/(?!shm\/)/.test(path) &&
      (!info || info.isFile || info.isDirectory);
  }

  async #write(): Promise<void> {
    const start = performance.now();
    const text = this.render();
    await attempt(`write ${this.path}`, () => writeWhole(this.path, text, { inputs: this.inputs }));
    this.#pauseMs = Math.max(LEAST_PAUSE_MS, (performance.now() - start) / MAX_SHARE);
  }

  /** Finds out whether the file can be written, and leaves it as it is. */
  async check(): Promise<void> {
    if (!this.#isRewritable) return;
    const inputs = this.inputs.map((input) => statusOfPath(input, 0));
    (await openOutput(this.path, { replace: true, inputs, mode: 0o600 })).close();
  }

  async begin(): Promise<void> {
    if (this.#isRewritable) await this.#write();
  }

  /** Notes that there are new results. A write that fails is left for the last one to report. */
  refresh(): void {
    if (!this.#isRewritable) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      this.#writing = this.#writing.then(() => this.#write()).catch(() => {});
    }, this.#pauseMs);
  }

  async finish(): Promise<void> {
    clearTimeout(this.#timer);
    await this.#writing;
    await this.#write();
  }
}
