// The account that `--user` names.

import { dirname } from "node:path";
import { quietly, stat, walk } from "../../files/tree.ts";

export interface User {
  name: string;
  uid: number;
  gid: number;
}

export function findUser(name: string): User | undefined {
  const [uid, gid] = ["-u", "-g"].map((flag) => {
    const { success, stdout } = new Deno.Command("id", { args: [flag, "--", name] }).outputSync();
    return success ? Number(new TextDecoder().decode(stdout)) : undefined;
  });
  return uid === undefined || gid === undefined ? undefined : { name, uid, gid };
}

/** Makes `user` the owner of a tree that the grader has just made, its top folder last. */
export function handOver(path: string, user: User | undefined): void {
  if (!user) return;
  for (const [entry, info] of [...walk(path)].reverse()) {
    if (!info.isSymlink) quietly(() => Deno.chownSync(entry, user.uid, user.gid));
  }
}

/** Whether `user` may pass through every folder on the way to `path`. */
export function canReach(path: string, user: User | undefined): boolean {
  if (!user || path === "/") return true;
  const parent = dirname(path);
  const info = stat(parent);
  const search = info?.uid === user.uid ? 0o100 : info?.gid === user.gid ? 0o010 : 0o001;
  return ((info?.mode ?? 0) & search) !== 0 && canReach(parent, user);
}
