import { printable } from "../text.ts";
import { printError } from "./stdio.ts";

const FIRST_SHOWN_MS = 500;
const REDRAWN_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

function terminalWidth(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}

/** A bar on stderr, shown only on a terminal and only once the work has taken half a second. */
export class Progress {
  readonly #label: string;
  readonly #total: number | undefined;
  #due = Deno.stderr.isTerminal() ? performance.now() + FIRST_SHOWN_MS : Infinity;
  #shown = false;

  /** With no total, what is done is shown as a number of bytes. */
  constructor(label: string, total?: number) {
    this.#label = printable(label);
    this.#total = total;
  }

  update(done: number): void {
    if (performance.now() < this.#due) return;
    this.#due = performance.now() + REDRAWN_MS;
    this.#shown = true;
    const gauge = this.#gauge(done);
    const label = this.#label.slice(0, Math.max(0, terminalWidth() - gauge.length - 2));
    printError(`${CLEAR_LINE}${label} ${gauge}`);
  }

  clear(): void {
    if (this.#shown) printError(CLEAR_LINE);
    this.#shown = false;
  }

  #gauge(done: number): string {
    if (!this.#total) return `${(done / 2 ** 20).toFixed(1)} MiB`;
    const share = Math.min(1, done / this.#total);
    const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
    return `[${bar}] ${String(Math.floor(share * 100)).padStart(3)}%`;
  }
}
