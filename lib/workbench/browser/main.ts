// The script of the workbench. After changing it, or anything that it or worker.ts imports, run
// `deno task embed`, which bundles them into ../embedded.ts.

import { embeddedData, find } from "../../explain/page/browser/dom.ts";
import type { FormatName } from "../../formats/format.ts";
import { inMebibytes, MAX_DUMP, MAX_INPUT, MAX_OUTPUT } from "../limits.ts";
import type { WorkbenchSettings } from "../settings.ts";
import { readAddress, type Typed, writeAddress } from "./address.ts";

import {
  acceptDrops,
  type ChosenFile,
  controls,
  limitPastes,
  readChosenFiles,
  type Refused,
  tooLarge,
} from "./controls.ts";
import { EXAMPLES, type MistakeExample, OPENING_INPUT } from "./examples.ts";
import { type GivenInput, type GivenOutput, Session } from "./session.ts";

const USE_EXPLAIN = "huffma explain takes any size.";
const TEXT_TOO_LARGE = tooLarge("The text", MAX_INPUT, USE_EXPLAIN);
const DUMP_TOO_LARGE = tooLarge("The dump", MAX_DUMP, 'Give the file itself as "Your output".');

const settings = embeddedData<WorkbenchSettings>();

/** Each file stands in place of the text beside it. */
let inputFile: ChosenFile | Refused | undefined;
let outputFile: ChosenFile | Refused | undefined;
/** Whether "Format" is still to be set to that of the input file, should it be compressed. */
let isFileNew = false;
/** The cookie that was last typed for each format. */
const cookies = new Map<string, string>([[settings.format, settings.cookie]]);

const session = new Session(settings.worker, ({ format, source }) => {
  if (isFileNew) showFormat(format);
  isFileNew = false;
  find("#plain-choice").hidden = source === "plain" && !controls.isPlain.checked;
});

/** The example whose output is in "Hex dump", if any. */
function shownExample(): MistakeExample | undefined {
  return EXAMPLES.find(({ dump }) => dump === controls.dump.value);
}

/** The examples have the usual cookies, whatever the course's is. */
function cookieDue(): string | undefined {
  return !shownExample() && controls.cookie.value.trim() || undefined;
}

function currentInput(): GivenInput | Refused {
  if (inputFile && "refusal" in inputFile) return inputFile;
  const bytes = inputFile?.bytes ?? new TextEncoder().encode(controls.input.value);
  if (bytes.length > MAX_INPUT) return TEXT_TOO_LARGE;
  return {
    bytes,
    fileName: inputFile?.name,
    isPlain: !inputFile || controls.isPlain.checked,
    format: controls.format.value as FormatName,
    cookie: cookieDue(),
  };
}

function currentOutput(): GivenOutput | Refused | undefined {
  if (outputFile) return "refusal" in outputFile ? outputFile : { output: outputFile.bytes };
  const dump = controls.dump.value;
  if (dump.length > MAX_DUMP) return DUMP_TOO_LARGE;
  return dump.trim() === "" ? undefined : { output: dump };
}

function showFormat(name: string): void {
  const { method, usualCookie } = settings.formats.find((format) => format.name === name)!;
  controls.format.value = name;
  controls.format.title = method;
  controls.cookie.value = usualCookie ? cookies.get(name) ?? "" : "";
  controls.cookie.placeholder = usualCookie ?? "";
  controls.cookie.parentElement!.hidden = !usualCookie;
  for (const button of find("#sizes").querySelectorAll("button")) {
    button.ariaPressed = `${button.value === name}`;
  }
}

function setInputFile(file?: ChosenFile | Refused): void {
  inputFile = file;
  isFileNew = file !== undefined;
  controls.isPlain.checked = false;
  find("#plain-choice").hidden = true;
  controls.input.placeholder = file && "name" in file
    ? `${file.name} is the input. Type here to use text again.`
    : "";
  if (file) controls.input.value = "";
  else controls.inputFile.value = "";
}

function setOutputFile(file?: ChosenFile | Refused): void {
  outputFile = file;
  if (file) controls.dump.value = "";
  else controls.outputFile.value = "";
}

