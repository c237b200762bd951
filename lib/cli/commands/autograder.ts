import { basename, join } from "node:path";
import { ARCHIVE_LIMITS } from "../../grading/hand_ins/archives/mod.ts";
import type { ZipFile } from "../../grading/hand_ins/archives/zip_writer.ts";
import { customCases } from "../../grading/assignment/cases/custom.ts";
import { writeBundle } from "../../grading/assignment/bundle/bundle.ts";
import { MAX_RUBRIC_BYTES } from "../../grading/assignment/rubric/mod.ts";
import type { Settings } from "../../grading/assignment/settings.ts";
import { isClutter } from "../../grading/hand_ins/clutter.ts";
import { readWhole, writeWhole } from "../../io/whole_file.ts";
import type { Call, Command } from "../command.ts";
import { attempt, Failure, UsageError, warn } from "../failure.ts";
import { typedInvocations } from "../grade_calls.ts";
import { GRADE_OPTIONS, settingsOf } from "../grade_options.ts";

/** Gradescope's layout settles these. */
const NOT_OFFERED = [
  "class",
  "submission",
  "report",
  "output",
  "keep",
  "assignment",
  "overlay",
  "hidden-cases",
  "user",
  "expose",
];
/** These name things on the teacher's machine, which the bundle must carry. */
const CARRIED = ["rubric", "cases", "reference", "env"];
/** A minute inside Gradescope's ten. */
const DEADLINE = 540;
const GRADESCOPE_MEMORY = 768 << 20;

function outputOf({ operands, afterDashes = [] }: Call): string {
  const [output, extra] = operands.slice(0, operands.length - afterDashes.length);
  const hint = "Write it as in: huffma autograder autograder.zip --build make -- ./huffman";
  if (!output) throw new UsageError("There is no name for the bundle", hint);
  if (extra !== undefined) throw new UsageError(`Unexpected argument '${extra}'`, hint);
  if (/\.zip$/i.test(output)) return output;
  throw new UsageError(`The bundle's name must end in .zip, unlike '${output}'`, hint);
}

function packagesOf(call: Call): string[] {
  const names = call.list("package").flatMap((text) => text.trim().split(/[\s,]+/));
  const wrong = names.find((name) => !/^[a-z0-9][a-z0-9+.-]+$/.test(name));
  if (wrong !== undefined) throw new UsageError(`--package takes an apt package, not '${wrong}'`);
  return call.text("sandbox") === "on" ? [...names, "bubblewrap"] : names;
}

/** A reference's files: a folder's are put under a folder of the same name. */
function referenceFiles(path: string, inside: string): ZipFile[] {
  const info = Deno.statSync(path);
  if (info.isDirectory) {
    return [...Deno.readDirSync(path)]
      .filter(({ name, isSymlink }) => name !== ".git" && !isClutter(name) && !isSymlink)
      .flatMap(({ name }) => referenceFiles(join(path, name), `${inside}/${name}`));
  }
  if (!info.isFile) return [];
  if (info.size > ARCHIVE_LIMITS.bytes) throw new Failure(`Cannot pack ${path}: it is too large`);
  const executable = ((info.mode ?? 0) & 0o111) !== 0;
  return [{ path: inside, bytes: Deno.readFileSync(path), executable }];
}

/** The course's files, and the options that name them inside the bundle. */
async function carried(call: Call, settings: Settings) {
  const files: ZipFile[] = [];
  const options = Object.entries(settings.env).map(([name, value]) => `--env=${name}=${value}`);
  const inputs = call.list("rubric");
  const rubric = call.text("rubric");
  if (rubric !== undefined) {
    files.push({ path: "rubric", bytes: await readWhole(rubric, MAX_RUBRIC_BYTES) });
    options.push("--rubric=rubric");
  }
  for (const [index, folder] of [...new Set(call.list("cases"))].entries()) {
    const inside = `cases-${index + 1}`;
    for (const { name, input } of await customCases(folder, settings.format)) {
      files.push({ path: name.replace(/^custom/, inside), bytes: input() });
      inputs.push(folder + name.slice("custom".length));
    }
    options.push(`--cases=${inside}`);
  }
  if (settings.reference) {
    const { path } = settings.reference;
    const inside = `reference/${basename(path)}`;
    files.push(...referenceFiles(path, inside));
    inputs.push(path);
    options.push(`--reference=${inside}`);
  }
  return { files, options, inputs };
}

async function checkRubricIsFile(call: Call): Promise<void> {
  const path = call.text("rubric");
  if (path === undefined) return;
  const info = await Deno.stat(path).catch(() => undefined);
  // It is read once to be checked and once to be packed, which a pipe does not allow.
  if (path === "-" || info?.isFile === false) {
    throw new UsageError(`Cannot use the rubric ${path}: a bundle needs a regular file`);
  }
}

function warnOfSurprises({ build, memoryLimit, sandbox }: Settings, program: string): void {
  if (build === undefined && program.startsWith("./")) {
    warn(`there is no --build, so students must hand in ${program} ready to run`);
  }
  if (memoryLimit >= GRADESCOPE_MEMORY) {
    warn("Gradescope gives 768 MB by default; raise that there, or lower --memory-limit");
  }
  if (sandbox === "on") warn("with --sandbox on, nothing is graded if bubblewrap cannot run there");
}

export const command: Command = {
  usage: ["autograder OUT.zip [OPTIONS] [-- COMMAND]"],
  options: {
    ...Object.fromEntries(
      Object.entries(GRADE_OPTIONS).filter(([name]) => !NOT_OFFERED.includes(name)),
    ),
    package: { value: "NAME", multiple: true, help: "also install this apt package there" },
    deadline: { value: "SECONDS", help: `stop grading after this long (default: ${DEADLINE})` },
  },
  notes: "Upload OUT.zip under Configure Autograder. The course's files go inside it.\n" +
    "Example: huffma autograder autograder.zip --build make -- ./huffman",
  async run(call) {
    const output = outputOf(call);
    const packages = packagesOf(call);
    const deadline = call.number("deadline", { min: 1, max: 86_400 }) ?? DEADLINE;
    await checkRubricIsFile(call);
    const settings = await settingsOf(call);
    const commands = Object.values(typedInvocations(call, call.afterDashes ?? [], settings.format))
      .map(({ words }) => words);
    warnOfSurprises(settings, commands[0][0]);
    await attempt(`write ${output}`, async () => {
      const { files, options, inputs } = await carried(call, settings);
      const passedOn = call.given
        .filter(({ name }) => name in GRADE_OPTIONS && !CARRIED.includes(name))
        .map(({ name, value }) => value === undefined ? `--${name}` : `--${name}=${value}`);
      const bundle = writeBundle({
        gradeArguments: [...passedOn, ...options, "--", ...call.afterDashes ?? []],
        courseFiles: files,
        commands,
        build: settings.build,
        packages,
        deadline,
      });
      await writeWhole(output, bundle, { inputs });
    });
    return 0;
  },
};
