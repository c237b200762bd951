// The options of `grade` that put the marks into a course site's gradebook.

import type { Results } from "../grading/results.ts";
import type { Call, Option } from "./command.ts";
import { UsageError } from "./failure.ts";

export const GRADEBOOK_OPTIONS: Record<string, Option> = {
  "gradebook": { value: "FILE", help: "the course site's sheet of marks, as it was exported" },
  "column": { value: "NAME", help: "the gradebook's column to fill, or the start of its name" },
  "gradebook-out": { value: "FILE", help: "where to write the filled copy of the gradebook" },
};

export interface OpenGradebook {
  fill(results: Results): Promise<void>;
}

export function openGradebook(call: Call): Promise<OpenGradebook | undefined> {
  if (!Object.keys(GRADEBOOK_OPTIONS).some((name) => call.flag(name))) {
    return Promise.resolve(undefined);
  }
  return Promise.reject(new UsageError("Cannot use --gradebook: it is not built yet"));
}
