import type { Call, Option } from "./command.ts";

export const THREADS_OPTION: Option = {
  short: "T",
  value: "N",
  help: "code on at most N threads; 0, the default, is one for each core",
};

export function threadsOf(call: Call): number {
  return call.number("threads", { min: 0, integer: true }) ?? 0;
}
