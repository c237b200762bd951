import { basename, isAbsolute, resolve } from "node:path";
import { stat } from "../../files/tree.ts";
import type { Settings } from "../../grading/assignment/settings.ts";
import { grade } from "../../grading/grader.ts";
import { archiveStem } from "../../grading/hand_ins/archives/mod.ts";
import type { Target } from "../../grading/hand_ins/hand_in.ts";
import type { ReportFile } from "../../grading/reports/report_file.ts";
import { renderSummary } from "../../grading/reports/text.ts";
import { allPassed, type SandboxState } from "../../grading/results.ts";
import { sandboxState } from "../../grading/running/confinement.ts";
import { quoteWords } from "../../grading/running/quoting.ts";
import { findOnPath } from "../../grading/running/toolchains.ts";
import { isGranted } from "../../io/failure.ts";
import { Progress } from "../../io/progress.ts";
import { printError } from "../../io/stdio.ts";
import type { Call, Command } from "../command.ts";
import { attempt, UsageError, warn } from "../failure.ts";
import { asWrongCall, GRADE_OPTIONS, settingsOf } from "../grade_options.ts";
import { reportFilesOf } from "../grade_reports.ts";
import { GRADEBOOK_OPTIONS, openGradebook } from "../gradebook_options.ts";

export { GRADE_OPTIONS, settingsOf };

const BUILD_FIRST = "Build it first, add --build make, or name another program after --.";

/** The grader passes over many failures of the system, so a refusal must show before it starts. */
const PERMISSIONS: readonly Deno.PermissionDescriptor[] = [
  ...(["read", "write", "run", "env", "ffi"] as const).map((name) => ({ name })),
  { name: "sys", kind: "uid" },
];

function checkPlatform(): void {
  if (Deno.build.os === "windows") {
    throw new UsageError("Cannot grade on Windows: it needs a POSIX shell", "Run it under WSL.");
  }
  if (!PERMISSIONS.every(isGranted)) {
    throw new UsageError("Cannot grade: Deno has not given permission", 'Add -A after "deno run".');
  }
}

async function targetOf(call: Call, command: readonly string[]): Promise<Target> {
  const kinds = (["class", "submission"] as const).filter((kind) => call.flag(kind));
  if (kinds.length > 1) throw new UsageError("--class and --submission cannot be used together");
  if (kinds.length === 0 && !call.flag("build")) {
    const path = Deno.realPathSync(".");
    return { kind: "program", path, name: quoteWords(command) || basename(path) };
  }
  const [kind = "submission"] = kinds;
  const given = call.text(kind) ?? ".";
  const path = await attempt(`read ${given}`, () => Deno.realPath(given));
  return { kind, path, name: archiveStem(basename(path)) };
}

/** A tool that this machine lacks must not cost a whole class its marks. */
function checkPrograms({ invocations, build }: Settings, { kind }: Target): void {
  const refuse = (program: string, reason: string, hint?: string) => {
    throw new UsageError(`Cannot run ${program}: ${reason}`, hint);
  };
  for (const { words: [program] } of Object.values(invocations)) {
    if (!program.includes("/")) {
      const hint = program.includes(" ")
        ? "Give the program and its arguments as separate words."
        : `For a file in the program's folder, write ./${program}`;
      if (!findOnPath(program)) refuse(program, "it is not on PATH", hint);
    } else if (kind === "program" || isAbsolute(program)) {
      const info = stat(resolve(program));
      if (!info?.isFile) refuse(program, "there is no such file", BUILD_FIRST);
      if (!((info?.mode ?? 0) & 0o111)) refuse(program, "it is not executable", "Try chmod +x.");
    }
  }
  const tool = build?.match(/^\s*([a-z][\w+.-]*)(\s|$)/i)?.[1];
  if (!tool) return;
  const lookUp = new Deno.Command("/bin/sh", { args: ["-c", 'command -v "$1"', "sh", tool] });
  if (!lookUp.outputSync().success) refuse(tool, "it is not on PATH", "Check --build.");
}

async function checkSandbox(settings: Settings): Promise<SandboxState> {
  const state = await sandboxState(settings);
  if (state.active || settings.sandbox === "off") return state;
  if (settings.sandbox === "on") {
    const hint = `${state.remedy} Or accept the risk with --sandbox off.`;
    throw new UsageError(`Cannot use the sandbox: ${state.reason}`, hint);
  }
  const rights = settings.user ? `${settings.user.name}'s` : "all your";
  warn(`no sandbox, as ${state.reason}: programs run with ${rights} rights. ${state.remedy}`);
  return state;
}

async function gradeAndReport(call: Call, target: Target, settings: Settings) {
  let reports: ReportFile[] = [];
  let progress: Progress | undefined;
  const results = await grade(target, settings, await checkSandbox(settings), {
    warn,
    async start(total, snapshot) {
      progress = new Progress("Grading", total);
      reports = reportFilesOf(call, snapshot);
      for (const report of reports) await report.check();
      for (const report of reports) await report.begin();
    },
    advance(done) {
      progress?.update(done);
      for (const report of reports) report.refresh();
    },
  }).catch((error) => Promise.reject(asWrongCall(error)));
  progress?.clear();
  return { results, reports };
}

/** Writes every report and the gradebook, even if one of them cannot be written. */
async function writeAll(writes: readonly (() => Promise<void> | undefined)[]): Promise<void> {
  const errors: unknown[] = [];
  for (const write of writes) await write()?.catch((error) => errors.push(error));
  if (errors.length > 0) throw errors[0];
}

export const command: Command = {
  usage: [
    "grade [-F FORMAT] [OPTIONS] [-- COMMAND]",
    "grade [-F FORMAT] [OPTIONS] --class PATH [--build COMMAND] [-- COMMAND]",
  ],
  options: { ...GRADE_OPTIONS, ...GRADEBOOK_OPTIONS },
  notes: "COMMAND is called with the course's arguments, as in: huffma grade -- ./huffman\n" +
    "Without it: ./huffman for huffma5, ./encode and ./decode for lz78, and ./encoder and\n" +
    "./decoder for adaptive. Give -o several times for several reports.\n" +
    "The exit code is 0 if every case passes, 1 if not, and 2 for a wrong call.",
  async run(call) {
    checkPlatform();
    const words = call.afterDashes ?? call.operands;
    if (call.operands.length > words.length) {
      const hint = "A class's folder goes after --class, and the command after --.";
      throw new UsageError(`Unexpected argument '${call.operands[0]}'`, hint);
    }
    const settings = await settingsOf(call, words);
    const target = await targetOf(call, words).catch((error) => Promise.reject(asWrongCall(error)));
    checkPrograms(settings, target);
    const gradebook = await openGradebook(call);
    const { results, reports } = await gradeAndReport(call, target, settings);
    await writeAll([
      ...reports.map((report) => () => report.finish()),
      () => gradebook?.fill(results),
    ]);
    if (!reports.some(({ path }) => path === "-")) printError(renderSummary(results));
    for (const { name, cases } of results.submissions) {
      const fault = cases.find(({ verdict }) => verdict === "grader-error");
      if (fault) warn(`${name} has no mark, and must be graded again. ${fault.message}`);
    }
    return allPassed(results) ? 0 : 1;
  },
};
