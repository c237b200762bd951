// What happens when a signal arrives while files are half written or programs are running.

import { isGranted, sleepSync } from "./failure.ts";

const INTERRUPTS = ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"] as const;
const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGQUIT: 131, SIGPIPE: 141, SIGTERM: 143 } as const;
const IS_WINDOWS = Deno.build.os === "windows";
export const SIGNAL_CHECK_MS = 100;
/** How long a signal that we send ourselves is given to arrive. It never does if it is blocked. */
const OWN_SIGNAL_MS = 1000;

const cleanUps: (() => void)[] = [];
const listeners = new Map<Deno.Signal, () => void>();
let isListening = false;
let nextSignalCheck = 0;
let ignoredSignals: readonly Deno.Signal[] | undefined;

function maySignalSelf(): boolean {
  return !IS_WINDOWS && isGranted({ name: "run" });
}

/**
 * Cleans up, and dies of the signal: only then does a shell stop its loop, or tar forgive a closed
 * pipe. Where that cannot be done, it exits with the code that a shell would show.
 */
export function dieOf(signal: keyof typeof EXIT_CODES): never {
  for (const cleanUp of cleanUps.splice(0).reverse()) {
    try {
      cleanUp();
    } catch {
      // The others must still run.
    }
  }
  // The first process of a container cannot die of its own signal.
  if (maySignalSelf() && Deno.pid !== 1) {
    // Removing a signal's last listener gives it its default action, even SIGPIPE's.
    const listener = listeners.get(signal) ?? (() => {});
    Deno.addSignalListener(signal, listener);
    Deno.removeSignalListener(signal, listener);
    Deno.kill(Deno.pid, signal);
    sleepSync(OWN_SIGNAL_MS);
  }
  Deno.exit(EXIT_CODES[signal]);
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
  for (const signal of INTERRUPTS) {
    if (IS_WINDOWS ? signal !== "SIGINT" : ignored.includes(signal)) continue;
    listeners.set(signal, () => dieOf(signal));
    Deno.addSignalListener(signal, listeners.get(signal)!);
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

/**
 * Returns only if no signal that has reached the process is still on its way to a listener. Deno
 * hands signals on in the order of their numbers, so we send ourselves a harmless one with a high
 * number, and wait for that. Without the permission to, we wait for `fallbackMs`.
 */
export async function settleSignals(fallbackMs = 0): Promise<void> {
  if (!ignoredSignals) return;
  const { promise, resolve } = Promise.withResolvers<void>();
  const sendsMarker = maySignalSelf();
  const timer = setTimeout(resolve, sendsMarker ? OWN_SIGNAL_MS : fallbackMs);
  if (sendsMarker) {
    Deno.addSignalListener("SIGXFSZ", resolve);
    Deno.kill(Deno.pid, "SIGXFSZ");
  }
  await promise;
  clearTimeout(timer);
  if (sendsMarker) Deno.removeSignalListener("SIGXFSZ", resolve);
}

/**
 * Like `settleSignals`, after reading a pipe. Ctrl-C also ends the program that writes the pipe,
 * which looks like the end of the input, and the system may signal that program before us.
 */
export async function settleSignalsAfterPipe(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, 10));
  await settleSignals(SIGNAL_CHECK_MS);
}
