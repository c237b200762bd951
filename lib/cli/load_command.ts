// Loads a command, or says what keeps this copy of huffma from running it.

import { Refusal } from "../io/failure.ts";
import { unlessMissing } from "../io/file_status.ts";
import { isDenoOlderThan } from "../version.ts";
import type { Command } from "./command.ts";
import type { CommandRow } from "./command_table.ts";

const MANIFEST = new URL("../../conformance/manifest.json", import.meta.url);

function leftOutOfBinary(what: string): Refusal {
  return new Refusal(
    `this binary was built without ${what}; build it with 'deno task compile' in huffma's repository`,
  );
}

/** Throws a `Refusal` if a binary was built without the command. */
export async function loadCommand(row: CommandRow): Promise<Command> {
  try {
    return (await row.load()).command;
  } catch (error) {
    const isMissing = error instanceof TypeError && /Module not found/.test(error.message);
    throw isMissing && Deno.build.standalone ? leftOutOfBinary("it") : error;
  }
}

/** Throws a `Refusal` if the command needs a newer Deno, or files that this copy lacks. */
export function checkRequirements({ minimumDeno, readsSuite }: CommandRow): void {
  if (minimumDeno && isDenoOlderThan(minimumDeno)) {
    throw new Refusal(
      `it needs Deno ${minimumDeno} or later, and this is ${Deno.version.deno}; run 'deno upgrade'`,
    );
  }
  if (!readsSuite) return;
  if (MANIFEST.protocol !== "file:") {
    throw new Refusal(
      "it reads the conformance suite from disk, and this huffma was started from a URL; " +
        "clone the repository, and run 'deno task install' or 'deno run -A main.ts' there",
    );
  }
  if (Deno.build.standalone && !unlessMissing(() => Deno.statSync(MANIFEST))) {
    throw leftOutOfBinary("the conformance suite");
  }
}
