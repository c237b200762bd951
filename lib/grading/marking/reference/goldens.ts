// The reference's outputs as files, which stand in for it in what students are given. They are laid
// out as the conformance suite is.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { equalBytes } from "../../../bits/bytes.ts";
import type { Format } from "../../../formats/format.ts";
import { Failure, reasonFor } from "../../../io/failure.ts";
import { fileStem } from "../../../suite/file_names.ts";
import { type Data, type Manifest, manifestText, sha256 } from "../../../suite/manifest.ts";
import { loadManifest, loadSuite } from "../../../suite/suite.ts";
import { someOf } from "../../../text.ts";
import type { Case } from "../../assignment/cases/case.ts";
import { answeredPlan, casesOf, type Plan } from "../../assignment/cases/plan.ts";
import type { Settings } from "../../assignment/settings.ts";
import type { ZipFile } from "../../hand_ins/archives/zip_writer.ts";
import type { AnswerKey } from "../answer_key.ts";
import { failure, type Finding, PASS } from "../finding.ts";
import { judgeSize } from "../outputs.ts";
import type { Purpose, Runner } from "../runner.ts";

const MANIFEST = "manifest.json";

const UNCHECKED: Finding = {
  ...failure(
    "not-run",
    "Its output is not the solution's, which may well be right. That cannot be checked without " +
      "the solution, or a decoder of your own that reads the solution's file.",
  ),
  skipped: true,
};

const NOT_READ = failure(
  "wrong-output",
  "Its output cannot be read back by your own decoder, which does read the solution's file.",
);

/** The files for a plan that the reference has answered. */
export function goldenFiles(
  { checks, rules }: Plan,
  format: Format,
  fixesBytes: boolean,
): ZipFile[] {
  const files: ZipFile[] = [];
  const stems = new Set<string>();
  const stored = (file: string, bytes: Uint8Array): Data => {
    files.push({ path: file, bytes });
    return { file, size: bytes.length, sha256: sha256(bytes) };
  };
  const cases = casesOf({ checks }).map((tried) => {
    const { name, kind, rules, tags, why } = tried;
    // The name must suit every system, also one that takes `A` for `a`.
    let stem = fileStem(name.replace(/[^\w.-]+/g, "-").slice(0, 100));
    while (stems.has(stem.toLowerCase())) stem += "+";
    stems.add(stem.toLowerCase());
    const input = kind === "invalid" ? undefined : stored(`${stem}.in`, tried.input());
    const encoded = stored(stem + format.suffix, tried.encoded());
    return { name, kind, rules, tags, why, input, encoded };
  });
  const manifest: Manifest = {
    version: 1,
    formats: { [format.name]: { fixesBytes, rules, cases } },
  };
  return [...files, { path: MANIFEST, bytes: new TextEncoder().encode(manifestText(manifest)) }];
}

function readGoldens(folder: string, format: Format): Map<string, Pick<Case, "input" | "encoded">> {
  const url = pathToFileURL(join(folder, MANIFEST));
  const listed = loadManifest(url).formats[format.name];
  if (!listed) throw new Error(`there are none for the format ${format.name}`);
  for (
    const { file = "" } of listed.cases.flatMap((each) => [each.encoded, each.input ?? []].flat())
  ) {
    if (!/^[\w.+-]+$/.test(file)) {
      throw new Error(`${MANIFEST} names '${file}', which is not beside it`);
    }
  }
  return new Map(
    loadSuite(format.name, url).cases.map(({ name, kind, input, encoded }) => {
      const [original, due] = [kind === "invalid" ? undefined : input(), encoded()];
      return [name, { input: original ? () => original : input, encoded: () => due }];
    }),
  );
}

async function readsBack(runner: Runner, tried: Case, fed: Uint8Array, purpose: Purpose) {
  const original = tried.input();
  const size = Math.max(original.length, fed.length);
  const { output } = await runner.run({ direction: "decompress", fed, size, original }, purpose);
  return output !== undefined && equalBytes(output, original);
}

export class Goldens {
  readonly #goldens: ReturnType<typeof readGoldens>;

  constructor(private readonly settings: Settings) {
    const { path } = settings.reference!;
    try {
      this.#goldens = readGoldens(path, settings.format);
    } catch (error) {
      const reason = reasonFor(error) ?? (error as Error).message;
      throw new Failure(`Cannot use the goldens in ${path}: ${reason}. Get a new copy of them`);
    }
  }

  /** A fresh case takes the input that it had when the goldens were made. */
  #answered(tried: Case): Case | undefined {
    const golden = this.#goldens.get(tried.name);
    const isChanged = golden && tried.tags.includes("custom") &&
      !equalBytes(golden.input(), tried.input());
    return golden && !isChanged ? { ...tried, ...golden } : undefined;
  }

  answerPlan(warn: (text: string) => void): Promise<Plan> {
    const { plan, reference } = this.settings;
    const cases = casesOf(plan);
    const answered = new Map(cases.map((tried) => [tried, this.#answered(tried)]));
    const missing = cases.filter((tried) => !answered.get(tried)).map(({ name }) => name);
    if (missing.length === cases.length) {
      throw new Failure(`Cannot grade: ${reference!.path} has no golden for ${someOf(missing)}`);
    }
    if (missing.length > 0) warn(`dropped ${someOf(missing)}, for which there is no golden`);
    return Promise.resolve(answeredPlan(plan, answered, warn));
  }

  /** A decoder that reads the solution's file stands in for the solution's own. */
  newKey(): AnswerKey {
    const { settings } = this;
    const hasDecoder = settings.plan.checks.some(({ direction }) => direction === "decompress");
    return {
      answered: () => Promise.resolve(undefined),
      async decode(tried, output, purpose, own) {
        if (equalBytes(output, tried.encoded())) return PASS;
        const isTrusted = own && hasDecoder &&
          await readsBack(own, tried, tried.encoded(), purpose);
        if (!isTrusted) {
          const size = judgeSize(tried, output, settings);
          return size.verdict === "pass" ? UNCHECKED : size;
        }
        return await readsBack(own, tried, output, purpose) ? PASS : NOT_READ;
      },
    };
  }

  async stop(): Promise<void> {}
}
