// The page's controls, which body.html declares, and what they take from the student.

import { find } from "../../explain/page/browser/dom.ts";
import { inBytes, inMebibytes } from "../limits.ts";

export const controls = {
  input: find<HTMLTextAreaElement>("#typed"),
  inputFile: find<HTMLInputElement>("#input-file"),
  isPlain: find<HTMLInputElement>("#is-plain"),
  format: find<HTMLSelectElement>("#format"),
  cookie: find<HTMLInputElement>("#cookie"),
  dump: find<HTMLTextAreaElement>("#dump"),
  outputFile: find<HTMLInputElement>("#output-file"),
  from: find<HTMLInputElement>("#from"),
};

/** Stands for something that the page did not take, and says why. */
export interface Refused {
  refusal: string;
}

export function tooLarge(what: string, limit: number, instead: string): Refused {
  const size = `${inMebibytes(limit)} (${inBytes(limit)})`;
  return { refusal: `${what} is too large: the limit is ${size}. ${instead}` };
}

/** Stops a paste of over `limit` characters, which the browser would take seconds to lay out. */
export function limitPastes(box: HTMLTextAreaElement, limit: number, onRefusal: () => void): void {
  box.addEventListener("beforeinput", (event) => {
    const added = event.data ?? event.dataTransfer?.getData("text/plain") ?? "";
    if (added.length <= limit) return;
    event.preventDefault();
    onRefusal();
  });
}

/** Makes a file that is dropped anywhere on `zone` count as chosen in `picker`. */
export function acceptDrops(zone: HTMLElement, picker: HTMLInputElement): void {
  const hasFiles = ({ dataTransfer }: DragEvent): boolean =>
    !!dataTransfer?.types.includes("Files");
  const card = picker.closest(".card")!;
  zone.addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    card.classList.add("dropping");
  });
  zone.addEventListener("dragleave", () => card.classList.remove("dropping"));
  zone.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    card.classList.remove("dropping");
    const first = new DataTransfer();
    first.items.add(event.dataTransfer!.files[0]);
    picker.files = first.files;
    picker.dispatchEvent(new Event("change"));
  });
}

export interface ChosenFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Reads each file that is chosen in `picker`. `refusalOf` is asked before any byte is read. */
export function readChosenFiles(
  picker: HTMLInputElement,
  refusalOf: (file: File) => Refused | false,
  onFile: (file: ChosenFile | Refused | undefined) => void,
): void {
  const onChange = async (): Promise<void> => {
    const file = picker.files![0];
    if (!file) return onFile(undefined);
    const read = refusalOf(file) || await file.arrayBuffer().then(
      (buffer) => ({ name: file.name, bytes: new Uint8Array(buffer) }),
      () => ({
        refusal: `Cannot read ${file.name}: it is a folder, or has changed since it was chosen.`,
      }),
    );
    // The student may have typed, or chosen another file, while this one was read.
    if (picker.files![0] === file) onFile(read);
  };
  picker.onchange = onChange;
  // Chromium reports the choice of the same file as a cancel, though a program may have rewritten it.
  picker.addEventListener("cancel", () => picker.files!.length > 0 && onChange());
}
