// @ts-nocheck: tests need no annotations.
// These try the committed bundle. `deno task embed --check` says whether that is up to date.

import { deepStrictEqual, match, ok, strictEqual } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { pathToFileURL } from "node:url";
import { concatBytes, latin1 } from "../bits/bytes.ts";
import { formatNamed } from "../formats/table.ts";
import { compress, FORMAT_NAMES } from "../mod.ts";
import { withBrowserPage } from "../testing/browser.ts";
import { needing, run, withTempDir } from "../testing/command.ts";
import { EXAMPLES } from "./browser/examples.ts";
import { STYLE } from "./embedded.ts";
import { inBytes, MAX_DUMP, MAX_INPUT, MAX_OUTPUT } from "./limits.ts";
import { workbenchPage } from "./mod.ts";

const TEXT = latin1("how much wood would a woodchuck chuck\n");
const MARKUP = `</script></textarea><img src=x onerror=alert(1)><!--"'&lt;`;

/** What a student does to the page, and sees on it. Each action waits for all its results. */
function studentAt(page) {
  const control = (label) => page.getByLabel(label, { exact: true });
  const settle = () =>
    page.locator('[aria-busy="true"]').first().waitFor({ state: "detached", timeout: 300_000 });
  return {
    control,
    settle,
    texts: (selector) => page.locator(selector).allTextContents(),
    text: (selector) => page.locator(selector).textContent(),
    async open(url) {
      await page.goto("about:blank");
      await page.goto(url);
      await settle();
    },
    type: (label, text) => control(label).fill(text).then(settle),
    pick: (format) => control("Format").selectOption(format).then(settle),
    press: (name) => page.getByRole("button", { name }).click().then(settle),
    async give(label, name, bytes) {
      const changed = await page.evaluateHandle(watchForChange);
      await control(label).setInputFiles({ name, mimeType: "", buffer: Buffer.from(bytes) });
      await changed.evaluate(({ done }) => done);
      await settle();
    },
    async download(name) {
      const started = page.waitForEvent("download");
      await page.getByRole("link", { name }).click();
      const file = await started;
      return [file.suggestedFilename(), Deno.readFileSync(await file.path())];
    },
  };
}

/** Runs in the page. A file is read before the page changes. */
function watchForChange() {
  const options = { subtree: true, attributes: true };
  return {
    done: new Promise((resolve) =>
      new MutationObserver(() => resolve()).observe(document, options)
    ),
  };
}

/** Opens the page from disk. It fails if the page throws, opens a dialog or asks for anything. */
function pageTest(name, steps, options) {
  needing("chromium", "xxd").test(
    name,
    (test) =>
      withTempDir((dir) =>
        withBrowserPage(async (page) => {
          const url = pathToFileURL(`${dir}/page.html`).href;
          Deno.writeTextFileSync(`${dir}/page.html`, workbenchPage(options));
          const faults = [];
          page.on("pageerror", (error) => faults.push(error.message));
          page.on("console", (message) => faults.push(message.text()));
          page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
          page.on(
            "request",
            (request) => /^blob:|page\.html$/.test(request.url()) || faults.push(request.url()),
          );
          const student = studentAt(page);
          for (const [name, step] of Object.entries(steps)) {
            await test.step(
              name,
              () => student.open(url).then(() => step({ ...student, page, url })),
            );
          }
          deepStrictEqual(faults, []);
        })
      ),
  );
}

