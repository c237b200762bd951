// huffma.json, whose keys are long options of `grade`.

import { decodeSavedText } from "../../files/saved_text.ts";
import { Refusal } from "../../io/failure.ts";
import { nearest } from "../../text.ts";
import type { GivenOption } from "../command.ts";
import { GRADE_OPTIONS, type GradeOption, STORED_OPTIONS } from "./option_table.ts";

export const FILE_NAME = "huffma.json";
export const MAX_FILE_BYTES = 1 << 20;
const VERSION = 1;

/** The system's loader reads these as it starts bubblewrap, before there is any sandbox. */
const LOADER_VARIABLE = /^((DY)?LD_\w*|GCONV_PATH|GLIBC_TUNABLES)=/i;

const TYPES = {
  text: { accepts: ["string"], words: "text in quotes" },
  path: { accepts: ["string"], words: "a path in quotes" },
  number: { accepts: ["number"], words: "a number" },
  size: { accepts: ["number", "string"], words: 'a number of bytes, or a size such as "64K"' },
  flag: { accepts: ["boolean"], words: "true or false" },
};

function didYouMean(word: string, candidates: readonly string[]): string {
  const guess = nearest(word.replace(/^-+/, ""), candidates);
  return guess ? `; did you mean "${guess}"?` : `; choose from ${candidates.join(", ")}`;
}

function optionOf(key: string): GradeOption {
  if (Object.hasOwn(STORED_OPTIONS, key)) return STORED_OPTIONS[key];
  if (Object.hasOwn(GRADE_OPTIONS, key)) {
    throw new Refusal(`"${key}" is no part of an assignment; give --${key} on the command line`);
  }
  throw new Refusal(`unknown key "${key}"${didYouMean(key, Object.keys(STORED_OPTIONS))}`);
}

/** Why this value may not stand in the file, if it may not. */
function faultOf(key: string, value: string, { stored, choices }: GradeOption): string | undefined {
  if (value.includes("\0")) return "holds a NUL character";
  if (choices && !choices.includes(value)) {
    return `cannot be "${value}"${didYouMean(value, choices)}`;
  }
  if (stored === "path" && /^([\\/]|[a-z]:)|(^|[\\/])\.\.([\\/]|$)/i.test(value)) {
    return `names ${value}, but a path must lead from the assignment's folder to something in it`;
  }
  if (stored === "path" && value.includes("\\")) return `names ${value}; write a path with /`;
  // A bare name would hand a variable of whoever grades to the programs.
  if (key === "env" && !value.includes("=")) return `must give a value, as in "${value}=1"`;
  if (key === "env" && LOADER_VARIABLE.test(value)) {
    return `cannot set ${value.split("=")[0]}, which acts outside the sandbox; give it to --env`;
  }
}

function optionsOfKey(key: string, json: unknown): GivenOption[] {
  const option = optionOf(key);
  const { accepts, words } = TYPES[option.stored!];
  const values = option.multiple && Array.isArray(json) ? json : [json];
  if (key === "command" && !Array.isArray(json)) {
    throw new Refusal('"command" must be a list of words, as in ["python3", "huff.py"]');
  }
  return values.flatMap((value) => {
    if (!accepts.includes(typeof value)) {
      const due = option.multiple ? `${words}, or a list of such` : words;
      throw new Refusal(`"${key}" must be ${due}, not ${JSON.stringify(value).slice(0, 60)}`);
    }
    if (typeof value === "boolean") return value ? [{ name: key }] : [];
    const fault = faultOf(key, String(value), option);
    if (fault) throw new Refusal(`"${key}" ${fault}`);
    return [{ name: key, value: String(value) }];
  });
}

/** The options that a file holds, with their paths as it has them. Throws a Refusal. */
export function parseAssignment(bytes: Uint8Array): GivenOption[] {
  let json;
  try {
    json = JSON.parse(decodeSavedText(bytes));
  } catch (error) {
    throw new Refusal(`it is not JSON: ${(error as Error).message}`);
  }
  if (typeof json !== "object" || json === null || Array.isArray(json)) {
    throw new Refusal("it must hold one object, in { and }");
  }
  const { version, ...options } = json;
  if (Number.isInteger(version) && version > VERSION) {
    throw new Refusal(`its version is ${version}, which needs a newer huffma`);
  }
  if (version !== VERSION) throw new Refusal(`it must have "version": ${VERSION}`);
  return Object.entries(options).flatMap(([key, value]) => optionsOfKey(key, value));
}

/** The file for these options, whose paths lead from its folder. Throws a Refusal. */
export function assignmentFile(given: readonly GivenOption[]): Uint8Array {
  const json: Record<string, unknown> = { version: VERSION };
  for (const [key, { stored, multiple }] of Object.entries(STORED_OPTIONS)) {
    const values = given.filter(({ name }) => name === key).map(({ value }) => {
      const isNumber = stored === "number" || (stored === "size" && /^\d+$/.test(value!));
      return stored === "flag" ? true : isNumber ? Number(value) : value;
    });
    if (values.length > 0) json[key] = multiple ? values : values.at(-1);
  }
  const lines = Object.entries(json).map(([key, value]) => {
    const items = [value].flat().map((item) => JSON.stringify(item)).join(", ");
    return `  "${key}": ${Array.isArray(value) ? `[${items}]` : items}`;
  });
  const bytes = new TextEncoder().encode(`{\n${lines.join(",\n")}\n}\n`);
  // What could not be read again must not be written.
  parseAssignment(bytes);
  return bytes;
}
