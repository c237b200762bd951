// One submission's results, as they are filled in.

import type { Check } from "./cases/plan.ts";
import { assignCauses } from "./judging/causes.ts";
import type { Finding } from "./judging/finding.ts";
import type { BuildResult, CaseResult, SubmissionResult } from "./results.ts";

/** Takes away the noise that shares of a rule's points pick up as they are added. */
function total(points: readonly number[]): number {
  return Number(points.reduce((sum, each) => sum + each, 0).toFixed(6));
}

export class Marksheet {
  readonly rows: Map<Check, CaseResult>;
  readonly notes: string[] = [];
  build: BuildResult | undefined;

  constructor(
    private readonly student: Pick<SubmissionResult, "name" | "id" | "late">,
    checks: readonly Check[],
    private readonly changed: () => void,
  ) {
    this.rows = new Map(checks.map((check) => {
      const { case: { name, rules, tags, why }, direction, points: maxScore } = check;
      const blank = { verdict: "not-run" as const, score: 0, maxScore, mistakes: [] };
      return [check, { name, direction, rules, tags, why, ...blank }];
    }));
  }

  record(check: Check, { skipped: _, ...finding }: Finding, repeat?: string): void {
    const earns = finding.verdict === "pass" || finding.verdict === "grader-error";
    const row = this.rows.get(check)!;
    Object.assign(row, finding, { score: earns ? check.points : 0 }, repeat && { repeat });
    this.changed();
  }

  /** Gives every case that has not run the same finding. */
  recordRest(finding: Finding): void {
    for (const [check, { verdict }] of this.rows) {
      if (verdict === "not-run") this.record(check, finding);
    }
  }

  result(): SubmissionResult {
    const cases = [...this.rows.values()];
    assignCauses(cases);
    const { name, id, late } = this.student;
    return {
      name,
      ...id !== undefined && { id },
      ...late && { late },
      graded: cases.every(({ verdict }) => verdict !== "not-run" && verdict !== "grader-error"),
      score: total(cases.map(({ score }) => score)),
      maxScore: total(cases.map(({ maxScore }) => maxScore)),
      ...this.build && { build: this.build },
      notes: this.notes,
      cases,
    };
  }
}
