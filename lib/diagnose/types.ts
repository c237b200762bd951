/** One byte value's code, root edge first. */
export interface CodeEntry {
  byte: number;
  expected: string;
  actual: string;
}

/** A mistake of the catalogue, as it is told to the student. */
export interface Mistake {
  id: string;
  /** What the bytes show. */
  message: string;
  /** Where such a bug usually sits. Empty if the bytes give no lead. */
  hint: string;
  /** Set where this fits the bytes too, in place of the mistakes without this mark. */
  alternative?: true;
  /** Set where the input is too short to tell this mistake from others. */
  tentative?: true;
  /** The code that the output uses, for a `tie-break`. */
  codes?: CodeEntry[];
}

export interface FirstDifference {
  /** The first wrong byte of the output; its length, if it ends too soon. */
  offset: number;
  field: "magic" | "header" | "count" | "code" | "pair" | "stop" | "padding" | "end";
  /** Where the byte or phrase that is being coded starts in the input. */
  inputOffset?: number;
  /** The bits in the order written; a header's bytes in hex. */
  expected: string;
  actual: string;
  message: string;
  rule: string;
}

export interface Diagnosis {
  conforms: boolean;
  /** Likeliest first. Empty if the output conforms, or if no known mistake fits. */
  mistakes: Mistake[];
  /** What else the bytes show, such as a part that no mistake accounts for. */
  notes: string[];
  firstDifference?: FirstDifference;
  /** The tree that the mistakes give, where it is not the format's. */
  codes?: CodeEntry[];
}
