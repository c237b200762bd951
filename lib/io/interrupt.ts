// What happens when a signal arrives while files are half written or programs are running.

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGQUIT: 131, SIGTERM: 143 } as const;
const IS_WINDOWS = Deno.build.os === "windows";
export const SIGNAL_CHECK_MS = 100;

const cleanUps: (() => void)[] = [];
let isListening = false;
let nextSignalCheck = 0;
let ignoredSignals: readonly Deno.Signal[] | undefined;

function cleanUpAndExit(code: number): never {
  for (const cleanUp of cleanUps.splice(0).reverse()) {
    try {
      cleanUp();
    } catch {
      // The others must still run.
    }
  }
  Deno.exit(code);
}

/**
 * Ignores the signals that should not end long work, and returns them. With SIGXFSZ ignored, a write
 * past `ulimit -f` fails like any other. `nohup` has SIGHUP ignored, but Deno undoes that at the
 * first listener for any signal; `nohup` also leaves no terminal, which is how we know of it.
 */
export function ignoreHarmlessSignals(): readonly Deno.Signal[] {
  if (ignoredSignals) return ignoredSignals;
  const hasTerminal = [Deno.stdin, Deno.stdout, Deno.stderr].some((stream) => stream.isTerminal());
  ignoredSignals = IS_WINDOWS ? [] : hasTerminal ? ["SIGXFSZ"] : ["SIGHUP", "SIGXFSZ"];
  for (const signal of ignoredSignals) Deno.addSignalListener(signal, () => {});
  return ignoredSignals;
}

function listen(): void {
  const ignored = ignoreHarmlessSignals();
  for (const [signal, code] of Object.entries(EXIT_CODES) as [Deno.Signal, number][]) {
    if (IS_WINDOWS ? signal !== "SIGINT" : ignored.includes(signal)) continue;
    Deno.addSignalListener(signal, () => cleanUpAndExit(code));
  }
  isListening = true;
  nextSignalCheck = performance.now() + SIGNAL_CHECK_MS;
}

/** Runs `cleanUp`, newest first, if a signal ends the program. Call the result to withdraw it. */
export function onInterrupt(cleanUp: () => void): () => void {
  if (!isListening) listen();
  cleanUps.push(cleanUp);
  return () => {
    const index = cleanUps.lastIndexOf(cleanUp);
    if (index >= 0) cleanUps.splice(index, 1);
  };
}

/** Whether a call may block for as long as it likes: no signal then has a listener to wait for. */
export function mayBlock(): boolean {
  return !isListening;
}

/**
 * Await this between the steps of long work. A signal's listener runs only when the event loop
 * turns, which awaiting a promise that is already settled does not bring about.
 */
export async function checkForSignals(): Promise<void> {
  if (!isListening || performance.now() < nextSignalCheck) return;
  await new Promise((resolve) => setTimeout(resolve));
  nextSignalCheck = performance.now() + SIGNAL_CHECK_MS;
}
