// Installs huffma with `deno task install`, from git with npm, and from the npm tarball, each from a
// copy of the checkout that is then deleted. It needs npm's registry, so it runs in
// `deno task trials`, not with the tests.

import { match, strictEqual } from "node:assert/strict";
import { withBrowserPage } from "../../lib/testing/browser.ts";
import { withTempDir } from "../../lib/testing/command.ts";
import { quoteWord } from "../../lib/grading/running/quoting.ts";
import { succeed, tryEveryCommand } from "../../lib/testing/every_command.ts";
import { CHECKOUT, writeInto } from "./tree.ts";

const USE_OF_LIBRARY = `
import { compress, CompressStream, decompress, FORMAT_NAMES } from "huffma";

const text = new TextEncoder().encode("abracadabra ".repeat(30_000));
const sound = [];
for (const format of FORMAT_NAMES) {
  const stream = new Blob([text]).stream().pipeThrough(new CompressStream(format));
  const packed = new Uint8Array(await new Response(stream).arrayBuffer());
  const isSame = packed.join() === compress(text, format).join();
  if (isSame && decompress(packed, format).join() === text.join()) sound.push(format);
}
console.log(sound.join(" "));
`;
const ALL_FORMATS = "huffma5 lz78 hc adaptive huffman lzw";

/** Runs a script in a copy of the checkout, then deletes the copy. */
function inDeletedClone(dir: string, script: string): Promise<string> {
  return succeed(
    `mkdir clone
    (cd "$CHECKOUT" && git ls-files -z --cached --others --exclude-standard | tar -c --null -T -) |
      tar -x -C clone
    (cd clone; unset INIT_CWD; ${script})
    rm -rf clone`,
    dir,
    { CHECKOUT, DENO: Deno.execPath() },
  );
}

/** Sets a PATH with Node, the system's own tools and this `bin`, but no Deno. */
async function withOnlyNode(dir: string, bin: string): Promise<string> {
  await succeed('mkdir node && ln -s "$(node -p process.execPath)" node/node', dir);
  const path = quoteWord(`${dir}/${bin}:${dir}/node:/usr/bin:/bin`);
  return `PATH=${path}; export DENO_DIR=${quoteWord(`${dir}/cache`)}`;
}

Deno.test("deno task install gives a huffma that outlives the clone", () =>
  withTempDir(async (dir) => {
    // The second time replaces the first.
    for (let time = 0; time < 2; time++) {
      await inDeletedClone(
        dir,
        `DENO_DIR=$PWD/../empty-cache "$DENO" task install --root '../my root'`,
      );
    }
    strictEqual(await succeed("find empty-cache -path '*/npm/*'", dir), "");
    await tryEveryCommand(await withOnlyNode(dir, "my root/bin"));
  }));

Deno.test("a git URL", (test) =>
  withTempDir(async (dir) => {
    await inDeletedClone(
      dir,
      `git init -q; git add -A; git -c user.name=test -c user.email=test commit -qm test
      git clone -q --bare . ../huffma.git`,
    );
    const url = quoteWord(`git+file://${dir}/huffma.git`);

    await test.step("gives a huffma on a machine that has only Node", async () => {
      await succeed(`npm install --global --prefix global ${url}`, dir);
      await tryEveryCommand(await withOnlyNode(dir, "global/bin"));
    });

    await test.step("grades through npx", async () => {
      const line = `npx --yes --cache npx-cache ${url} grade --only ab --report json -- cat`;
      match(await succeed(`${line} || test $? = 1`, dir), /wrong-output/);
    });
  }));

Deno.test("the npm tarball", (test) =>
  withTempDir(async (dir) => {
    await inDeletedClone(dir, '"$DENO" task pack ..');

    await test.step("gives a huffma on a machine that has only Node", async () => {
      await succeed("npm install --global --prefix global ./huffma-*.tgz", dir);
      await tryEveryCommand(await withOnlyNode(dir, "global/bin"));
    });

    const app = `${dir}/app`;
    writeInto(app, "package.json", '{"type": "module"}');
    writeInto(app, "use.js", USE_OF_LIBRARY);
    await succeed("npm install ../huffma-*.tgz esbuild@0.28.2 typescript@5.9.3", app);

    await test.step("imports in Node", async () => {
      strictEqual((await succeed("node use.js", app)).trim(), ALL_FORMATS);
    });

    await test.step("has types", async () => {
      const misuse = '// @ts-expect-error There is no such format.\ncompress(text, "zip");';
      writeInto(app, "typed.ts", USE_OF_LIBRARY + misuse);
      await succeed("npx tsc --noEmit --strict --module nodenext --target es2022 typed.ts", app);
    });

    await test.step("bundles for a browser, and runs there", async () => {
      const content = await succeed(
        "npx esbuild --bundle --platform=browser --format=esm use.js",
        app,
      );
      await withBrowserPage(async (page) => {
        const printed = page.waitForEvent("console");
        await page.addScriptTag({ type: "module", content });
        strictEqual((await printed).text(), ALL_FORMATS);
      });
    });
  }));
