// The students' copy of an assignment, which has neither the reference nor a hidden case.

import { stat } from "../../files/tree.ts";
import { type Case, isHidden } from "../../grading/assignment/cases/case.ts";
import { casesOf, catalogue, labelsOf, type Plan } from "../../grading/assignment/cases/plan.ts";
import { OPTIONAL_TAGS, sharersOf } from "../../grading/assignment/cases/points.ts";
import { courseFiles } from "../../grading/assignment/course_files.ts";
import type { Settings } from "../../grading/assignment/settings.ts";
import type { ZipFile } from "../../grading/hand_ins/archives/zip_writer.ts";
import { isSource } from "../../grading/hand_ins/sources.ts";
import { goldenFiles } from "../../grading/marking/reference/goldens.ts";
import { sha256 } from "../../suite/manifest.ts";
import { someOf } from "../../text.ts";
import { workbenchPage } from "../../workbench/mod.ts";
import type { Call, GivenOption } from "../command.ts";
import { UsageError, warn } from "../failure.ts";
import { ownCases, wordsOfSelection } from "../grade_plan.ts";
import { coursePaths } from "./option_table.ts";
import { EXACT_BYTES, pack, type Packed, within } from "./packing.ts";

export const SECRETS: readonly string[] = ["reference", "hidden-cases"];
export const WORKBENCH = "workbench.html";
const SELECTING = ["only", "skip", "with"];

function textFile(path: string, text: string): ZipFile {
  return { path, bytes: new TextEncoder().encode(text) };
}

/** It is written anew, as the teacher's may name hidden cases. Each case keeps its points. */
function rubricFor({ checks, marking }: Plan, hasOwnCases: boolean): ZipFile | undefined {
  if (typeof marking === "string") return undefined;
  const lines = [...marking].flatMap(([line, points]) => {
    const sharers = sharersOf(line, checks, marking);
    const shown = sharers.filter((check) => !isHidden(check.case));
    const share = Number((points * shown.length / sharers.length).toFixed(6));
    return shown.length > 0 ? [[line, share] as const] : [];
  });
  if (!lines.some(([, points]) => points > 0)) return undefined;
  const rubric = { ...hasOwnCases && { custom: 0 }, ...Object.fromEntries(lines) };
  return textFile("rubric.json", `${JSON.stringify(rubric, null, 2)}\n`);
}

/** The choice of cases, less the words that only hidden ones answer to. */
function selectionFor(call: Call, { format, seed, plan }: Settings, own: Case[], tried: Plan) {
  const all = [...catalogue(format, seed).cases, ...own, ...casesOf(plan)];
  const shown = new Set(all.filter((each) => !isHidden(each)).flatMap(labelsOf));
  const secret = own.filter(isHidden).flatMap(labelsOf).filter((label) => !shown.has(label));
  const labels = [...OPTIONAL_TAGS, ...all.flatMap(labelsOf)];
  const answered = new Set(casesOf(tried).map(({ name }) => name));
  const dropped = casesOf(plan).filter(({ name }) => !answered.has(name));
  return [
    ...SELECTING.flatMap((name) =>
      wordsOfSelection(call, name, labels).map((value) => ({ name, value }))
    ),
    ...dropped.map(({ name }) => ({ name: "skip", value: name })),
  ].filter(({ value }) => !secret.includes(value));
}

/** The overlay and the cases go to students as they are, so they must hold no secret. */
function checkCopies(call: Call, { reference }: Settings, own: Case[], files: ZipFile[]): void {
  const given = new Map(files.map(({ path, bytes }) => [sha256(bytes), path]));
  const exposed = own.filter((each) => isHidden(each) && each.input().length > 0)
    .flatMap((each) => given.get(sha256(each.input())) ?? []);
  if (exposed.length > 0) warn(`students get ${someOf(exposed)}, with the bytes of a hidden case`);
  if (!reference || reference.isGoldens) return;
  const whole = courseFiles(reference.path, coursePaths(call));
  const sources = whole.filter(({ path, executable }) => isSource(path) || executable);
  const copies = (stat(reference.path)?.isFile ? whole : sources)
    .map(({ bytes }) => given.get(sha256(bytes)));
  if (copies.length === 0 || copies.includes(undefined)) return;
  throw new UsageError(
    `Cannot write a handout: it would hold the whole reference, as ${someOf(copies as string[])}`,
    "Take the solution's own files out of --overlay and --cases.",
  );
}

/** `tried` is the plan as the reference has answered it. */
export async function packForStudents(
  call: Call,
  settings: Settings,
  tried: Plan,
): Promise<Packed> {
  const { format, reference, judging, seed } = settings;
  const checks = tried.checks.filter((check) => !isHidden(check.case));
  if (checks.length === 0) {
    throw new UsageError("Cannot write a handout: every chosen case is hidden", "Check --only.");
  }
  const without = [...SECRETS, ...SELECTING, "rubric", "goldens"];
  const { options, files } = await pack(call, settings, { without });
  const own = await ownCases(call, format);
  checkCopies(call, settings, own, files);
  const add = (name: string, value: string) => options.push({ name, value } as GivenOption);

  options.push(...selectionFor(call, settings, own, tried));
  for (const name of SECRETS) if (call.flag(name)) add("withheld", name);
  const rubric = rubricFor(tried, call.flag("cases"));
  if (rubric) {
    files.push(rubric);
    add("rubric", rubric.path);
  }
  if (
    judging === "exchange" && reference &&
    !checks.some(({ direction }) => direction === "decompress")
  ) {
    warn("students have no decoder, so the handout can pass only the reference's very bytes");
  }
  if (reference) {
    const goldens = goldenFiles({ ...tried, checks }, format, judging === "bytes");
    files.push(...within("goldens", [EXACT_BYTES, ...goldens]));
    add("goldens", "goldens");
    add("judge", judging);
    add("seed", String(seed));
  } else {
    const cookie = call.text("cookie");
    files.push(textFile(WORKBENCH, workbenchPage({ format: format.name, cookie })));
  }
  return { options, files };
}
