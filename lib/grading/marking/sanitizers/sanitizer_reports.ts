// Reads what the sanitizers and the loop finder print, and puts it in plain words.

import { counted } from "../../../text.ts";
import { commonestFirst, type Frame, type RuntimeFault } from "./fault.ts";

const REPORT_START =
  /(?===\d{1,9}==ERROR: AddressSanitizer|: runtime error: |^@loop$|^@waiting$|^Direct leak of )/m;
const FRAME = /^@frame (.*?):(\d+) (.*)$/;
/** The reports after which a program cannot go on. */
const FATAL =
  /: (stack-overflow|SEGV|BUS|FPE|ILL|ABRT|requested allocation|.*out of memory)|^@loop|execution reached the end/;
/** The sanitizers print this much at most between the head of a report and its stack. */
const MAX_HEAD_LINES = 8;
const MAX_LINE_LENGTH = 1000;

type Wording = [pattern: RegExp, kind: RuntimeFault["kind"], words: (match: string[]) => string];

const NULL_POINTER = "It uses a null pointer.";
const UNSET_POINTER = "It uses a pointer that was never given a value.";

/** The first that fits a report is used. `ACCESS` becomes "reads" or "writes". */
const WORDINGS: readonly Wording[] = [
  [/^@loop/, "endless", () => "It was still going round this loop when it was stopped."],
  [
    /^Direct leak of (\d+) byte/,
    "leak",
    ([, size]) => `It takes ${counted(Number(size), "byte")} here that it never frees.`,
  ],
  [
    /^: runtime error: index (\S+) out of bounds for type '[^[\n]*\[(\d+)\]/,
    "memory",
    ([, index, size]) => `It uses the index ${asSigned(index)} in an array of ${size} elements.`,
  ],
  [/^: runtime error: .*0xbebebebe/, "memory", () => UNSET_POINTER],
  [/^: runtime error: .*null pointer/, "memory", () => NULL_POINTER],
  [/^: runtime error: division by zero/, "arithmetic", () => "It divides by zero."],
  [
    /^: runtime error: execution reached the end/,
    "abort",
    () => "This function ends without returning a value.",
  ],
  [
    /^: runtime error: shift exponent (\S+) .*?(\d+)-bit/,
    "arithmetic",
    ([, count, width]) =>
      `It shifts a ${width}-bit number by ${count} places, which C and C++ leave undefined.`,
  ],
  [
    /^: runtime error: signed integer overflow: (.*) cannot be represented in type ('.*?')/,
    "arithmetic",
    ([, sum, type]) => `It works out ${sum}, which does not fit in the type ${type}.`,
  ],
  [
    /^: runtime error: load of value (\d+), .* type '_?[bB]ool'/,
    "unset",
    ([, value]) =>
      `It reads a bool that holds ${value}, so the bool was probably never given a value.`,
  ],
  [
    /^: runtime error: (.*)/,
    "arithmetic",
    ([, what]) =>
      `It does something that C and C++ leave undefined: ${what.replace(/ ?0x[\da-f]+/g, "")}.`,
  ],
  [
    /: stack-overflow/,
    "memory",
    () =>
      "The stack runs out here: the recursion does not end, or the local variables are too large.",
  ],
  [
    /: heap-buffer-overflow[^]* (\d+) bytes (to the left of|before|to the right of|after|inside of) (\d+)-byte/,
    "memory",
    ([, distance, side, size]) => {
      const offset = /left|before/.test(side)
        ? -distance
        : Number(distance) + (side === "inside of" ? 0 : Number(size));
      // The sanitizer gives 1 byte to a program that asks for none.
      const block = size === "1" ? "0 or 1 bytes" : `${size} bytes`;
      return `It ACCESS ${
        sideOf(side)
      } of a block of ${block} from malloc or new, at byte ${offset}.`;
    },
  ],
  [
    /-buffer-(?:over|under)flow[^]*?'(\w+)'[^\n']*<== Memory access at offset \d+ (?:partially )?(\w+)/,
    "memory",
    ([, name, side]) => `It ACCESS ${sideOf(side)} of the local variable ${name}.`,
  ],
  [
    /: heap-buffer-overflow/,
    "memory",
    () => "It ACCESS memory that is in no block from malloc or new.",
  ],
  [/-buffer-(?:over|under)flow/, "memory", () => "It ACCESS outside an array."],
  [/: heap-use-after-free/, "memory", () => "It ACCESS memory that has already been freed."],
  [/: stack-use-after-/, "memory", () => "It ACCESS a local variable that no longer exists."],
  [/: attempting double-free/, "memory", () => "It frees memory that has already been freed."],
  [/: attempting free/, "memory", () => "It frees something that did not come from malloc or new."],
  [/-param-overlap/, "arithmetic", () => "It copies between two pieces of memory that overlap."],
  [/: negative-size-param/, "memory", () => "It passes a negative size to a library function."],
  [
    /: (requested allocation size|allocator is out of memory|out of memory)/,
    "memory",
    () => "It asks for more memory than there is.",
  ],
  [/: (SEGV|BUS)[^]*zero page/, "memory", () => NULL_POINTER],
  [/: (SEGV|BUS)/, "memory", () => "It uses a bad pointer, or an index far outside its array."],
  [/: FPE/, "arithmetic", () => "It divides by zero."],
  [
    /: ILL/,
    "abort",
    () =>
      "It reaches a place that it never should, such as the end of a function that lacks a return.",
  ],
  [/: ABRT/, "abort", () => "It aborts here."],
  [/AddressSanitizer: ([\w-]+)/, "memory", ([, name]) => `It misuses memory (${name}).`],
];

/** What the C and C++ libraries print just before they abort. */
const ABORTS: readonly [RegExp, (match: string[]) => string][] = [
  [/Assertion [`'](.*)' failed/, ([, test]) => `The assertion ${test} fails.`],
  [
    /throwing an instance of '(.*)'(?:\n +what\(\): +(.*))?/,
    ([, type, what]) =>
      `It throws an exception that nothing catches: ${type}${what ? ` (${what})` : ""}.`,
  ],
];

/** A negative number that was made a `size_t` is printed as one of 20 digits. */
function asSigned(index: string): string {
  return /^\d{20}$/.test(index) ? `${BigInt.asIntN(64, BigInt(index))}` : index;
}

function sideOf(words: string): string {
  return /left|before|under/.test(words) ? "before the start" : "past the end";
}

/** A report's first stack. Later ones say where the memory came from. */
function stackIn(lines: readonly string[]): Frame[] {
  const start = lines.slice(0, MAX_HEAD_LINES).findIndex((line) => FRAME.test(line));
  const frames: Frame[] = [];
  for (const line of start < 0 ? [] : lines.slice(start)) {
    const match = line.match(FRAME);
    if (!match) break;
    frames.push({ path: match[1], line: Number(match[2]), name: match[3] });
  }
  return frames;
}

function faultIn(report: string, before: string): RuntimeFault | undefined {
  const lines = report.split("\n", 300).map((line) => line.slice(0, MAX_LINE_LENGTH));
  const frames = stackIn(lines);
  const text = lines.filter((line) => !FRAME.test(line)).slice(0, 60).join("\n");
  const wording = WORDINGS.find(([pattern]) => pattern.test(text));
  if (!wording || frames.length === 0) return undefined;
  const [pattern, kind, words] = wording;
  const isFatal = FATAL.test(lines[0]);
  if (kind === "endless") {
    // These are the blocks of the loop, of which the first is its `while` or `for`.
    const [first] = frames.sort((a, b) => a.line - b.line);
    return { kind, isFatal, message: words([]), frames: [first] };
  }
  if (text.includes(": ABRT")) {
    if (before.startsWith("@waiting")) {
      const message = "It was still waiting for this call to return when it was stopped.";
      return { kind: "endless", isFatal, message, frames };
    }
    const last = before.slice(-MAX_LINE_LENGTH);
    // An assertion gives its own line, which the stack may lack for a function in a header.
    const [, path, line] = last.match(/^\S+: (\S+):(\d+): .*Assertion [`']/m) ?? [];
    if (path) frames.unshift({ path, line: Number(line) });
    const abort = ABORTS.find(([pattern]) => pattern.test(last));
    if (abort) return { kind, isFatal, message: abort[1](last.match(abort[0])!), frames };
  }
  const access = /^WRITE of/m.test(text) ? "writes" : /^READ of/m.test(text) ? "reads" : "reaches";
  return {
    kind,
    isFatal,
    message: words(text.match(pattern)!).replace(/^It ACCESS/, `It ${access}`),
    frames: text.includes(": stack-overflow") ? commonestFirst(frames) : frames,
  };
}

/** The faults that a sanitized run has reported, in the order in which they happened. */
export function sanitizerFaults(stderr: string): RuntimeFault[] {
  const parts = `\n${stderr}`.split(REPORT_START);
  return parts.slice(1).flatMap((report, index) => faultIn(report, parts[index]) ?? []);
}

/** LeakSanitizer cannot work where it may not trace the program, as in some containers. */
export function hasLeakCheckFailed(stderr: string): boolean {
  return /LeakSanitizer has encountered a fatal error|detect_leaks is not supported/.test(stderr);
}
