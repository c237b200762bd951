// `--assignment`: adds the options of a folder's huffma.json to a call.

import { basename, dirname, join } from "node:path";
import { isWithin, realPath, stat, walk } from "../../files/tree.ts";
import { DIRECTIONS } from "../../formats/format.ts";
import { Refusal } from "../../io/failure.ts";
import { readWhole } from "../../io/whole_file.ts";
import type { Call, GivenOption } from "../command.ts";
import { attempt, Failure, UsageError } from "../failure.ts";
import { FILE_NAME, MAX_FILE_BYTES, parseAssignment } from "./file.ts";
import { STORED_OPTIONS } from "./option_table.ts";
import { outsidePaths, wouldBeExposed } from "./outside_paths.ts";

/** Typing one of these also overrules the file's other ways to say the same. */
const OVERRULES: Record<string, readonly string[]> = {
  command: DIRECTIONS,
  only: ["with"],
  reference: ["goldens", "cookie"],
};

/** The real path of what a key names. Neither it nor a link in it may lead out of the folder. */
function located({ name, value }: GivenOption, folder: string): string {
  const path = realPath(join(folder, value!));
  if (!path || value === "") throw new Refusal(`"${name}" names ${value}, which is not there`);
  if (path === folder) throw new Refusal(`"${name}" names the assignment's own folder`);
  for (const [entry, { isSymlink }] of walk(path)) {
    const target = isSymlink ? realPath(entry) : entry;
    if (!target || isWithin(target, folder)) continue;
    const link = entry === path ? "is a link" : `holds a link, ${basename(entry)},`;
    throw new Refusal(`"${name}" names ${value}, which ${link} that leads out of the folder`);
  }
  return path;
}

function checkCommands(call: Call, inherited: readonly GivenOption[]): void {
  const outside = outsidePaths(call).find((each) =>
    inherited.some(({ name }) => name === each.name) && wouldBeExposed(each)
  );
  if (!outside) return;
  throw new Refusal(
    `"${outside.name}" names ${outside.path}, which is outside the project; ` +
      "put it in an overlay, or allow it with --expose",
  );
}

async function merged(call: Call, file: string, hasCommand: boolean): Promise<Call> {
  const folder = Deno.realPathSync(dirname(file));
  if (stat(file)?.isFile === false) throw new Refusal("it is not a regular file");
  const typed = [...call.given.map(({ name }) => name), ...hasCommand ? ["command"] : []];
  const overruled = typed.flatMap((name) => [name, ...OVERRULES[name] ?? []]);
  const inherited = parseAssignment(await readWhole(file, MAX_FILE_BYTES))
    .filter(({ name }) => !overruled.includes(name))
    .map((option) =>
      STORED_OPTIONS[option.name].isPath ? { ...option, value: located(option, folder) } : option
    );
  const whole = call.inheriting(inherited);
  checkCommands(whole, inherited);
  return whole;
}

/** The folder that `--assignment` means, which may be given as its huffma.json. */
export function assignmentFolder(call: Call): string | undefined {
  const path = call.text("assignment");
  return path !== undefined && basename(path) === FILE_NAME ? dirname(path) : path;
}

/**
 * The call, with each option of its assignment that it does not give itself. The first
 * `ownOperands` of its operands are no part of a command to grade. Throws a UsageError.
 */
export async function withAssignment(call: Call, ownOperands = 0): Promise<Call> {
  const folder = assignmentFolder(call);
  if (folder === undefined) return call;
  const file = join(folder, FILE_NAME);
  if (folder === "" || !stat(file)) {
    const hint = "Name a folder that 'huffma assignment' or 'huffma handout' wrote.";
    throw new UsageError(`Cannot use the assignment ${folder}: there is no ${file}`, hint);
  }
  try {
    return await attempt(
      `use ${file}`,
      () => merged(call, file, call.operands.length > ownOperands),
    );
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new UsageError(error.message, "Its keys are long options of 'huffma grade'.");
  }
}
