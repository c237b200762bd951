import { Failure, isClosedPipe, reasonFor } from "../io/failure.ts";
import { printError } from "../io/stdio.ts";
import { printable } from "../text.ts";
import { isDenoOlderThan, MINIMUM_DENO } from "../version.ts";

export { attempt, Failure } from "../io/failure.ts";

/** The exit code when nobody reads stdout any more: what a shell reports after SIGPIPE. */
const CLOSED_PIPE = 141;

/** A mistake on the command line. It is shown with a hint, and the exit code is 2. */
export class UsageError extends Error {
  hint: string | undefined;

  constructor(message: string, hint?: string) {
    super(message);
    this.hint = hint;
  }
}

function say(text: string): void {
  printError(`huffma: ${printable(text)}\n`);
}

export function warn(text: string): void {
  say(`warning: ${text}`);
}

/** The message for an error that has no known reason: a bug, or a Deno that is too old. */
function unforeseen(error: unknown): string {
  return isDenoOlderThan(MINIMUM_DENO)
    ? `Cannot run on Deno ${Deno.version.deno}: it needs ${MINIMUM_DENO} or later (${error})`
    : `internal error: ${error}`;
}

/** Tells the user what went wrong, and returns the exit code. */
export function report(error: unknown): number {
  if (isClosedPipe(error)) return CLOSED_PIPE;
  if (error instanceof UsageError) {
    say(error.message);
    printError(`${printable(error.hint ?? "Try 'huffma --help'.")}\n`);
    return 2;
  }
  say(error instanceof Failure ? error.message : reasonFor(error) ?? unforeseen(error));
  return 1;
}

export function terminalOutput(): UsageError {
  return new UsageError(
    "Cannot write compressed data to a terminal",
    "Redirect it, as in: huffma < book.txt > book.huff (or try 'huffma --help')",
  );
}

export function terminalInput(): UsageError {
  return new UsageError(
    "Cannot read compressed data from a terminal",
    "Redirect it, as in: huffma -d < book.huff > book.txt (or try 'huffma --help')",
  );
}
