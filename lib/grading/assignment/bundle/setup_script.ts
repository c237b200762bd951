// setup.sh, which Gradescope runs once, as root, when it builds the autograder's image.

import { basename } from "node:path/posix";
import { decodeSavedText } from "../../../files/saved_text.ts";
import { DENO_VERSION } from "../../../version.ts";
import { AS_TAR, ZIP_CONTENTS } from "../../hand_ins/archives/tools.ts";
import type { ZipFile } from "../../hand_ins/archives/zip_writer.ts";
import { buildFileKind, wordsIn } from "../../hand_ins/sources.ts";
import { quoteWord, quoteWords } from "../../running/quoting.ts";
import { FIND_FOLDERS } from "./run_script.ts";

/** The Ubuntu and Debian package of each tool that a build or a command may name. */
const PACKAGES = new Map(Object.entries({
  "make": "make",
  "gcc": "build-essential",
  "g++": "build-essential",
  "clang": "clang",
  "clang++": "clang",
  "cmake": "cmake",
  "java": "default-jdk-headless",
  "javac": "default-jdk-headless",
  "python": "python-is-python3",
  "python3": "python3",
  "node": "nodejs",
  "ruby": "ruby",
  "perl": "perl",
  "go": "golang-go",
  "rustc": "rustc",
  "cargo": "cargo",
}));

/** What a Makefile may call without the command line showing it. */
const USUAL_BUILD_TOOLS = ["make", "gcc", "g++"];

export interface CourseTools {
  /** The words of each command that is graded. */
  commands: readonly (readonly string[])[];
  build?: string;
  /** The teacher's own, for apt. */
  packages: readonly string[];
  /** The assignment's files, at the paths that the grader is given. */
  courseFiles: readonly ZipFile[];
}

/** The course's own build files show which compiler the students' will call. */
function wordsOfBuildFiles(files: readonly ZipFile[]): string[] {
  return files.filter(({ path }) => buildFileKind(basename(path)))
    .flatMap(({ bytes }) => wordsIn(decodeSavedText(bytes)));
}

/** Few hand-ins need these, so an image that cannot install them is still of use. */
const ARCHIVE_WISHES = [AS_TAR, ZIP_CONTENTS].map(({ programs, debianPackage }) =>
  `${
    programs.map((name) => `has ${name}`).join(" || ")
  } || ! has apt-get || missing+=(${debianPackage})`
);

export function setupScript({ commands, build, packages, courseFiles }: CourseTools): string {
  const buildWords = build?.trim().split(/[\s;&|()=]+/) ?? [];
  const words = new Set([
    ...commands.flat(),
    ...buildWords,
    ...build ? [...USUAL_BUILD_TOOLS, ...wordsOfBuildFiles(courseFiles)] : [],
  ]);
  const tools = [...PACKAGES.keys()].filter((tool) => words.has(tool));
  const wishes = [
    ...[...Map.groupBy(tools, (tool) => PACKAGES.get(tool))]
      .map(([name, its]) => `has ${its.join(" && has ")} || missing+=(${name})`),
    ...ARCHIVE_WISHES,
    ...packages.map(quoteWord).map((name) => `is_installed ${name} || missing+=(${name})`),
  ];
  const firstWords = [...commands.map(([first]) => first), build?.match(/^\s*(\S+)/)?.[1] ?? ""];
  const programs = new Set(firstWords.filter((word) => /^[a-z][\w+.-]*$/i.test(word)));
  const shareDeno = 'has deno || install -m 755 "$deno" /usr/local/bin/deno\n';

  return `#!/usr/bin/env bash
# Written by huffma autograder. Installs what grading needs, and skips what is there already.
set -euo pipefail
${FIND_FOLDERS}
export DEBIAN_FRONTEND=noninteractive

has() { command -v "$1" >/dev/null; }
is_installed() { [ "$(dpkg-query -W -f '\${db:Status-Status}' "$1" 2>/dev/null)" = installed ]; }
is_right_deno() { [[ "$("$1" --version 2>/dev/null)" == "deno ${DENO_VERSION} "* ]]; }
fail() { echo "Cannot set up the autograder: $1" >&2; exit 1; }

mkdir -p "$source/runtime"
if ! is_right_deno "$deno" && is_right_deno deno; then ln -sf "$(command -v deno)" "$deno"; fi

missing=()
is_right_deno "$deno" || has npm || missing+=(npm ca-certificates)
${wishes.join("\n")}
if [ \${#missing[@]} -gt 0 ]; then
  has apt-get || fail "it needs \${missing[*]}, and apt-get; choose an Ubuntu base image"
  apt-get update
  apt-get install -y --no-install-recommends "\${missing[@]}"
fi

if ! is_right_deno "$deno"; then
  case "$(uname -m)" in
    x86_64) processor=x64 ;;
    aarch64) processor=arm64 ;;
    *) fail "there is no Deno for $(uname -m)" ;;
  esac
  # This package is the bare binary, so the old Node of an Ubuntu image has no script to run.
  (
    cd "$source/runtime"
    npm pack --cache npm-cache "@deno/linux-$processor-glibc@${DENO_VERSION}"
    rm -f deno
    tar -xzf deno-*.tgz --no-same-owner --strip-components=1 package/deno
    chmod 755 deno
    rm -rf deno-*.tgz npm-cache
  )
fi
${words.has("deno") ? shareDeno : ""}
for program in ${quoteWords([...programs])}; do
  has "$program" || fail "$program is not installed; give its package to huffma autograder --package"
done

# A fault shows now, to the teacher, and the first student finds the program compiled.
"$deno" "\${arguments[@]}" grade --help >/dev/null
`;
}
