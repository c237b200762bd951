// What a report says when the assignment is a handout, which lacks some of the teacher's copy.

import type { Judging } from "../../grading/assignment/settings.ts";
import type { Call } from "../command.ts";

const WITHOUT_DECODER = "An output that is not the solution's could not be checked with the " +
  "solution's decoder, as it will be for your mark. Your own decoder stands in where it can.";

export function withheldNotes(call: Call, judging: Judging): string[] {
  const hasGoldens = call.flag("goldens");
  return [
    hasGoldens && "This was checked without the solution, against its stored outputs. So new " +
      "inputs could not be checked: the fresh cases are fixed, and no failure is narrowed down.",
    hasGoldens && judging === "exchange" && WITHOUT_DECODER,
    call.list("withheld").includes("hidden-cases") &&
    "The course also has hidden cases, which could not be checked here. Your mark may differ.",
  ].filter((note) => note !== false);
}
