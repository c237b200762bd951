// @ts-nocheck: tests need no annotations.
import assert from "node:assert/strict";
import { withBrowserPage } from "../../testing/browser.ts";
import { needing } from "../../testing/command.ts";
import { ATTACKER, CLASS, resultsOf, RIGHT } from "../../testing/sample_results.ts";
import { renderHtml } from "./html.ts";

needing("chromium").test("the page in Chromium", ({ step }) =>
  withBrowserPage(async (page) => {
    await page.setViewportSize({ width: 380, height: 700 });
    const complaints = [];
    page.on("console", (message) => complaints.push(message.text()));
    page.on("request", (request) => complaints.push(request.url()));
    const texts = (selector) => page.locator(selector).allInnerTexts();

    await step("gives each score, and links to the findings", async () => {
      await page.setContent(renderHtml(CLASS));
      assert.deepEqual(await texts(".scores .number"), [
        "10 / 10",
        "5 / 10",
        "",
        "0 / 10",
      ]);
      assert.deepEqual(await texts(".tiles b"), ["3 of 4", "1", "5", "5", "1"]);
      await page.getByRole("link", { name: "wrong-padding" }).click();
      assert.deepEqual(await texts(":target h4"), [
        "The encoder gives wrong output. Pads with ones. [ones-padding]",
      ]);
      await page.locator(":target summary").click();
      assert.equal(await page.locator(":target tbody tr:visible").count(), 3);
    });

    await step("shows students' text as text, within a phone's width", async () => {
      for (const results of [CLASS, resultsOf(ATTACKER)]) {
        await page.setContent(renderHtml(results));
        assert.equal(await page.locator("script, img").count(), 0);
        assert.match((await texts("pre.stderr")).join("\n"), /^<\/pre><script>.*&amp;.*\\x1b\[2J/m);
        assert.ok(await page.evaluate("document.documentElement.scrollWidth") <= 380);
      }
      assert.deepEqual(complaints, []);
    });

    await step("charts the marks, and flags the builds", async () => {
      const lenient = { ...RIGHT, name: "old", build: { ok: true, log: "", lenient: true } };
      await page.setContent(renderHtml(resultsOf(...CLASS.submissions, lenient)));
      assert.deepEqual(await texts(".spread b"), ["1", "", "", "", "", "1", "", "", "", "2"]);
      const heights = await page.locator(".spread i").evaluateAll((bars) =>
        bars.map((bar) => bar.offsetHeight)
      );
      assert.deepEqual([heights[1], heights[9] / heights[0]], [0, 2]);
      assert.deepEqual(await texts(".scores th:has(.flag)"), [
        "no-build did not build",
        "old needed --lenient",
      ]);
    });

    await step("words a common mistake for the whole class", async () => {
      const commonMistakes = [{ id: "tie-break", message: "It puts b first.", submissions: 3 }];
      await page.setContent(renderHtml({ ...CLASS, commonMistakes }));
      assert.match((await texts(".mistakes tbody tr")).join(), /^The program breaks ties.*3 of 4/s);
    });

    await step("says so when every case passed", async () => {
      await page.setContent(renderHtml(resultsOf(RIGHT)));
      assert.deepEqual(await texts("h1, h2"), [
        RIGHT.name,
        "Every case passed",
        "Points and cases",
      ]);
    });
  }));
