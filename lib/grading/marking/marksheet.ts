// One submission's results, as they are filled in.

import { type Direction, DIRECTIONS } from "../../formats/format.ts";
import type { Plan } from "../assignment/cases/plan.ts";
import type { Check } from "../assignment/cases/points.ts";
import { type BuildResult, type CaseResult, isGraded, type SubmissionResult } from "../results.ts";
import { type Finding, symptomOf } from "./finding.ts";

/** Takes away the noise that shares of a rule's points pick up as they are added. */
function total(points: readonly number[]): number {
  return Number(points.reduce((sum, each) => sum + each, 0).toFixed(6));
}

export type CauseFacts = Partial<Omit<CaseResult, "verdict" | "score" | "maxScore">>;

export class Marksheet {
  readonly rows: Map<Check, CaseResult>;
  readonly notes: string[] = [];
  build: BuildResult | undefined;
  /** Set once every case has its verdict, and the search for causes is over. */
  isFinished = false;

  constructor(
    private readonly student: Pick<SubmissionResult, "name" | "id" | "late">,
    { checks, marking }: Plan,
    private readonly changed: () => void,
  ) {
    this.rows = new Map(checks.map((check) => {
      const { case: { name, rules, tags, why }, direction, category, points: maxScore } = check;
      const facts = {
        name,
        direction,
        rules,
        tags,
        why,
        ...marking === "categories" && { category },
      };
      const blank = { verdict: "not-run" as const, score: 0, maxScore, mistakes: [] };
      return [check, { ...facts, ...blank }];
    }));
  }

  /** A failure's cause is its symptom, until more is known. */
  record(check: Check, finding: Finding): void {
    const row = this.rows.get(check)!;
    const isNew = row.verdict === "not-run";
    const { verdict } = finding;
    Object.assign(row, finding, { score: verdict === "pass" ? check.points : 0 });
    if (verdict === "build-failed" || verdict === "grader-error") row.cause = verdict;
    else if (verdict !== "pass") {
      const { kind } = check.case;
      const isPlain = kind === "valid" || finding.mistakes.length > 0;
      row.cause = `${check.direction}/${symptomOf(finding)}${isPlain ? "" : `/${kind}`}`;
    }
    if (isNew) this.changed();
  }

  /** Adds what is known of a failure's cause, which cannot change its mark. */
  explain(check: Check, explanation: CauseFacts): void {
    for (const key of Reflect.ownKeys(explanation) as (keyof CauseFacts)[]) {
      if (explanation[key]) Object.assign(this.rows.get(check)!, { [key]: explanation[key] });
    }
  }

  /** Takes a check that cannot be graded out of the total. */
  leaveOut(check: Check): void {
    this.rows.delete(check);
    this.changed();
  }

  isOpen(check: Check): boolean {
    return this.rows.get(check)?.verdict === "not-run";
  }

  /** Gives every case that has not run the same finding, in these directions. */
  recordRest(finding: Finding, directions: readonly Direction[] = DIRECTIONS): void {
    for (const [check, { verdict }] of this.rows) {
      if (verdict === "not-run" && directions.includes(check.direction)) {
        this.record(check, finding);
      }
    }
  }

  result(): SubmissionResult {
    const cases = [...this.rows.values()];
    const { name, id, late } = this.student;
    return {
      name,
      ...id !== undefined && { id },
      ...late && { late },
      graded: cases.every(({ verdict }) => isGraded(verdict)),
      score: total(cases.map(({ score }) => score)),
      maxScore: total(cases.map(({ maxScore }) => maxScore)),
      ...this.build && { build: this.build },
      notes: this.notes,
      cases,
    };
  }
}
