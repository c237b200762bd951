// @ts-nocheck: tests need no annotations.
import { deepStrictEqual } from "node:assert/strict";
import { run } from "../testing/command.ts";

Deno.test("a signal stops a codec that never waits for anything", async () => {
  const program = `
    import { onInterrupt } from "${import.meta.resolve("./interrupt.ts")}";
    import { pump } from "${import.meta.resolve("./pump.ts")}";
    function* busy() {
      Deno.kill(Deno.pid, "SIGTERM");
      for (const end = Date.now() + 20_000; Date.now() < end;) yield new Uint8Array(0);
    }
    onInterrupt(() => console.log("cleaned up"));
    await pump(busy(), {});
    Deno.exit(0);`;
  const { code, text } = await run([Deno.execPath(), "eval", program]);
  deepStrictEqual([code, text], [143, "cleaned up\n"]);
});
