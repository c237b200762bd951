// Makes bubblewrap's arguments. A sandbox starts with no files, and shows only those listed here.

import { dirname, join } from "node:path";
import { isWithin, lstat, namesIn, realPath, stat } from "../../files/tree.ts";
import { findOnPath } from "./executables.ts";
import { homeFolder } from "./toolchains.ts";
import { canReach, type User } from "./user.ts";

const SYSTEM = ["/usr", "/etc", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/nix/store"];
const OWN_MOUNTS = ["/proc", "/dev", "/sys"];
const TEMPORARY_BYTES = 128 << 20;
const MAX_NEIGHBOURS = 500;

/** What a sandbox shows, besides the system's own programs and libraries. */
export interface View {
  readable: readonly string[];
  /** Left out even where they lie in something readable. */
  hidden: readonly string[];
}

interface Mount {
  path: string;
  args: string[];
}

/** Follows the links on the way to `path`, but not `path` itself, as a mount point needs. */
function located(path: string): string[] {
  const parent = realPath(dirname(path));
  return parent && lstat(path) ? [join(parent, path.slice(dirname(path).length))] : [];
}

/** The links among `path` and its parents. */
function linksTo(path: string): string[] {
  if (path === "/") return [];
  return [...linksTo(dirname(path)), ...lstat(path)?.isSymlink ? located(path) : []];
}

function show(path: string): Mount {
  const isLink = lstat(path)?.isSymlink;
  const args = isLink ? ["--symlink", Deno.readLinkSync(path)] : ["--ro-bind-try", path];
  return { path, args: [...args, path] };
}

/** The option that limits a temporary folder's size. Before 0.7, or if setuid, bwrap refuses it. */
function sizeLimit(bwrap: string, user: User | undefined): string[] {
  const option = ["--size", `${TEMPORARY_BYTES}`];
  const args = [...option, "--tmpfs", "/tmp", "--version"];
  const trial = new Deno.Command(bwrap, { args, cwd: "/", uid: user?.uid, gid: user?.gid });
  return trial.outputSync().success ? option : [];
}

/** Works out the mounts once, so that starting each sandbox is quick. */
export class Sandbox {
  readonly #program = findOnPath("bwrap") ?? "bwrap";
  readonly #mounts: Mount[];
  /** Folders that are made read-only once all else is mounted in them. */
  readonly #sealed = ["/dev", "/"];

  constructor({ readable, hidden }: View, user?: User) {
    const home = homeFolder();
    const temporary = ["/tmp", "/dev/shm"];
    if (home && !["/", ...temporary].includes(home)) temporary.push(realPath(home) ?? home);
    const secrets = hidden.flatMap((path) => realPath(path) ?? []);
    const wanted = [...SYSTEM, ...readable].flatMap((path) => {
      const real = realPath(path);
      // The sandbox has its own / and /tmp, so the real ones are shown entry by entry.
      const whole = real === "/" || real === "/tmp";
      const parts = whole ? namesIn(real).map((name) => join(real, name)) : real ? [real] : [];
      return [...linksTo(path), ...parts.slice(0, MAX_NEIGHBOURS).filter((p) => p !== "/tmp")];
    }).filter((path) =>
      canReach(path, user) && !secrets.includes(path) &&
      !OWN_MOUNTS.some((own) => isWithin(path, own) && !isWithin(path, "/dev/shm"))
    );
    const shown = [...new Set(wanted)].filter((path, _, all) =>
      !all.some((other) => other !== path && isWithin(path, other))
    );
    const isShown = (path: string) => shown.some((folder) => isWithin(path, folder));
    const covered = secrets.filter((path) =>
      isShown(path) && !secrets.some((other) => other !== path && isWithin(path, other))
    );
    const size = sizeLimit(this.#program, user);
    this.#mounts = [
      ...temporary.filter((path) => !isShown(path))
        .map((path) => ({ path, args: [...size, "--tmpfs", path] })),
      ...shown.map(show),
      ...[...new Set(covered)].flatMap((path) => this.#cover(path, secrets, user)),
    ];
  }

  #empty(path: string): Mount {
    this.#sealed.push(path);
    return { path, args: ["--tmpfs", path] };
  }

  /**
   * Hides a path that lies in something shown. A mount over a file is lost when the file is
   * replaced, as the report is, so a file is hidden by showing its folder's other entries instead.
   */
  #cover(secret: string, secrets: readonly string[], user: User | undefined): Mount[] {
    if (!canReach(secret, user)) return [];
    if (stat(secret)?.isDirectory) return [this.#empty(secret)];
    const folder = dirname(secret);
    const neighbours = namesIn(folder).map((name) => join(folder, name));
    if (neighbours.length > MAX_NEIGHBOURS) {
      return [{ path: secret, args: ["--ro-bind", "/dev/null", secret] }];
    }
    if (this.#sealed.includes(folder)) return [];
    return [this.#empty(folder), ...neighbours.filter((path) => !secrets.includes(path)).map(show)];
  }

  /** The words that run a command in a new sandbox, with these scratch folders added. */
  prefix(scratch: { readable: readonly string[]; writable: readonly string[] }): string[] {
    const depth = ({ path }: Mount) => path.split("/").length;
    return [
      this.#program,
      ..."--unshare-all --die-with-parent --as-pid-1 --cap-drop ALL".split(" "),
      ..."--proc /proc --dev /dev".split(" "),
      ...this.#mounts.toSorted((a, b) => depth(a) - depth(b)).flatMap(({ args }) => args),
      ...scratch.readable.flatMap((path) => ["--ro-bind", path, path]),
      ...scratch.writable.flatMap((path) => ["--bind", path, path]),
      ...this.#sealed.flatMap((path) => ["--remount-ro", path]),
      "--",
    ];
  }
}
