// TAP version 13, which `prove` and every later reader accept.

import type { Results } from "../results.ts";
import { type Detail, detailsByCase, headlineOf } from "./failures.ts";
import * as say from "./wording.ts";

/** A bare "#" would start a directive: a submission named "# SKIP" must not pass for it. */
function description(text: string): string {
  return text.replace(/[\\#]/g, "\\$&");
}

function yamlBlock(details: readonly Detail[]): string[] {
  const fields = [...Map.groupBy(details, ({ label }) => label)].map(([label, group]) =>
    `${label.replaceAll(" ", "_")}: ${JSON.stringify(group.map(({ text }) => text).join("\n"))}`
  );
  return ["---", ...fields, "..."].map((line) => `  ${line}`);
}

export function renderTap(results: Results): string {
  let count = 0;
  const body = results.submissions.flatMap((submission) => {
    const details = detailsByCase(submission);
    const prefix = results.isClass ? `${say.nameOf(submission)}: ` : "";
    const title = results.isClass ? `${say.titleOf(submission)}: ` : "";
    const tests = submission.cases.flatMap((one) => {
      const test = `ok ${++count} - ${description(prefix + say.labelOf(one))}`;
      if (one.verdict === "pass") return [test];
      if (one.verdict === "grader-error") return [`${test} # SKIP ${headlineOf(one)}`];
      const message = { label: "message", text: headlineOf(one) };
      return [`not ${test}`, ...yamlBlock([message, ...details.get(one)!])];
    });
    const notes = submission.notes.map((note) => `# Note: ${say.oneLine(note)}`);
    return [...notes, ...tests, `# Score: ${title}${say.scoreOf(submission)}`];
  });
  const comments = [say.runLine(results), ...say.cautionsOf(results)].map((line) => `# ${line}`);
  return ["TAP version 13", `1..${count}`, ...comments, ...body, ""].join("\n");
}
