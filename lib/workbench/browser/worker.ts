// The script of the page's workers, which do all the coding. See background.ts for the other side.

import { printable } from "../../text.ts";
import { DumpError } from "../dump/rows.ts";
import { explainInput, sizesOf } from "../explain_input.ts";
import { reportOutput } from "../report_output.ts";

const TASKS = { explainInput, sizesOf, reportOutput };

export type WorkerTasks = typeof TASKS;
export type WorkerReply<Result> = { result: Result } | { failure: string };

function replyTo(task: keyof WorkerTasks, request: never): WorkerReply<unknown> {
  try {
    return { result: TASKS[task](request) };
  } catch (error) {
    const message = printable((error as Error).message);
    return {
      failure: error instanceof DumpError ? `Cannot read the dump: ${message}.` : `${message}.`,
    };
  }
}

onmessage = ({ data }) => postMessage(replyTo(data.task, data.request as never));
