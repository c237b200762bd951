// The options of `grade` that say which reports are written, and where.

import { extname, resolve } from "node:path";
import { quietly } from "../files/tree.ts";
import { ReportFile } from "../grading/reports/report_file.ts";
import { renderReport, type ReportKind } from "../grading/reports/mod.ts";
import type { Results } from "../grading/results.ts";
import type { Call } from "./command.ts";

const KINDS_BY_EXTENSION: Record<string, ReportKind> = {
  ".json": "json",
  ".tap": "tap",
  ".xml": "junit",
  ".csv": "csv",
  ".html": "html",
  ".htm": "html",
};

/** Among several files, `--report` is for those whose names do not tell their kind. */
function kindOf(path: string, asked: ReportKind | undefined, isAlone: boolean): ReportKind {
  const byName = KINDS_BY_EXTENSION[extname(path).toLowerCase()];
  const suitsName = !byName || (byName === "json" && asked === "gradescope");
  return asked && (isAlone || suitsName) ? asked : byName ?? "text";
}

/** A report for each `-o`, or else one on stdout. None may replace a file that the grader reads. */
export function reportFilesOf(call: Call, snapshot: () => Results): ReportFile[] {
  const given = call.flag("output") ? call.list("output") : ["-"];
  const paths = [...new Map(given.map((path) => [resolve(path), path])).values()];
  const inputs = ["rubric", "submission", "class", "reference"].flatMap((name) => call.list(name));
  return paths.map((path) => {
    const kind = kindOf(path, call.text("report") as ReportKind | undefined, paths.length === 1);
    const isShown = path === "-" && Deno.stdout.isTerminal();
    const columns = () => isShown ? quietly(() => Deno.consoleSize().columns) : undefined;
    return new ReportFile(path, () => renderReport(kind, snapshot(), columns()), inputs);
  });
}
