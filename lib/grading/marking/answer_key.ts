// What decides the right answers: our own codec, or the teacher's reference program.

import { equalBytes } from "../../bits/bytes.ts";
import { quietly } from "../../files/tree.ts";
import type { Format } from "../../formats/format.ts";
import { decompress } from "../../mod.ts";
import type { Case } from "../assignment/cases/case.ts";
import { failure, type Finding, PASS } from "./finding.ts";
import type { Purpose, Runner } from "./runner.ts";

export interface AnswerKey {
  /** The case, with the encoding that is due. Undefined if the key itself fails on its input. */
  answered(tried: Case, purpose: Purpose): Promise<Case | undefined>;
  /**
   * Passes if the key's decoder gets the case's input back from `output`. A key that has no
   * decoder may use that of the program which wrote it, through `own`.
   */
  decode(tried: Case, output: Uint8Array, purpose: Purpose, own?: Runner): Promise<Finding>;
}

export function ourKey(format: Format): AnswerKey {
  return {
    answered: (tried) => Promise.resolve(tried),
    decode(tried, output) {
      const input = tried.input();
      const decoded = quietly(() => decompress(output, format.name, { maxOutput: input.length }));
      return Promise.resolve(
        decoded && equalBytes(decoded, input)
          ? PASS
          : failure("wrong-output", "Our decoder does not get the input back from its output."),
      );
    },
  };
}
