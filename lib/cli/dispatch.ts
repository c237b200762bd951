import { isGranted } from "../io/failure.ts";
import { print } from "../io/stdio.ts";
import { VERSION } from "../version.ts";
import { Call, type Command, unknownWord } from "./command.ts";
import { COMMANDS } from "./command_table.ts";
import { COURSE_COMMANDS } from "./commands/course.ts";
import { attempt, UsageError } from "./failure.ts";
import { commandHelp, generalHelp } from "./help.ts";
import { checkRequirements, loadCommand } from "./load_command.ts";

function isFile(path: string): boolean {
  if (!isGranted({ name: "read", path })) return false;
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

async function commandNamed(name: string): Promise<Command> {
  const row = COMMANDS.get(name);
  if (row) return await attempt(`load the ${name} command`, () => loadCommand(row));
  const course = COURSE_COMMANDS.get(name);
  if (course) return course;

  const names = [...COMMANDS.keys(), ...COURSE_COMMANDS.keys(), "--help", "--version"];
  const error = unknownWord(name.startsWith("-") ? "option" : "command", name, names);
  if (name !== "" && isFile(name)) error.hint = `To compress this file: huffma compress ${name}`;
  else if (error.hint?.startsWith("Choose")) error.hint = undefined;
  throw error;
}

/** Runs any command line but the filter's and gzip's, which main.ts runs without loading this. */
export async function dispatch([name, ...args]: readonly string[]): Promise<number> {
  if (name === "--version" || name === "-V") {
    print(`huffma ${VERSION}\n`);
    return 0;
  }
  if (["--help", "-h", "help"].includes(name)) {
    print(args.length > 0 ? commandHelp(await commandNamed(args[0])) : generalHelp());
    return 0;
  }
  const command = await commandNamed(name);
  // A course's program that has no options takes every argument for a file name, even `-x`.
  const asksForHelp = args.length === 1 && ["-h", "--help"].includes(args[0]);
  const isLiteral = COURSE_COMMANDS.has(name) && Object.keys(command.options).length === 0 &&
    !asksForHelp && args[0] !== "--";
  try {
    const call = new Call(isLiteral ? ["--", ...args] : args, command.options);
    if (call.flag("help")) {
      print(commandHelp(command));
      return 0;
    }
    const row = COMMANDS.get(name);
    if (row) await attempt(`run ${name}`, () => checkRequirements(row));
    return await command.run(call);
  } catch (error) {
    if (error instanceof UsageError) error.hint ??= `Try 'huffma ${name} --help'.`;
    throw error;
  }
}
