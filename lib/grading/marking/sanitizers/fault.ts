// What a sanitizer's report or a traceback says, before it is matched with the hand-in's files.

export interface Frame {
  /** As the report gives it. */
  path: string;
  line: number;
  /** The function's name, where the report gives it. */
  name?: string;
}

export interface RuntimeFault {
  /**
   * `unset` is a value that was never given, `abort` a failed assertion or an exception, and
   * `endless` where it was stuck.
   */
  kind: "memory" | "arithmetic" | "unset" | "abort" | "endless" | "leak";
  /** Whether the run ended here. */
  isFatal: boolean;
  /** A sentence. */
  message: string;
  /** The first of these that is in the hand-in's own files is the location of the fault. */
  frames: Frame[];
}

/** Endless recursion is at the line that fills the stack, not at the one that happens to be last. */
export function commonestFirst(frames: readonly Frame[]): Frame[] {
  return [...Map.groupBy(frames, ({ path, line }) => `${path}:${line}`).values()]
    .sort((a, b) => b.length - a.length).map(([frame]) => frame);
}
