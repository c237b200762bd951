import { unlessMissing } from "../../io/file_status.ts";
import { writeWhole } from "../../io/whole_file.ts";
import { workbenchPage } from "../../workbench/mod.ts";
import { type Call, type Command, FORMAT_OPTION } from "../command.ts";
import { attempt, UsageError } from "../failure.ts";

function pageFor(call: Call): string {
  const format = call.format()?.name;
  try {
    return workbenchPage({ format, cookie: call.text("cookie") });
  } catch (error) {
    throw error instanceof TypeError ? new UsageError(error.message) : error;
  }
}

/** Someone who takes the operand for an input would otherwise lose that file. */
function refuseToReplaceData(path: string): void {
  if (path === "-" || /\.html?$/i.test(path)) return;
  const status = unlessMissing(() => Deno.statSync(path));
  if (!status?.isFile || status.size === 0) return;
  throw new UsageError(
    `workbench would replace '${path}', which is not named as a page`,
    "Try: huffma workbench page.html. Then open the page, and drop your files on it.",
  );
}

export const command: Command = {
  usage: ["workbench [-F FORMAT] [--cookie TEXT] OUT.html"],
  options: {
    format: { ...FORMAT_OPTION, help: "the format that the page opens on; the default is huffma5" },
    cookie: { value: "TEXT", help: "the cookie or magic number that is due: HUFFMA3, 0x8BADBEEF" },
  },
  notes:
    "The page explains and diagnoses in a browser, from disk or from any web site, and loads\n" +
    "nothing else. OUT.html is replaced, and - is stdout.",

  async run(call) {
    const [path, ...extra] = call.operands;
    if (!path || extra.length > 0) {
      throw new UsageError("workbench takes one file to write", "Try: huffma workbench page.html");
    }
    const html = pageFor(call);
    await attempt(`write ${path}`, () => {
      refuseToReplaceData(path);
      return writeWhole(path, html);
    });
    return 0;
  },
};
