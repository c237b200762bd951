const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGQUIT: 131, SIGTERM: 143 } as const;

const cleanUps: (() => void)[] = [];
let listening = false;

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

function listen(): void {
  const isWindows = Deno.build.os === "windows";
  for (const [signal, code] of Object.entries(EXIT_CODES)) {
    if (isWindows && signal !== "SIGINT") continue;
    Deno.addSignalListener(signal as Deno.Signal, () => cleanUpAndExit(code));
  }
  outliveSizeLimit();
}

let outlivesSizeLimit = Deno.build.os === "windows";

/** Makes a write past `ulimit -f` fail like any other, instead of ending the process. */
export function outliveSizeLimit(): void {
  if (!outlivesSizeLimit) Deno.addSignalListener("SIGXFSZ", () => {});
  outlivesSizeLimit = true;
}

/** Runs `cleanUp`, newest first, if a signal ends the program. Call the result to withdraw it. */
export function onInterrupt(cleanUp: () => void): () => void {
  if (!listening) listen();
  listening = true;
  cleanUps.push(cleanUp);
  return () => {
    const index = cleanUps.lastIndexOf(cleanUp);
    if (index >= 0) cleanUps.splice(index, 1);
  };
}
