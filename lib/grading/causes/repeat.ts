// Writes an input, and the command that fails on it, for a person to read and run.

import { latin1 } from "../../bits/bytes.ts";
import { escapedBytes, quotedBytes } from "../../text.ts";
import type { Case } from "../assignment/cases/case.ts";
import type { Settings } from "../assignment/settings.ts";
import type { Direction, ShrunkInput } from "../results.ts";
import { commandLine } from "../running/invocation.ts";
import { quoteWords } from "../running/quoting.ts";

const MAX_SPELT_BYTES = 4096;
const MAX_SPELLING = 400;
const PREVIEW_BYTES = 60;

export function describeInput(bytes: Uint8Array, message: string): ShrunkInput {
  return {
    size: bytes.length,
    preview: quotedBytes(bytes, PREVIEW_BYTES),
    ...bytes.length <= MAX_SPELT_BYTES && { base64: btoa(String.fromCharCode(...bytes)) },
    message,
  };
}

/** A POSIX shell command that writes `bytes` to a file; undefined if it would be too long. */
export function spellFile(bytes: Uint8Array, name: string): string | undefined {
  if (bytes.length > MAX_SPELT_BYTES) return undefined;
  const octal = (code: number) => `\\${code.toString(8).padStart(3, "0")}`;
  const parts = String.fromCharCode(...bytes).split(/(\0{8,})/).flatMap((part, index) => {
    if (index % 2 === 1) return [`head -c ${part.length} /dev/zero`];
    const isNeeded = part !== "" || bytes.length === 0;
    return isNeeded ? [`printf '${escapedBytes(latin1(part), /[^ -~]|['%\\]|^-/g, octal)}'`] : [];
  });
  const command = parts.length === 1 ? parts[0] : `{ ${parts.join("; ")}; }`;
  return command.length > MAX_SPELLING ? undefined : `${command} > ${name}`;
}

function runLine(settings: Settings, tried: Case, direction: Direction, input: string): string {
  const output = direction === "compress" ? `case${settings.format.suffix}` : "case.out";
  return commandLine(settings.invocations[direction]!, { input, output }, tried.piped ?? false);
}

/**
 * Runs the program itself where the input is short, and the grader on the case `tried` if not.
 * `given` is the file that the program was given. Undefined for a long input that is no case.
 */
export function repeatCommand(
  tried: Case,
  direction: Direction,
  given: Uint8Array,
  settings: Settings,
): string | undefined {
  const { format, invocations, judging, plan } = settings;
  const encoded = `case${format.suffix}`;
  const steps: (string | undefined)[] = [];
  if (tried.kind === "valid" && judging === "round-trip") {
    const suffix = invocations.compress!.outputSuffix;
    steps.push(
      spellFile(tried.input(), "case.in"),
      runLine(settings, tried, "compress", "case.in"),
      runLine(settings, tried, "decompress", suffix ? `case.in${suffix}` : encoded),
    );
  } else {
    const name = direction === "compress" ? "case.in" : encoded;
    steps.push(spellFile(given, name), runLine(settings, tried, direction, name));
  }
  if (steps[0]) return steps.join(" && ");
  const isCase = plan.checks.some((check) => check.case === tried);
  return isCase ? quoteWords(settings.callFor(tried.name)) : undefined;
}
