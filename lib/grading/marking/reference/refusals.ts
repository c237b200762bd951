// Invalid files in the reference's layout, which are made by damaging one of its encodings.

import type { Case } from "../../assignment/cases/case.ts";

/** The input whose encoding is damaged. Any course's solution can encode it. */
export const INTACT_INPUT: Uint8Array = new TextEncoder().encode("abracadabra, abracadabra\n");

interface Damage {
  rule: string;
  /** The damaged file, in words that are true of any layout. */
  what: string;
  apply(encoded: Uint8Array): Uint8Array;
}

/** Each has the name and the rule of the like case in our own layouts. */
const DAMAGES: Record<string, Damage> = {
  "no-bytes": {
    rule: "refuse-wrong-format",
    what: "of no bytes",
    apply: () => new Uint8Array(),
  },
  "wrong-magic": {
    rule: "refuse-wrong-format",
    what: "whose first byte is changed",
    apply: (encoded) => encoded.map((byte, at) => at === 0 ? byte ^ 0x40 : byte),
  },
  "cut-in-magic": {
    rule: "refuse-truncated",
    what: "that ends after its first byte",
    apply: (encoded) => encoded.slice(0, 1),
  },
  "cut-last-byte": {
    rule: "refuse-truncated",
    what: "that lacks its last byte",
    apply: (encoded) => encoded.slice(0, -1),
  },
};

/** These get their bytes from `damaged`, once the reference has run. */
export function refusalCases(): Case[] {
  return Object.entries(DAMAGES).map(([name, { rule, what }]) => {
    const missing = () => {
      throw new TypeError(`Cannot load ${name}: it has no such bytes`);
    };
    const why = `Refusing a file ${what}, as the course's solution does.`;
    const facts = { name, rules: [rule], tags: ["invalid"], why };
    return { ...facts, kind: "invalid", input: missing, encoded: missing };
  });
}

export function damaged({ name }: Case, encoded: Uint8Array): Uint8Array {
  return DAMAGES[name].apply(encoded);
}
