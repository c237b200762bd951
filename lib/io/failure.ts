import { HuffmaError } from "../errors.ts";

/** A failure whose message is the whole line for the user: "Cannot X: reason". */
export class Failure extends Error {}

/** A reason why the work cannot be done, for `attempt` to put in context. */
export class Refusal extends Error {}

/** Whether Deno has given this permission. Unlike using it, asking never prompts the user. */
export function isGranted(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

export function isClosedPipe(error: unknown): boolean {
  return error instanceof Deno.errors.BrokenPipe;
}

/** Why something failed, in a user's words; undefined if the error is a bug in huffma. */
export function reasonFor(error: unknown): string | undefined {
  if (error instanceof HuffmaError || error instanceof Refusal) return error.message;
  if (!(error instanceof Error)) return undefined;
  const flag = error.message.match(/(?:run again with|compilation using) the (--allow-[a-z]+)/)
    ?.[1];
  if (flag && Deno.build.standalone) {
    return "the standalone binary may not open it by name; redirect it with < or >";
  }
  if (flag) return `Deno has not given permission; add ${flag} (or -A) after "deno run"`;
  const badName = error.message.match(/^File name or path (".*") is not valid UTF-8/)?.[1];
  if (badName) return `Deno cannot use the path ${badName}, which is not UTF-8; rename it`;
  if (/allocation failed|could not allocate memory|out of memory/i.test(error.message)) {
    return "out of memory";
  }
  const [, text, number] = error.message.match(/^(.+?) \(os error (\d+)\)/) ?? [];
  if (!text) return error instanceof Deno.errors.IsADirectory ? "is a directory" : undefined;
  return text[0].toLowerCase() + text.slice(1) + (number === "28" ? " (the disk is full)" : "");
}

/** Makes a foreseeable error into the `Failure` "Cannot `action`: reason". */
export function inContext(action: string, error: unknown): unknown {
  const reason = error instanceof Failure || isClosedPipe(error) ? undefined : reasonFor(error);
  if (!reason) return error;
  const isMangled = error instanceof Deno.errors.NotFound && action.includes("\ufffd");
  const more = isMangled
    ? " (Deno cannot open a name that is not UTF-8: rename or redirect it)"
    : "";
  return new Failure(`Cannot ${action}: ${reason}${more}`, { cause: error });
}

/** Does the work, and turns a foreseeable error into "Cannot `action`: reason". */
export async function attempt<Result>(
  action: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw inContext(action, error);
  }
}

/** How long to wait for a non-blocking descriptor: briefly at first, as its other end may be quick. */
export function retryDelayMs(failures: number): number {
  return Math.min(0.05 * 1.5 ** failures, 50);
}

export function sleepSync(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

/** Retries a read or write until it goes through: another process may have set O_NONBLOCK. */
export async function whenReady<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  for (let failures = 0; true; failures++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
      const ms = retryDelayMs(failures);
      // A timer cannot be shorter than a millisecond.
      if (ms < 1) sleepSync(ms);
      else await new Promise((resolve) => setTimeout(resolve, ms));
    }
  }
}
