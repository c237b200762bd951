import { FORMATS } from "../formats/table.ts";
import { type Command, HELP_OPTION } from "./command.ts";
import { COMMANDS } from "./command_table.ts";
import { courseUsage } from "./commands/course.ts";
import { alignColumns } from "../text.ts";

function indented(rows: readonly string[][]): string {
  return alignColumns(rows).map((line) => `  ${line}\n`).join("");
}

export function generalHelp(): string {
  const commands = Array.from(COMMANDS, ([name, { summary }]) => [name, summary]);
  const formats = FORMATS.map(({ name, suffix, method }) => [name, suffix, method]);
  // The first format's course calls the filter, which is listed under Usage.
  const course = FORMATS.slice(1).map((format) => [
    format.name,
    courseUsage(format, "compress"),
    courseUsage(format, "decompress"),
  ]);
  return `huffma: Huffman, adaptive Huffman, LZ78 and LZW, as the classic assignments define them

Usage:
  huffma    < FILE > FILE.huff    compress stdin to HUFFMA5
  huffma -d < FILE.huff > FILE    decompress stdin
  huffma [-d] -T N                the same, on at most N threads
  huffma COMMAND [OPTIONS]        see 'huffma COMMAND --help'
  huffma --help | --version

Commands:
${indented(commands)}
Formats:
${indented(formats)}
Course command lines, which replace their output:
${indented(course)}
From a checkout, huffma is 'deno run -A main.ts'. The first two forms need no -A.
Exit codes: 0 success, 1 failure, 2 a wrong call.
`;
}

export function commandHelp({ usage, options, notes }: Command): string {
  const rows = Object.entries({ ...options, help: HELP_OPTION }).map(([name, option]) => [
    `${option.short ? `-${option.short},` : "   "} --${name} ${option.value ?? ""}`,
    option.help + (option.choices ? ` [${option.choices.join("|")}]` : ""),
  ]);
  const calls = indented(usage.map((line) => [`huffma ${line}`]));
  return `Usage:\n${calls}\nOptions:\n${indented(rows)}${notes ? `\n${notes.trimEnd()}\n` : ""}`;
}
