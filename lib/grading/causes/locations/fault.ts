// What a sanitizer's report or a traceback says, before it is matched with the submission's files.

export interface Frame {
  /** As the report gives it. */
  path: string;
  line: number;
}

export interface RuntimeFault {
  /**
   * `fatal` ended the run, and `endless` is where it was stuck. After `memory` and `arithmetic` it
   * went on: the first can lead to any failure, but the second hardly ever to a crash.
   */
  kind: "fatal" | "endless" | "memory" | "arithmetic";
  /** A sentence. */
  message: string;
  /** The first of these that is in the submission's own files is the place of the fault. */
  frames: Frame[];
}

/** Endless recursion is at the line that fills the stack, not at the one that happens to be last. */
export function commonestFirst(frames: readonly Frame[]): Frame[] {
  return [...Map.groupBy(frames, ({ path, line }) => `${path}:${line}`).values()]
    .sort((a, b) => b.length - a.length).map(([frame]) => frame);
}
