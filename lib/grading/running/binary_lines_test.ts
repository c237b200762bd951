// @ts-nocheck: tests need no annotations.
import { equal } from "node:assert/strict";
import { latin1 } from "../../bits/bytes.ts";
import { readableText } from "./binary_lines.ts";

Deno.test("binary data is shown as a few bytes of hex, and the text around it stays", () => {
  const data = "\xac\xba\xad\xba\xa4\x81\0\0\nab\nmostly text \x01\n\xff\xfe\n";
  equal(
    readableText(latin1(`opened\n${data}ok\nAssertion failed\n\0`)),
    "opened\n[29 bytes of binary data: ac ba ad ba a4 81 00 00 0a 61 62 0a ...]\n" +
      "ok\nAssertion failed\n[1 byte of binary data: 00]\n",
  );
});

Deno.test("colours, other scripts and a stray byte leave a line text", () => {
  const text = "\x1b[31m\tошибка 错误\x1b[0m\r\n";
  equal(readableText(new TextEncoder().encode(text)), text);
  equal(readableText(latin1("caf\xe9 is closed\n")), "caf\ufffd is closed\n");
});