pageTest("the workbench explains", {
  async "it opens on an example, with every rule of its style"({ page, control, texts }) {
    strictEqual((await texts("#input .cell")).length, (await control("Input").inputValue()).length);
    ok(await page.locator(".leaf").count() > 5);
    const rulesKept = await page.evaluate((style) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(style);
      return [...sheet.cssRules].map(({ cssText }) => cssText).join("").split("{").length;
    }, STYLE);
    strictEqual(rulesKept, STYLE.split("{").length);
  },

  async "typing gives the codes, with explain's highlighting and stepping"(
    { page, control, settle, texts },
  ) {
    await control("Input").clear();
    await control("Input").pressSequentially("abracadabra");
    await settle();
    await page.locator("#input .cell").nth(4).hover();
    deepStrictEqual(await texts("#codes .lit"), ["0001"]);
    deepStrictEqual(await texts(".node.lit rect + text"), ["'c'"]);
    await page.getByRole("slider", { name: "Merge" }).fill("2");
    deepStrictEqual(await texts(".node.later rect + text"), ["11", "6"]);
  },

  async "each format is drawn, measured and offered"({ page, type, pick, texts, download }) {
    const bytes = new TextEncoder().encode("naïve 🙂\nbanana");
    await type("Input", "naïve 🙂\nbanana");
    deepStrictEqual(
      await texts("#sizes button"),
      FORMAT_NAMES.map((name) => `${name} ${inBytes(compress(bytes, name).length)}`),
    );
    for (const name of FORMAT_NAMES) {
      await pick(name);
      ok(await page.locator(".figure .leaf").count() > 0);
      deepStrictEqual(await download("Download the encoding"), [
        `input${formatNamed(name).suffix}`,
        compress(bytes, name),
      ]);
    }
  },

  async "a compressed file is known, and its original offered"(
    { control, give, pick, text, download },
  ) {
    for (const name of FORMAT_NAMES.toReversed()) {
      const { magics, suffix } = formatNamed(name);
      await give("Input file", magics.length > 0 ? "wood" : `wood${suffix}`, compress(TEXT, name));
      strictEqual(await control("Format").inputValue(), name);
      match(await text("#explanation header"), new RegExp(`Compressed ${name} file`));
      deepStrictEqual((await download("Download the original"))[1], TEXT);
    }
    await pick("lzw");
    deepStrictEqual((await download("Download the encoding"))[1], compress(TEXT, "lzw"));
  },

  async "a damaged file shows where it breaks, and can be taken as plain"(
    { page, control, give, settle, text, download },
  ) {
    const cut = compress(TEXT).subarray(0, 1040);
    await give("Input file", "wood.huff", cut);
    match(await text("#damage"), /cut short at byte 1040/);
    strictEqual(await page.getByRole("link").count(), 0);
    await control("This file is not compressed").check().then(settle);
    deepStrictEqual(await download("Download the encoding"), ["wood.huff.huff", compress(cut)]);
  },

  async "a small file that holds gigabytes is explained, and not unpacked"({ page, give, text }) {
    const header = compress(latin1("a"));
    header.set([0, 0, 0, 0x80], 8 + 4 * 97);
    await give("Input file", "a.huff", header);
    match(await text("#explanation header"), /not offered.*2,147,483,648/s);
    strictEqual(await page.getByRole("link").count(), 0);
  },

  async "files can be dropped"({ page }) {
    const drop = async (selector, bytes) => {
      const dataTransfer = await page.evaluateHandle((bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], "dropped"));
        return transfer;
      }, [...bytes]);
      await page.dispatchEvent(selector, "drop", { dataTransfer });
    };
    await drop("#input-file", TEXT);
    await drop("#dump", compress(TEXT));
    await page.getByRole("heading", { name: "Your output is right." }).waitFor();
  },

  async "a long input is listed a window at a time"({ type, press, text, texts }) {
    await type("Input", `${"a".repeat(256)}bc`);
    match(await text("#explanation header"), /Go on with "From byte" 256/);
    await press("Next steps");
    deepStrictEqual(await texts("#input .cell"), ["b", "c"]);
    await type("From byte", "255");
    deepStrictEqual(await texts("#input .cell"), ["a", "b", "c"]);
  },
});

