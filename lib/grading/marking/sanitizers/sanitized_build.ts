// Says how a C or C++ submission is rebuilt so that it reports where it goes wrong.

import type { Wrapping } from "../../building/compilers.ts";
import { LOOP_FINDER_SOURCE } from "./loop_finder.ts";

/**
 * Optimising would blur the lines, so it is turned off. A function that lacks its `return` is
 * usually harmless unless it is optimised, so that check is made only where the Makefile optimises.
 * The checks that are left out are for faults that do no harm on common processors.
 */
const ADJUST = `
unchecked=alignment,vptr,nonnull-attribute,return
for argument; do
  shift
  case $argument in
    -O0 | -s | -Wl,-s | -Wl,--strip-* | -static | -flto* | -pg) ;;
    -fsanitize* | -fno-sanitize*) ;;
    -O*) unchecked=\${unchecked%,return} ;;
    *) set -- "$@" "$argument" ;;
  esac
done
coverage=trace-pc
case $(readlink -f "$compiler") in
  *clang*)
    # Debian and Ubuntu package clang's sanitizers apart from clang, but gcc's with gcc.
    if ls "$("$compiler" -print-resource-dir)"/lib/*/libclang_rt.asan* >/dev/null 2>&1
    then coverage=trace-pc,no-prune
    else compiler=\${others%% *}
    fi ;;
esac
set -- "$@" -g1 -fno-omit-frame-pointer -fsanitize=address,undefined -fno-sanitize=$unchecked \\
  -fsanitize-recover=address -fsanitize-coverage=$coverage
if [ -n "$links" ]; then
  finder=$TMPDIR/loop_finder.o
  [ -f "$finder" ] || {
    "$compiler" -w -x c -O1 -fPIC -fno-omit-frame-pointer -c "$here/loop_finder.c" -o "$finder.$$" &&
      mv "$finder.$$" "$finder"
  }
  set -- "$@" -x none "$finder" -pthread
fi
`;

export function sanitizedWrapping(isLenient: boolean): Wrapping {
  // `strip` would take the line numbers out again.
  const files = { "loop_finder.c": LOOP_FINDER_SOURCE, strip: "#!/bin/sh\n" };
  return { isLenient, adjust: ADJUST, files };
}

/** The sanitizers go on after a fault where they can, since the first one may be harmless. */
export function sanitizerVariables(
  { fillsMemory, findsLeaks }: { fillsMemory: boolean; findsLeaks: boolean },
): Record<string, string> {
  const common =
    "allow_addr2line=1:color=never:print_summary=0:stack_trace_format='@frame %s:%l %f'";
  const address = [
    "halt_on_error=0:handle_abort=1:handle_sigill=1:print_legend=0",
    "alloc_dealloc_mismatch=0:new_delete_type_mismatch=0:detect_odr_violation=0",
    // Freed memory is known as such only in the quarantine, which must hold a full LZ78 trie.
    "allocator_may_return_null=1:quarantine_size_mb=256",
    `max_malloc_fill_size=${fillsMemory ? 1 << 16 : 0}`,
    `detect_leaks=${Number(findsLeaks)}:malloc_context_size=${findsLeaks ? 12 : 0}`,
  ];
  return {
    ASAN_OPTIONS: [common, ...address].join(":"),
    // With another exit code, the run would be repeated without the leak check.
    LSAN_OPTIONS: "exitcode=0:max_leaks=3",
    UBSAN_OPTIONS: `${common}:print_stacktrace=1`,
  };
}
