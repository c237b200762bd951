import { walk } from "../../files/tree.ts";
import { ASSIGNMENT_FOLDER, writeBundle } from "../../grading/assignment/bundle/bundle.ts";
import type { Settings } from "../../grading/assignment/settings.ts";
import { writeWhole } from "../../io/whole_file.ts";
import { coursePaths, GRADE_OPTIONS, STORED_OPTIONS } from "../assignment/option_table.ts";
import { described, outsidePaths } from "../assignment/outside_paths.ts";
import { checkRubricIsFile, filesOf, pack, type Packed, within } from "../assignment/packing.ts";
import { withAssignment } from "../assignment/reading.ts";
import { onlyOperand } from "../assignment/trial.ts";
import type { Call, Command, GivenOption } from "../command.ts";
import { attempt, UsageError, warn } from "../failure.ts";
import { typedInvocations } from "../grade_calls.ts";
import { settingsOf } from "../grade_options.ts";

const EXAMPLE = "autograder autograder.zip --build make -- ./huffman";
/** Of the options that are no part of an assignment, Gradescope's layout settles all but these. */
const PASSED_ON = ["jobs", "sandbox"];
/** A minute inside Gradescope's ten. */
const DEADLINE = 540;
const GRADESCOPE_MEMORY = 768 << 20;

function outputOf(call: Call): string {
  const output = onlyOperand(call, "bundle", EXAMPLE);
  if (/\.zip$/i.test(output)) return output;
  const hint = `Write it as in: huffma ${EXAMPLE}`;
  throw new UsageError(`The bundle's name must end in .zip, unlike '${output}'`, hint);
}

function packagesOf(call: Call): string[] {
  const names = call.list("package").flatMap((text) => text.trim().split(/[\s,]+/));
  const wrong = names.find((name) => !/^[a-z0-9][a-z0-9+.-]+$/.test(name));
  if (wrong !== undefined) throw new UsageError(`--package takes an apt package, not '${wrong}'`);
  return call.text("sandbox") === "on" ? [...names, "bubblewrap"] : names;
}

function argumentsOf(options: readonly GivenOption[]): string[] {
  const [command, named] = [true, false]
    .map((isCommand) => options.filter(({ name }) => (name === "command") === isCommand));
  return [
    ...named.map(({ name, value }) => {
      const folder = STORED_OPTIONS[name]?.isPath ? `${ASSIGNMENT_FOLDER}/` : "";
      return value === undefined ? `--${name}` : `--${name}=${folder}${value}`;
    }),
    ...["--", ...command.map(({ value }) => value!)],
  ];
}

/**
 * The course's files, and the arguments that name them. An assignment stays one, so that a student
 * is told how to repeat a failure with its handout.
 */
async function carried(call: Call, packed: Packed) {
  const passedOn = call.given.filter(({ name }) => PASSED_ON.includes(name));
  const isAssignment = call.flag("assignment");
  const options = isAssignment
    ? [{ name: "assignment", value: ASSIGNMENT_FOLDER }]
    : packed.options;
  return {
    gradeArguments: argumentsOf([...passedOn, ...options]),
    courseFiles: within(ASSIGNMENT_FOLDER, isAssignment ? await filesOf(packed) : packed.files),
  };
}

function warnOfSurprises(call: Call, settings: Settings, program: string): void {
  const { build, overlay, memoryLimit, sandbox } = settings;
  if (build === undefined && !overlay && program.startsWith("./")) {
    warn(`there is no --build, so students must hand in ${program} ready to run`);
  }
  for (const outside of outsidePaths(call)) {
    warn(`${described(outside)}, which the bundle will not hold; give such files to --overlay`);
  }
  if (memoryLimit >= GRADESCOPE_MEMORY) {
    warn("Gradescope gives 768 MB by default; raise that there, or lower --memory-limit");
  }
  if (sandbox === "on") warn("with --sandbox on, nothing is graded if bubblewrap cannot run there");
}

export const command: Command = {
  usage: ["autograder OUT.zip --assignment DIR", "autograder OUT.zip [OPTIONS] [-- COMMAND]"],
  options: {
    ...Object.fromEntries(
      Object.entries(GRADE_OPTIONS)
        .filter(([name, { stored }]) =>
          stored || name === "assignment" || PASSED_ON.includes(name)
        ),
    ),
    package: { value: "NAME", multiple: true, help: "also install this apt package there" },
    deadline: { value: "SECONDS", help: `stop grading after this long (default: ${DEADLINE})` },
  },
  notes: "Upload OUT.zip under Configure Autograder. The course's files go inside it.\n" +
    `Example: huffma ${EXAMPLE}`,
  async run(typed) {
    const output = outputOf(typed);
    const call = await withAssignment(typed, 1);
    const packages = packagesOf(call);
    const deadline = call.number("deadline", { min: 1, max: 86_400 }) ?? DEADLINE;
    checkRubricIsFile(call);
    const settings = await settingsOf(call);
    const commands = Object.values(typedInvocations(call, call.afterDashes ?? [], settings.format))
      .map(({ words }) => words);
    warnOfSurprises(call, settings, commands[0][0]);
    await attempt(`write ${output}`, async () => {
      const bundle = writeBundle({
        ...await carried(call, await pack(call, settings)),
        commands,
        build: settings.build,
        packages,
        deadline,
        hasOwnTotal: call.flag("rubric") || call.flag("out-of"),
      });
      const inputs = coursePaths(call).flatMap((path) => [...walk(path)].map(([file]) => file));
      await writeWhole(output, bundle, { inputs });
    });
    return 0;
  },
};
