// What lies among a student's files without being part of the work.

const FROM_SYSTEM = /^(__MACOSX|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|__pycache__)$/s;
const FROM_TOOLS = /^\.(git|hg|svn|venv|vs|idea|gradle|tox|(mypy|pytest|ruff)_cache)$/;
/** Installed packages and built files. A program may need these, so they stay if they fit. */
const BULK = /^(node_modules|\.?v?env|site-packages|target|cmake-build-.*|\.cache)$/s;

/** What an operating system, an editor or version control leaves among the real files. */
export function isClutter(name: string): boolean {
  return FROM_SYSTEM.test(name) || FROM_TOOLS.test(name);
}

/** Chooses the names to leave out of a copy, and remembers those that the student knows of. */
export class ClutterFilter {
  readonly #seen = new Set<string>();

  constructor(private readonly dropsBulk: boolean) {}

  drops(name: string): boolean {
    if (FROM_SYSTEM.test(name)) return true;
    if (!FROM_TOOLS.test(name) && !(this.dropsBulk && BULK.test(name))) return false;
    this.#seen.add(name);
    return true;
  }

  get dropped(): string[] {
    return [...this.#seen].sort();
  }
}
