// Finds the smallest input that shows a cause, without sliding into another fault on the way.

import { latin1 } from "../../bits/bytes.ts";
import { isEdgeInput } from "../assignment/cases/case.ts";
import { SMALLEST_FILES } from "../results.ts";
import { type Cause, exampleOf } from "./cause.ts";
import { describeInput, repeatCommand } from "./repeat.ts";
import { shrink } from "./shrink.ts";

/** Past this size, a trigger's own search has already found about the smallest input. */
const MAX_SHRUNK_WITH_TRIGGER = 400;

/** Notes the smallest input on the cause's first row. Runs until the bench's deadline. */
export async function shrinkCause(cause: Cause): Promise<void> {
  const { lab, condition, isShownBy, failures: [{ row }] } = cause;
  let smallest = exampleOf(cause);
  const isAtEdge = isEdgeInput(smallest.input);
  const fails = async (input: Uint8Array) => {
    // Empty input and a lone symbol often have faults of their own, which no case may have shown.
    if (!isAtEdge && isEdgeInput(input)) {
      const plain = await lab.observe(latin1(input.length > 0 ? "xxx" : ""));
      if (!plain || plain.symptom) return false;
    }
    const seen = await lab.observe(input);
    if (!seen || !isShownBy(seen)) return false;
    smallest = seen;
    return true;
  };
  if (!condition || smallest.input.length <= MAX_SHRUNK_WITH_TRIGGER) {
    await shrink(smallest.input, fails, () => lab.bench.isOutOfTime());
  }
  const { tried, input, finding, request, fed } = smallest;
  row.shrunk = describeInput(input, finding.message!);
  row[SMALLEST_FILES] = { input, fed: request?.input ?? fed };
  row.repeat = repeatCommand(tried, lab.direction, request?.input ?? fed, lab.bench.settings) ??
    row.repeat;
}
