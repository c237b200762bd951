import { dirname, join } from "node:path";
import { exportedFiles } from "../../suite/export.ts";
import { FORMATS } from "../../formats/table.ts";
import { unlessMissing } from "../../io/file_status.ts";
import { print } from "../../io/stdio.ts";
import { writeWhole } from "../../io/whole_file.ts";
import { printable } from "../../text.ts";
import { type Command, FORMAT_OPTION, unknownWord } from "../command.ts";
import { attempt, Failure, UsageError } from "../failure.ts";

export const command: Command = {
  usage: ["conformance export [-F FORMAT] [-f] DIR"],
  options: {
    format: { ...FORMAT_OPTION, help: "write only this format's cases" },
    force: { short: "f", help: "write into a folder that is not empty, replacing files" },
  },
  notes: "DIR gets every case's input and encoding as plain files, and manifest.json to list them.",

  async run(call) {
    const [action, folder, ...extra] = call.operands;
    if (action !== undefined && action !== "export") {
      throw unknownWord("action", action, ["export"]);
    }
    if (!folder || extra.length > 0) {
      throw new UsageError("Name one folder to write to: huffma conformance export DIR");
    }
    const format = call.format();

    let count = 0;
    await attempt(`export to ${folder}`, async () => {
      const entries = unlessMissing(() => Array.from(Deno.readDirSync(folder))) ?? [];
      if (entries.length > 0 && !call.flag("force")) {
        throw new Failure(`Cannot export to ${folder}: it is not empty; use -f to write into it`);
      }
      for (const [file, bytes] of exportedFiles(format ? [format] : FORMATS)) {
        const path = join(folder, file);
        await Deno.mkdir(dirname(path), { recursive: true });
        await writeWhole(path, bytes);
        count++;
      }
    });
    await print(`Wrote ${count} files to ${printable(folder)}\n`);
    return 0;
  },
};