/** Brings the address and the buttons in line with the controls. */
function showState(): void {
  const { input, dump, format, cookie } = controls;
  const kept = writeAddress({
    format: format.value,
    cookie: cookie.value,
    input: inputFile ? undefined : input.value,
    dump: dump.value,
  });
  find("#link-note").hidden = !kept.includes("input");
  find("#clear").hidden = !outputFile && dump.value === "";
  for (const [i, button] of find("#examples").querySelectorAll("button").entries()) {
    button.ariaPressed = `${EXAMPLES[i].dump === dump.value}`;
  }
}

function onInputChange(): void {
  // An example's output means nothing for another input.
  const example = shownExample();
  const isSame = example?.input === controls.input.value &&
    example.format === controls.format.value;
  if (example && !isSame) controls.dump.value = "";
  showState();
  session.setInput(currentInput());
  session.setOutput(currentOutput());
}

function onOutputChange(): void {
  if (session.input?.cookie !== cookieDue()) return onInputChange();
  showState();
  session.setOutput(currentOutput());
}

function chooseFormat(name: string): void {
  const { explained } = session;
  // Another format for a compressed file asks what its original would be in that one.
  const original = explained?.source === "compressed" && explained.format !== name && explained.due;
  if (original && original.bytes.length <= MAX_INPUT) {
    setInputFile({ name: original.fileName, bytes: original.bytes });
    controls.inputFile.value = "";
  }
  showFormat(name);
  onInputChange();
}

/** Fills in the controls from an address or an example. */
function fillIn({ format = "", cookie, input = OPENING_INPUT, dump = "" }: Partial<Typed>): void {
  const name = settings.formats.some(({ name }) => name === format) ? format : settings.format;
  if (cookie !== undefined) cookies.set(name, cookie);
  setInputFile();
  setOutputFile();
  showFormat(name);
  controls.input.value = input;
  controls.dump.value = dump;
}

function addButton(
  parent: string,
  onClick: () => void,
  ...content: (Node | string)[]
): HTMLButtonElement {
  const button = Object.assign(document.createElement("button"), {
    type: "button",
    onclick: onClick,
  });
  button.append(...content);
  return find(parent).appendChild(button);
}

for (const { name, method } of settings.formats) {
  controls.format.add(new Option(name, name));
  const button = addButton(
    "#sizes",
    () => chooseFormat(name),
    `${name} `,
    document.createElement("span"),
  );
  Object.assign(button, { value: name, title: method });
}
for (const example of EXAMPLES) {
  addButton("#examples", () => {
    fillIn(example);
    onInputChange();
  }, example.label);
}
find("#largest").textContent = inMebibytes(MAX_INPUT);

controls.input.oninput = () => {
  setInputFile();
  onInputChange();
};
controls.format.onchange = () => chooseFormat(controls.format.value);
controls.isPlain.onchange = onInputChange;
controls.cookie.oninput = () => {
  cookies.set(controls.format.value, controls.cookie.value);
  onInputChange();
};
controls.dump.oninput = () => {
  setOutputFile();
  onOutputChange();
};
find("#clear").onclick = () => {
  controls.dump.value = "";
  controls.dump.focus();
  controls.dump.dispatchEvent(new Event("input"));
};
controls.from.oninput = () => {
  if (controls.from.value !== "" && controls.from.validity.valid) {
    session.moveWindow(controls.from.valueAsNumber);
  }
};
find("#later").onclick = () => session.moveWindow(session.explained?.window.next ?? 0);

limitPastes(controls.input, MAX_INPUT, () => session.setInput(TEXT_TOO_LARGE));
limitPastes(controls.dump, MAX_DUMP, () => session.setOutput(DUMP_TOO_LARGE));
acceptDrops(document.documentElement, controls.inputFile);
acceptDrops(find("#output-card"), controls.outputFile);
readChosenFiles(
  controls.inputFile,
  ({ name, size }) => size > MAX_INPUT && tooLarge(name, MAX_INPUT, USE_EXPLAIN),
  (file) => {
    setInputFile(file);
    onInputChange();
  },
);
readChosenFiles(
  controls.outputFile,
  ({ name, size }) =>
    size > MAX_OUTPUT && tooLarge(name, MAX_OUTPUT, "huffma diagnose takes more."),
  (file) => {
    setOutputFile(file);
    onOutputChange();
  },
);

onhashchange = () => {
  fillIn(readAddress());
  onInputChange();
};
fillIn(readAddress());
onInputChange();
