// @ts-nocheck: tests need no annotations.
import { equal } from "node:assert/strict";
import { firstError, headline } from "./first_error.ts";

const WARNING = `gcc -Werror=vla -c error.c
a.c:3:7: warning: unused variable 'error' [-Wunused-variable]
    3 |   int error: 1;
      |       ^~~~~
a.c:4:1: warning: unused label
error: return 1;
^~~~~~
`;
const MAKE_FAILS = "make: *** [Makefile:2: a] Error 1";

Deno.test("the first error is found among warnings and later errors", () => {
  const errors = [
    "a.c: In function 'main':\na.c:9:3: error: 'x' undeclared\n    9 |   x++;\n      |   ^",
    "a.c:1:1: error: unknown type name 'innt'\ninnt x;\n^",
    "a.c:1:10: fatal error: heap.h: No such file or directory",
    "/usr/bin/ld: a.o: in function `main':\na.c:(.text+0x5): undefined reference to `f'",
    "/usr/bin/ld: b.o:(.bss+0x0): multiple definition of `n'; a.o:(.bss+0x0): first defined here",
    "Huff.java:3: error: ';' expected\n    int x\n         ^",
    "make: g++-8: No such file or directory",
    "/bin/sh: 1: mvn: not found",
    "make: *** No rule to make target 'b.c', needed by 'b.o'.  Stop.",
    "Makefile:2: *** missing separator.  Stop.",
  ];
  for (const error of errors) {
    equal(firstError(`${WARNING}${error}\nb.c:1:1: error: later\n${MAKE_FAILS}\n`), error);
  }
  equal(headline(errors[0]), "a.c:9:3: error: 'x' undeclared");
  equal(firstError("\x1b[01ma.c:1:1:\x1b[m \x1b[31merror: \x1b[mred\r\n"), "a.c:1:1: error: red");
});

Deno.test("with no compiler's error, another tool's or make's own is given", () => {
  const error = "cp: cannot stat 'a.sh': No such file or directory";
  equal(firstError(`${WARNING}${error}\n${MAKE_FAILS}`), error);
  equal(firstError(WARNING + MAKE_FAILS), MAKE_FAILS);
  equal(firstError(WARNING), undefined);
});
