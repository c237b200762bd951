// Makes a folder of wrappers that have the names of C and C++ compilers. First on PATH, they change
// how a submission is compiled without any knowledge of its Makefile.

import { join } from "node:path";
import { removeTree } from "../../files/tree.ts";
import { quoteWord, quoteWords } from "../running/quoting.ts";

const OLD_VERSIONS = "3.4 3.5 3.6 3.7 3.8 3.9 4.0 4.4 4.6 4.7 4.8 4.9 5.0 6.0".split(" ");
const VERSIONS = [...OLD_VERSIONS, ...Array.from({ length: 22 }, (_, index) => `${index + 5}`)];
const NAMES = [
  ..."cc c++ c89 c99".split(" "),
  ...["gcc", "g++", "clang", "clang++"]
    .flatMap((name) => [name, ...VERSIONS.map((version) => `${name}-${version}`)]),
];

/** Older libraries let these in through other headers, so programs came to rely on them. */
const USUAL_C_HEADERS = "assert ctype errno inttypes limits stdbool stddef stdio stdlib string";
const USUAL_CPP_HEADERS = "algorithm cmath cstdint cstdio cstdlib cstring functional limits " +
  "memory stdexcept string";

const includes = (names: string, suffix: string): string =>
  names.split(" ").map((name) => `#include <${name}${suffix}>\n`).join("");

const USUAL_INCLUDES = `#ifndef __ASSEMBLER__
${includes(USUAL_C_HEADERS, ".h")}#ifdef __cplusplus
${includes(USUAL_CPP_HEADERS, "")}#endif
#endif
`;

export interface Wrapping {
  /** Whether to accept what older compilers accepted. */
  isLenient: boolean;
  /** Shell code that may change the arguments, `"$@"`. It can read `$compiler` and `$links`. */
  adjust?: string;
  /** Files to put beside the wrappers, by name. `adjust` finds them in `$here`. */
  files?: Record<string, string>;
}

/** Takes the compiler that was asked for or, if that is not installed, the nearest that is. */
const CHOOSE_COMPILER = `
name=\${0##*/}
case $name in
  *++*) others="g++ clang++" standards="-std=gnu++14 -std=gnu++98" ;;
  *) others="gcc clang" standards="-std=gnu11 -std=gnu89" ;;
esac
for candidate in "$name" "\${name%-*}" $others; do
  compiler=$(command -v "$candidate") && break
done
[ -n "$compiler" ] || { echo "$name: not found" >&2; exit 127; }
`;

const DROP_WARNING_OPTIONS = `
links=yes
for argument; do
  shift
  case $argument in
    -c | -S | -E | -M | -MM | -v | -fsyntax-only) links= ;;
    -std=* | --std=* | -ansi) standards= ;;
    -W[lpa],*) ;;
    -W* | -pedantic* | --pedantic*) continue ;;
  esac
  set -- "$@" "$argument"
done
set -- "$@" -w
`;

/**
 * An empty file stands in for a system header that this machine lacks, which is enough if nothing
 * of it is used. An added header or an older standard can break a file that compiles without it, so
 * each is tried only after a failure. If nothing helps, the messages are those from before that.
 */
const COMPILE_LENIENTLY = `
set -- "$@" -Wno-everything -Wno-narrowing -fcommon -fpermissive \${links:+-lm}
messages=$("$compiler" "$@" 2>&1 >&3) && exit
later=$messages empty=$TMPDIR/empty-headers.$$
while :; do
  header=$(printf '%s\\n' "$later" |
    sed -n '/fatal error: /{n;s/.*# *include *<\\([A-Za-z0-9_][A-Za-z0-9_./+-]*\\)>.*/\\1/p;q;}')
  case $header in "" | *..*) break ;; esac
  [ ! -e "$empty/$header" ] && mkdir -p "$(dirname "$empty/$header")" && : >"$empty/$header" || break
  set -- "$@" -idirafter "$empty"
  later=$("$compiler" "$@" 2>&1 >&3) && exit
done
case $messages in
  *"ld returned"* | *"linker command failed"*) ;;
  *) for standard in "" $standards; do
    [ -n "$standard" ] && "$compiler" $standard -Wfatal-errors "$@" 2>/dev/null && exit
    "$compiler" $standard -Wfatal-errors -include "$here/usual.h" "$@" 2>/dev/null && exit
  done ;;
esac
printf '%s\\n' "$messages" >&2
exit 1
`;

/**
 * If the Makefile's default target fails, the programs may still be made when they are named. A
 * `make` that a Makefile calls is left alone.
 */
function makeByName(targets: readonly string[]): string {
  return `"$make" "$@" && exit
status=$?
[ -n "$MAKELEVEL" ] || "$make" "$@" ${quoteWords(targets)}
exit $status
`;
}

/** Writes the wrappers into `folder`, in place of what was there. `targets` are for `make`. */
export function writeCompilers(
  folder: string,
  { isLenient, adjust, files }: Wrapping,
  targets: readonly string[],
): void {
  const start = `#!/bin/sh\nhere=${quoteWord(folder)}\n`;
  // With this folder left on PATH, a wrapper would find itself in place of the real program.
  const otherPath = `$(printf %s "$PATH" | tr : '\\n' | grep -vxF "$here" | paste -sd: -)`;
  const script = [
    `${start}PATH=${otherPath}`,
    CHOOSE_COMPILER,
    DROP_WARNING_OPTIONS,
    adjust ?? "",
    isLenient ? `exec 3>&1${COMPILE_LENIENTLY}` : 'exec "$compiler" "$@"',
  ].join("\n");
  removeTree(folder);
  Deno.mkdirSync(folder);
  Deno.chmodSync(folder, 0o755);
  const make = isLenient && targets.length > 0 &&
    {
      make: `${start}make=$(PATH=${otherPath}; command -v make || echo /usr/bin/make)\n${
        makeByName(targets)
      }`,
    };
  const all = { ...files, ...make, "usual.h": USUAL_INCLUDES, wrapper: script };
  for (const [name, text] of Object.entries(all)) {
    Deno.writeTextFileSync(join(folder, name), text, { mode: 0o755 });
  }
  for (const name of NAMES) Deno.symlinkSync("wrapper", join(folder, name));
}

/** Shortens `/usr/bin/gcc` and the like to the bare name, so that the wrapper is what runs. */
export function withBareCompilers(text: string): string {
  return text.replace(
    /(?<![\w.)}/-])\/(?:[\w.@+-]+\/){0,8}bin\/([\w+.-]+)(?![\w+./-])/g,
    (path, name) => NAMES.includes(name) ? name : path,
  );
}
