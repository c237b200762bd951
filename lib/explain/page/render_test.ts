// @ts-nocheck: tests need no annotations.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { latin1 } from "../../bits/bytes.ts";
import { needing } from "../../testing/command.ts";
import { withBrowserPage } from "../../testing/browser.ts";
import { formatNamed, FORMATS } from "../../formats/table.ts";
import { compress } from "../../mod.ts";
import { explainStream } from "../explain.ts";
import { STYLE } from "./embedded.ts";
import { renderPage } from "./render.ts";

function pageOf(format, input, { name = "file", cut = 0 } = {}) {
  const file = compress(typeof input === "string" ? latin1(input) : input, format);
  const chunks = [file.subarray(0, file.length - cut)];
  return renderPage(explainStream(formatNamed(format), chunks, { count: 256 }), name);
}

needing("chromium").test("the page in Chromium", (test) =>
  withBrowserPage(async (page) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => faults.push(request.url()));
    page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    const texts = (selector) => page.locator(selector).allTextContents();
    const show = async (html) => {
      await page.mouse.move(0, 0);
      await page.setContent(html);
    };

    await test.step("input, codes, bits and leaves light one another", async () => {
      await show(pageOf("huffma5", "abracadabra"));
      await page.locator("#input .cell").nth(4).hover();
      deepStrictEqual(await texts("#codes .lit"), ["0001"]);
      deepStrictEqual(await texts("#output b.lit"), ["0", "100"]);
      deepStrictEqual(await texts(".node.lit rect + text"), ["'c'"]);
      strictEqual(await page.locator(".edge.lit").count(), 4);
      await page.locator("#output .label").nth(1).hover();
      deepStrictEqual(await texts("#input .lit"), ["c", "a", "d"]);
      await page.locator(".leaf", { hasText: "'r'" }).locator("rect + text").hover();
      deepStrictEqual(await texts("#codes .lit"), ["01", "01"]);
    });

    // A browser skips a rule with a syntax error in silence, and `deno fmt` lets some errors pass.
    await test.step("the browser accepts every rule of the style sheet", async () => {
      const accepted = await page.evaluate("document.styleSheets[0].cssRules.length");
      strictEqual(accepted, STYLE.split("{").length - 1);
    });

    await test.step("a click holds a step, and the keys move it", async () => {
      await page.locator("#codes .cell").nth(1).click();
      await page.mouse.move(0, 0);
      await page.keyboard.press("ArrowRight");
      deepStrictEqual(await texts("#input .lit"), ["r"]);
      await page.keyboard.press("Escape");
      deepStrictEqual(await texts(".lit"), []);
    });

    await test.step("the stepper goes through the merges and tells the ties", async () => {
      await page.getByRole("slider", { name: "Merge" }).fill("1");
      await page.getByRole("button", { name: "Next merge" }).click();
      match((await texts(".note"))[0], /make #2 \(4\).*#1 before 'r'.*Next out: 'r' \(2\), #2/);
      deepStrictEqual(await texts(".node.later rect + text"), ["11", "6"]);
    });

    await test.step("the dictionary grows phrase by phrase", async () => {
      await show(pageOf("lz78", "ababab"));
      await page.getByRole("slider", { name: "Phrase" }).fill("3");
      deepStrictEqual(await texts(".node:not(.later) rect + text"), ["1", "2", "4", "3"]);
      deepStrictEqual(await texts("#input .lit"), ["ab"]);
    });

    await test.step("hc links a phrase to the file through both stages", async () => {
      await show(pageOf("hc", "abracadabra"));
      await page.locator("#input .cell").first().hover();
      deepStrictEqual(await texts("#stream b.lit"), ["01100001", "0000"]);
      deepStrictEqual(await texts("#output b.lit"), ["1101", "0011"]);
    });

    await test.step("adaptive draws the tree that gave each code", async () => {
      await show(pageOf("adaptive", "abracadabra"));
      for (const position of [3, 5, 7, 8, 9, 11]) {
        await page.locator("#input .cell").nth(position).hover();
        deepStrictEqual((await texts(".node.lit .below")).slice(1), await texts("#codes .lit"));
      }
    });

    await test.step("256 leaves keep their size, and no label covers another", async () => {
      const skewed = Array.from(
        { length: 256 },
        (_, byte) => Array(1 + (byte ** 2 >> 7)).fill(byte),
      );
      await show(pageOf("huffman", Uint8Array.from(skewed.flat())));
      strictEqual(await page.locator(".leaf").count(), 256);
      const boxes = await page.locator(".node rect, .beside, .edge text").evaluateAll((elements) =>
        elements.map((element) => element.getBoundingClientRect().toJSON())
      );
      ok(boxes.every(({ height }) => height >= 10));
      ok(await page.locator(".canvas").evaluate((box) => box.scrollWidth <= box.clientWidth));
      const overlap = (a, b) =>
        a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      deepStrictEqual(boxes.filter((a, i) => boxes.slice(0, i).some((b) => overlap(a, b))), []);
    });

    await test.step("markup in the file or its name stays text", async () => {
      const markup = `</script><img src=x onerror=alert(1)><!--"'&lt;`;
      for (const { name } of FORMATS) {
        await show(pageOf(name, `${"</script>".repeat(12)}${markup}`, { name: markup }));
        deepStrictEqual(await texts("h1"), [markup]);
        strictEqual(await page.locator("img").count(), 0);
        ok(
          (await texts("#input"))[0].endsWith(
            markup.replaceAll(" ", "␣") + (name === "adaptive" ? "EOF" : ""),
          ),
        );
        ok(await page.locator("svg").count() > 0);
      }
    });

    await test.step("empty, one-symbol and damaged files have a page", async () => {
      for (const { name } of FORMATS) {
        for (const [input, cut] of [["", 0], ["aaaa", 0], ["abracadabra", 2]]) {
          await show(pageOf(name, input, { cut }));
          strictEqual(await page.locator("#damage").count(), Math.sign(cut));
          if (input) ok(await page.locator(".leaf").count() > 0, `${name} ${input}`);
        }
      }
    });

    deepStrictEqual(faults, []);
  }));
