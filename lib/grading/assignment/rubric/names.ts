// What a line of a rubric may name: a rule, or one of the course's own files.

import { nearest, someOf } from "../../../text.ts";
import { isPointsHeading, isRuleHeading } from "./columns.ts";
import { isTotal, quoted, type RubricEntry, RubricError, ruleKey } from "./entry.ts";

/** Whether a file's name alone would read as a figure, a heading or a total. */
function readsAsMore(name: string): boolean {
  return /^[\d\s.,]*$/.test(name) || isTotal(name) || isRuleHeading(name) ||
    (isPointsHeading(name) && !name.includes("."));
}

export class Names {
  readonly #rules: Map<string, string>;
  readonly #files: Map<string, { spelling: string; name: string }[]>;
  readonly #spellings: string[];

  /** Each of `files` is a case's name, as in `custom/a.txt`. It may also be written `a.txt`. */
  constructor(private readonly rules: readonly string[], files: readonly string[]) {
    this.#rules = new Map(rules.map((id) => [ruleKey(id), id]));
    const spelt = files.flatMap((name) => {
      const alone = name.slice(name.indexOf("/") + 1);
      return [...readsAsMore(alone) ? [] : [alone], name]
        .map((spelling) => ({ spelling: spelling.normalize("NFKC"), name }));
    });
    this.#files = Map.groupBy(spelt, ({ spelling }) => ruleKey(spelling));
    this.#spellings = spelt.map(({ spelling }) => spelling);
  }

  isFile = (text: string): boolean => this.#files.has(ruleKey(text));

  has = (text: string): boolean => this.#rules.has(ruleKey(text)) || this.isFile(text);

  /** The id of the rule that an entry names, or else the name of its file's case. */
  idOf({ where, rule }: RubricEntry): string {
    const id = this.#rules.get(ruleKey(rule));
    if (id !== undefined) return id;
    const alike = this.#files.get(ruleKey(rule)) ?? [];
    const exact = alike.filter(({ spelling }) => spelling === rule.trim());
    const files = exact.length > 0 ? exact : alike;
    if (files.length === 1) return files[0].name;
    if (files.length > 1) {
      const names = files.slice(0, 2).map(({ name }) => quoted(name)).join(" or ");
      throw new RubricError(`${where}: ${quoted(rule)} could be ${names}; write the whole name`);
    }
    const hasFiles = this.#spellings.length > 0;
    const meant = nearest(rule, [...this.rules, ...this.#spellings]);
    const problem = rule
      ? `there is no rule ${hasFiles ? "or file " : ""}${quoted(rule)}`
      : "no rule is named";
    const all = new Set([...this.#files.values()].flat().map(({ name }) => quoted(name)));
    const known = this.rules.join(", ") + (hasFiles ? `; the files are ${someOf([...all])}` : "");
    const help = meant ? `did you mean ${quoted(meant)}?` : `the rules are ${known}`;
    throw new RubricError(`${where}: ${problem}; ${help}`);
  }
}
