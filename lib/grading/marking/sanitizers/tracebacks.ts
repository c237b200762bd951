// Reads the tracebacks that Python and Java print for an exception.

import { commonestFirst, type Frame, type RuntimeFault } from "./fault.ts";

const PYTHON_FRAME = /^ {2}File "(.+)", line (\d+)/;
const JAVA_FRAME = /^\tat (?:\S*\/)?((?:[\w$]+\.)*)[\w$]+\.[\w$<>]+\(([\w$]+\.\w+):(\d+)\)$/;
const EXCEPTION = /^(?:Exception in thread ".*?" |Caused by: )?([A-Za-z_][\w.$]*(?:: .*)?)$/;
const RECURSION = /^(RecursionError|java\.lang\.StackOverflowError)/;

function faultOf(exception: string, frames: Frame[]): RuntimeFault {
  return {
    kind: "abort",
    isFatal: false,
    message: `It raises ${exception.replace(/^java\.\w+\./, "").replace(/\.?$/, ".")}`,
    frames: RECURSION.test(exception) ? commonestFirst(frames) : frames,
  };
}

/** Python names the exception after its frames, of which the innermost is last. */
function pythonFaults(lines: readonly string[]): RuntimeFault[] {
  const faults: RuntimeFault[] = [];
  let frames: Frame[] = [];
  for (const line of lines) {
    const [, path, number] = line.match(PYTHON_FRAME) ?? [];
    if (path) frames.unshift({ path, line: Number(number) });
    else if (frames.length > 0 && EXCEPTION.test(line)) {
      faults.push(faultOf(line, frames));
      frames = [];
    }
  }
  return faults;
}

/** Java names the exception before its frames, of which the innermost is first. */
function javaFaults(lines: readonly string[]): RuntimeFault[] {
  const traces: { exception: string; frames: Frame[] }[] = [];
  for (const line of lines) {
    const [, packageName, file, number] = line.match(JAVA_FRAME) ?? [];
    const exception = line.match(EXCEPTION)?.[1];
    if (exception) traces.push({ exception, frames: [] });
    if (!file) continue;
    const path = packageName.replaceAll(".", "/") + file;
    traces.at(-1)?.frames.push({ path, line: Number(number) });
  }
  return traces.filter(({ frames }) => frames.length > 0)
    .map(({ exception, frames }) => faultOf(exception, frames));
}

/** In the order printed. The last is the one that ended a Python program, and the root cause in Java. */
export function tracebackFaults(stderr: string): RuntimeFault[] {
  const lines = stderr.split(/\r?\n/);
  return [...pythonFaults(lines), ...javaFaults(lines)];
}
