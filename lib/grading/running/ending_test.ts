// @ts-nocheck: tests need no annotations.
import { deepEqual, match } from "node:assert/strict";
import { meaningOf, windowsEnding } from "./ending.ts";

Deno.test("Windows' crash codes are crashes, signed or not, and other codes are not", () => {
  const endings = [
    [-1073741819, "", { signal: "STATUS_ACCESS_VIOLATION" }],
    [0xc00000fd, "", { signal: "STATUS_STACK_OVERFLOW" }],
    [0xc0000096, "", { signal: "0xC0000096" }],
    [3, "read 5 bytes\r\nAssertion failed: n > 0, file a.c, line 9\r\n", { signal: "SIGABRT" }],
    [3, "bad header\r\n", { exitCode: 3 }],
    [0xffffffff, "", { exitCode: -1 }],
    [139, "", { exitCode: 139 }],
  ];
  for (const [status, stderr, ending] of endings) deepEqual(windowsEnding(status, stderr), ending);
  match(meaningOf(windowsEnding(0xc0000135, "").signal), /DLL/);
});
