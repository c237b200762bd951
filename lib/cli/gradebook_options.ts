// The options of `grade` that put the marks into a course site's gradebook.

import { Gradebook, MAX_GRADEBOOK_BYTES, type SheetChoices } from "../grading/gradebook/mod.ts";
import type { Roster } from "../grading/hand_ins/roster.ts";
import type { Results } from "../grading/results.ts";
import { printError } from "../io/stdio.ts";
import { readWhole, writeWhole } from "../io/whole_file.ts";
import { printable } from "../text.ts";
import type { Call, Option } from "./command.ts";
import { attempt, UsageError, warn } from "./failure.ts";
import { checkOwnPlace, checkWritable, isSamePlace } from "./grade_outputs.ts";

export const GRADEBOOK_OPTIONS: Record<string, Option> = {
  "gradebook": { value: "FILE", help: "the course site's sheet of marks, as it was exported" },
  "gradebook-out": { value: "FILE", help: "where to write the filled copy of the gradebook" },
  "column": { value: "NAME", help: "the gradebook's column to fill (Moodle's is found)" },
  "id-column": { value: "NAME", help: "the column that has the hand-ins' ids or names" },
  "group-column": { value: "NAME", help: "the column that has each student's group" },
};

const EXAMPLE = "--gradebook grades.csv --column Huffman --gradebook-out filled.csv";

/** The file of `--gradebook`, and its filled copy. */
export class GradebookFiles {
  #gradebook: Gradebook | undefined;

  private constructor(
    readonly original: string,
    private readonly copy: string,
    private readonly bytes: Uint8Array,
    private readonly choices: SheetChoices,
  ) {}

  /** Refuses a wrong call before the class is read. Undefined if no gradebook is asked for. */
  static async open(call: Call): Promise<GradebookFiles | undefined> {
    const given = Object.keys(GRADEBOOK_OPTIONS).filter((name) => call.flag(name));
    if (given.length === 0) return undefined;
    const writes = !call.flag("dry-run");
    for (const name of new Set(["gradebook", ...writes ? ["gradebook-out"] : [], ...given])) {
      if (call.list(name).length > 1) throw new UsageError(`--${name} can be given only once`);
      if (call.text(name)?.trim()) continue;
      throw new UsageError(
        `--${given[0]} needs a value for --${name}`,
        `Write it as in: ${EXAMPLE}`,
      );
    }
    if (!call.flag("class") && !call.flag("submission")) {
      throw new UsageError("--gradebook needs --class or --submission");
    }
    const [original, copy] = [call.text("gradebook")!, call.text("gradebook-out") ?? ""];
    const report = call.list("output").find((path) => path !== "-" && isSamePlace(path, original));
    if (report) {
      const hint = "Give it a name of its own.";
      throw new UsageError(`Cannot write ${report}: it is the file of --gradebook`, hint);
    }
    if (copy) checkOwnPlace(call, "gradebook-out");
    const bytes = await attempt(
      `use the gradebook ${original}`,
      () => readWhole(original, MAX_GRADEBOOK_BYTES),
    );
    if (writes) await checkWritable(copy);
    return new GradebookFiles(original, copy, bytes, {
      column: call.text("column"),
      idColumn: call.text("id-column"),
      groupColumn: call.text("group-column"),
      // An assignment's own total says nothing of what the sheet's column is out of.
      outOf: call.isTyped("out-of") ? call.number("out-of") : undefined,
    });
  }

  /** Finds each hand-in's rows. */
  async match(roster: Roster): Promise<Gradebook> {
    return this.#gradebook = await attempt(
      `use the gradebook ${this.original}`,
      () => new Gradebook(this.bytes, this.choices, roster),
    );
  }

  /** Writes the copy, and says on stderr what went into it. */
  async fill({ submissions }: Results): Promise<void> {
    const { original, copy } = this;
    const { bytes, warnings, summary } = this.#gradebook!.fill(submissions);
    await attempt(`write ${copy}`, () => writeWhole(copy, bytes, { inputs: [original] }));
    for (const warning of warnings) warn(warning);
    printError(`${printable(`${copy}: ${summary}`)}\n`);
  }
}
