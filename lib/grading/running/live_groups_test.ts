// @ts-nocheck: tests need no annotations.
import { equal } from "node:assert/strict";
import { liveGroups, withProgramsPaused } from "./live_groups.ts";

Deno.test("a process that stops only after a pause has ended is resumed too", async () => {
  const args = ["-c", "read line; kill -STOP $$"];
  const leader = new Deno.Command("sh", { args, stdin: "piped", detached: true }).spawn();
  const group = { leader, kill: () => leader.kill("SIGKILL") };
  liveGroups.add(group);
  withProgramsPaused(() => {});
  await leader.stdin.close();
  const timer = setTimeout(group.kill, 20_000);
  const { signal } = await leader.status;
  clearTimeout(timer);
  liveGroups.delete(group);
  equal(signal, null);
});