pageTest("the workbench diagnoses", {
  async "each example shows its mistake, a hint and the first difference"({ page, press, texts }) {
    for (const { label, mistake } of EXAMPLES) {
      await press(label);
      deepStrictEqual(await texts(".mistake code"), [mistake]);
      strictEqual(await page.locator(".hint").count(), 1);
      const [due, theirs] = await texts("#bytes mark");
      ok(due !== theirs, label);
    }
  },

  async "their tree stands beside the right one"({ page, press, text, texts }) {
    await press("Wrong tie");
    match(await text("#difference h3"), /byte 1032 \(0x408\), in a code/);
    deepStrictEqual(await texts("#bytes mark"), ["c8", "d8"]);
    deepStrictEqual(await texts("#input .lit"), ["o"]);
    deepStrictEqual(await texts(".differs rect + text"), ["'e'", "'b'", "'o'"]);
    await page.locator(".differs", { hasText: "'b'" }).locator("rect + text").hover();
    deepStrictEqual(await texts("#trees .lit .below"), ["×2", "111", "×2", "101"]);
    const [right, theirs] = await page.locator("#trees svg").all();
    ok((await right.boundingBox()).x < (await theirs.boundingBox()).x);
  },

  async "an example's output goes when its input does"({ control, press, type, text }) {
    await press("Wrong tie");
    await type("Input", "mine");
    deepStrictEqual([await control("Hex dump").inputValue(), await text("#report")], ["", ""]);
  },

  async "a file and a dump each replace the other"({ control, give, type, press, text, texts }) {
    await give("Input file", "wood", TEXT);
    const wrong = concatBytes([compress(TEXT), latin1("\n")]);
    await type("Hex dump", (await run(["xxd", "-e", "-a"], { stdin: wrong })).text);
    deepStrictEqual(await texts(".mistake code"), ["extra-tail"]);
    await give("Your output", "out", compress(TEXT));
    deepStrictEqual(await texts(".verdict h2"), ["Your output is right."]);
    strictEqual(await control("Hex dump").inputValue(), "");
    await type("Hex dump", "00000000: 48zz");
    match(await text("#output-problem"), /^Cannot read the dump: line 1 has "48zz"/);
    strictEqual(await text("#report"), "");
    await press("Clear");
    strictEqual(await text("#output-problem"), "");
  },

  async "the window moves to a late first difference"({ give, text }) {
    const input = latin1("ab".repeat(2000));
    const output = compress(input);
    output[1032 + 300] ^= 1;
    await give("Input file", "long", input);
    await give("Your output", "out", output);
    match(await text("#caption"), /^Position 2400:/);
  },
});

pageTest("the workbench for a course", {
  async "it opens on the course's format and cookie, and the examples still hold"(
    { control, press, type, texts, download },
  ) {
    strictEqual(await control("Format").inputValue(), "lz78");
    await press("LZ78 width");
    deepStrictEqual(await texts(".mistake code"), ["code-width"]);
    await type("Input", "a");
    await type("Hex dump", "04 03 02 01 a4 81 00 00 85 01 00");
    deepStrictEqual(await texts(".verdict h2"), ["Your output is right."]);
    deepStrictEqual(
      (await download("Download the encoding"))[1].subarray(0, 4),
      Uint8Array.of(4, 3, 2, 1),
    );
    await type("Cookie", "nonsense");
    match((await texts("#input-problem"))[0], /give up to 8 hex digits/);
  },
}, { format: "lz78", cookie: "0x01020304" });

