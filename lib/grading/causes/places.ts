// Asks, for each cause, at which line of the submission's source it goes wrong.

import type { Ran } from "../marking/examination.ts";
import type { Cause } from "./cause.ts";
import { type Bench, isAbrupt, type Observation } from "./lab.ts";
import { isReadyBuilt, type Locator } from "./locations/locator.ts";

/** A crash with no trigger may be several, so each of its first few cases is located. */
const MAX_LOCATED_ALIKE = 8;

const BUILD_HINT = "Grade the source with --build make, and the report can name the line at " +
  "which a C or C++ program crashes or hangs.";

/**
 * Passing runs to compare with, the nearest in size first. Just short of a crash's trigger, an
 * overrun has often begun and done no harm yet, so there the smallest come first instead.
 */
function controlsFor({ seen: failure, row }: Ran, seen: readonly Observation[]) {
  const size = row.verdict === "crash" && row.trigger ? 0 : failure.input.length;
  const distance = ({ input }: Observation) => Math.abs(input.length - size);
  return seen.filter(({ symptom, request }) => !symptom && request)
    .sort((a, b) => distance(a) - distance(b)).map(({ request }) => request!);
}

/** Failures with no name or trigger are one cause if they go wrong at one line. */
function joinAtOneLine(causes: readonly Cause[]): void {
  const bare = causes.filter(({ condition, failures: [{ row }] }) =>
    !condition && row.mistakes.length === 0 && row.location
  );
  const lineOf = ({ failures: [{ row }] }: Cause) =>
    `${row.direction}/${row.location!.file}:${row.location!.line}`;
  for (const its of Map.groupBy(bare, lineOf).values()) {
    const labels = its.map(({ failures }) => failures[0].row.cause);
    for (const { row } of its.flatMap(({ failures }) => failures)) {
      if (labels.includes(row.cause)) row.cause = labels[0];
    }
  }
}

/** Sets `location` on rows, and splits or joins causes by it. Returns notes for the report. */
export async function locateCauses(
  causes: readonly Cause[],
  ran: readonly Ran[],
  bench: Bench,
  locator: Locator,
): Promise<string[]> {
  const { settings, examiner: { runner: { program } } } = bench;
  const locate = async (failure: Ran, others: readonly Observation[]) => {
    const { row, seen } = failure;
    if (!seen.request || !seen.run || bench.isOutOfTime()) return;
    const controls = controlsFor(failure, others);
    const location = await locator.locate(seen.request, seen.run, bench.deadline, controls);
    if (location) row.location = location;
  };
  const inOrder = causes.toSorted((a, b) =>
    +isAbrupt(b.failures[0].seen) - +isAbrupt(a.failures[0].seen)
  );
  for (const { failures: [first], lab } of inOrder) await locate(first, lab.observations);

  const placed = new Set(causes.flatMap(({ failures }) => failures));
  const rest = ran.filter((each) =>
    each.seen.symptom && !each.seen.followsOther && !placed.has(each)
  );
  for (const [first] of Map.groupBy(rest, ({ row }) => row.cause).values()) {
    const sameWay = ran.filter(({ row }) => row.direction === first.row.direction);
    await locate(first, sameWay.map(({ seen }) => seen));
  }

  for (const { failures: [first, ...more], condition, lab } of inOrder) {
    if (first.row.verdict !== "crash" || !first.row.location) continue;
    for (const each of more.filter(({ seen }) => isAbrupt(seen)).slice(0, MAX_LOCATED_ALIKE)) {
      await locate(each, lab.observations);
      const [{ file, line }, its] = [first.row.location, each.row.location];
      if (!condition && its && (its.file !== file || its.line !== line)) {
        each.row.cause += `/${its.file}:${its.line}`;
      }
    }
  }

  joinAtOneLine(inOrder);

  const couldBeLocated = ran.some(({ row: { signal, verdict, direction } }) =>
    (signal || verdict === "timeout") && isReadyBuilt(program, settings.invocations[direction]!)
  );
  return couldBeLocated ? [BUILD_HINT] : [];
}