pageTest("the workbench as a page", {
  async "its address holds a short input, and not a long one"(
    { page, control, open, type, press, texts },
  ) {
    await press("LZ78 width");
    await open(page.url());
    deepStrictEqual(await texts(".mistake code"), ["code-width"]);
    const input = "100% a+b & #c=é\n";
    await type("Input", input);
    await open(page.url());
    strictEqual(await control("Input").inputValue(), input);
    await type("Input", "é".repeat(1000));
    strictEqual(new URL(page.url()).hash, "#format=lz78");
    await open(`${page.url()}x&input=%zz&dump`);
    deepStrictEqual(await texts("#input .cell"), ["%", "z", "z"]);
  },

  async "it works from a web server, which gets one request"({ open, press, texts }) {
    const paths = [];
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      ({ url }) => {
        paths.push(new URL(url).pathname);
        return new Response(workbenchPage(), {
          headers: { "content-type": "text/html", connection: "close" },
        });
      },
    );
    await open(`http://127.0.0.1:${server.addr.port}/page.html`);
    await press("Bit order");
    deepStrictEqual([await texts(".mistake code"), paths], [["msb-first"], ["/page.html"]]);
  },

  async "the keyboard reaches everything"({ page, settle, texts }) {
    const tabTo = async (selector) => {
      for (let i = 0; i < 40; i++) {
        await page.keyboard.press("Tab");
        if (await page.locator(`${selector}:focus`).count() > 0) return;
      }
      throw new Error(`Tab does not reach ${selector}`);
    };
    await tabTo("#examples button");
    await page.keyboard.press("Enter").then(settle);
    for (const id of ["typed", "format", "input-file", "dump", "output-file"]) {
      await tabTo(`#${id}`);
    }
    await tabTo("#trees .canvas");
    await page.keyboard.press("ArrowRight");
    deepStrictEqual(await texts("#trees .lit rect + text"), ["'t'", "'t'"]);
    await tabTo('#sizes [value="lz78"]');
    await page.keyboard.press("Enter").then(settle);
    for (const selector of ["#download", ".stepper input", "#input"]) await tabTo(selector);
    await page.keyboard.press("ArrowRight");
    deepStrictEqual(await texts("#input .lit"), ["t"]);
  },

  async "what is too large is refused, with the limit"({ page, control, give, text, texts }) {
    await give("Your output", "huge.out", new Uint8Array(MAX_OUTPUT + 1));
    match(await text("#output-problem"), /^huge.out is too large: the limit is 16 MiB/);
    await give("Input file", "huge", new Uint8Array(MAX_INPUT + 1));
    match(await text("#input-problem"), /^huge is too large: the limit is 2 MiB/);
    strictEqual(await text("#explanation"), "");
    for (const [label, limit] of [["Input", MAX_INPUT], ["Hex dump", MAX_DUMP]]) {
      await control(label).focus();
      await page.keyboard.insertText("0".repeat(limit + 1));
      strictEqual(await control(label).inputValue(), "");
    }
    match((await texts(".problem")).join(), /The text is too large.*The dump is too large/);
  },

  async "the main thread does no coding, and typing overtakes a long job"(
    { page, control, pick, type, texts },
  ) {
    // Every format's encoder is WebAssembly, so the page can do without it only if the workers code.
    await page.evaluate("delete globalThis.WebAssembly");
    await pick("adaptive");
    const noise = Uint8Array.from(
      { length: MAX_INPUT },
      (_, i) => Math.imul(i, i * 0x9e3779b1) >>> 24,
    );
    await control("Input file").setInputFiles({
      name: "noise",
      mimeType: "",
      buffer: Buffer.from(noise),
    });
    await page.locator('#sizes[aria-busy="true"]').waitFor();
    await type("Input", "ab");
    deepStrictEqual(await texts("#input .cell"), ["a", "b", "EOF"]);
    strictEqual((await texts("#sizes span"))[0], "1,033 bytes");
  },

  async "whatever it is given stays text"({ page, open, give, type, pick, text, url }) {
    const isClean = async () => strictEqual(await page.locator("img").count(), 0);
    const fields = new URLSearchParams({
      format: MARKUP,
      input: MARKUP,
      cookie: "<img src=x>",
      dump: "0000000 <img>",
    });
    await open(`${url}#${fields}`);
    match(await text("#output-problem"), /"<img>"/);
    await give("Your output", "out", latin1(MARKUP));
    match(await text("#report"), /<img src=x>/);
    await isClean();
    for (const name of FORMAT_NAMES) {
      await pick(name);
      await give(
        "Your output",
        MARKUP,
        concatBytes([latin1("<img src=x>\n"), compress(latin1(MARKUP), name)]),
      );
      await isClean();
    }
    await give("Input file", MARKUP, latin1(MARKUP));
    strictEqual(await text(".name"), MARKUP);
    await type("Hex dump", MARKUP);
    await isClean();
  },

  async "it fits a phone, and has a dark mode"({ page, press }) {
    await page.setViewportSize({ width: 360, height: 740 });
    for (const { label } of EXAMPLES) {
      await press(label);
      for (const selector of ["html", "#difference .scroll"]) {
        ok(
          await page.locator(selector).evaluate((box) => box.scrollWidth <= box.clientWidth),
          `${label}: ${selector}`,
        );
      }
    }
    const brightness = (property) =>
      page.locator("body").evaluate(
        (body, property) => +getComputedStyle(body)[property].match(/\d+/)[0],
        property,
      );
    ok(await brightness("backgroundColor") > 200 && await brightness("color") < 60);
    await page.emulateMedia({ colorScheme: "dark" });
    ok(await brightness("backgroundColor") < 60 && await brightness("color") > 200);
  },
});
