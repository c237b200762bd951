// The script of the workbench. After changing it, or anything that it or worker.ts imports, run
// `deno task embed`, which bundles them into ../embedded.ts.

import { embeddedData, find } from "../../explain/page/browser/dom.ts";
import type { FormatName } from "../../formats/format.ts";
import type { ExplainedInput, InputRequest } from "../explain_input.ts";
import { inMebibytes, MAX_DUMP, MAX_INPUT, MAX_OUTPUT } from "../limits.ts";
import type { WorkbenchSettings } from "../settings.ts";
import { readAddress, type Typed, writeAddress } from "./address.ts";
import { Background } from "./background.ts";
import {
  acceptDrops,
  type ChosenFile,
  controls,
  limitPastes,
  readChosenFiles,
  tooLarge,
} from "./controls.ts";
import { EXAMPLES, OPENING_INPUT } from "./examples.ts";
import { holdStep, markBusy, showExplanation, showReport, showSizes } from "./results.ts";

const USE_EXPLAIN = "huffma explain takes any size.";
const TEXT_TOO_LARGE = tooLarge("The text", MAX_INPUT, USE_EXPLAIN);
const DUMP_TOO_LARGE = tooLarge("The dump", MAX_DUMP, 'Give the file itself as "Your output".');

const settings = embeddedData<WorkbenchSettings>();
const scriptUrl = URL.createObjectURL(new Blob([settings.worker], { type: "text/javascript" }));

/** Each file stands in place of the text beside it. A string says why the file was refused. */
let inputFile: ChosenFile | string | undefined;
let outputFile: ChosenFile | string | undefined;
/** Whether "Format" is still to be set to that of the input file, should it be compressed. */
let isFileNew = false;
/** The latest request for an explanation, and its result once that has come. */
let asked: InputRequest;
let explained: ExplainedInput | undefined;
/** The cookie that was last typed for each format. */
const cookies = new Map<string, string>([[settings.format, settings.cookie]]);

const explainer = new Background(scriptUrl, "explainInput", (reply) => {
  if ("failure" in reply) return refuseInput(reply.failure);
  const { format, source, due } = explained = reply.result;
  const isCompressed = source === "compressed";
  if (isFileNew) showFormat(format);
  isFileNew = false;
  find("#plain-choice").hidden = !isCompressed && !controls.isPlain.checked;
  showExplanation(explained);
  const original = isCompressed ? due?.bytes : asked.bytes;
  if (original && original.length <= MAX_INPUT) measurer.request(original);
  else showSizes();
  judge();
});
const measurer = new Background(
  scriptUrl,
  "sizesOf",
  (reply) => showSizes("result" in reply ? reply.result : undefined),
);
const judger = new Background(scriptUrl, "reportOutput", (reply) => {
  if ("failure" in reply) return showReport(reply.failure);
  showReport(reply.result);
  const { inputOffset } = reply.result;
  if (inputOffset !== undefined) holdStep(inputOffset);
});

function dropResults(): void {
  explained = undefined;
  for (const background of [explainer, measurer, judger]) background.cancel();
}

function refuseInput(message: string): void {
  dropResults();
  showExplanation(message);
  showSizes();
  showReport("");
}

/** Explains the input as the controls now give it. The sizes and the report follow. */
function explain(from = 0): void {
  if (typeof inputFile === "string") return refuseInput(inputFile);
  const bytes = inputFile?.bytes ?? new TextEncoder().encode(controls.input.value);
  if (bytes.length > MAX_INPUT) return refuseInput(TEXT_TOO_LARGE);
  dropResults();
  for (const part of ["explanation", "sizes", "report"] as const) markBusy(part);
  if (controls.from.valueAsNumber !== from) controls.from.valueAsNumber = from;
  asked = {
    bytes,
    fileName: inputFile?.name,
    isPlain: !inputFile || controls.isPlain.checked,
    format: controls.format.value as FormatName,
    cookie: controls.cookie.value.trim() || undefined,
    from,
  };
  explainer.request(asked);
}

function judge(): void {
  judger.cancel();
  const dump = controls.dump.value;
  if (typeof outputFile === "string") return showReport(outputFile);
  if (dump.length > MAX_DUMP) return showReport(DUMP_TOO_LARGE);
  if (!outputFile && dump.trim() === "") return showReport("");
  if (!explained) return;
  const { format, source, due } = explained;
  if (!due) {
    return showReport("The input file gives no original, so there is nothing to compare with.");
  }
  markBusy("report");
  const exercise = { format, source, cookie: asked.cookie, given: asked.bytes, due: due.bytes };
  judger.request({ exercise, output: outputFile?.bytes ?? dump });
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

function setInputFile(file?: ChosenFile | string): void {
  inputFile = file;
  isFileNew = file !== undefined;
  controls.isPlain.checked = false;
  find("#plain-choice").hidden = true;
  controls.input.placeholder = typeof file === "object"
    ? `${file.name} is the input. Type here to use text again.`
    : "";
  if (file) controls.input.value = "";
  else controls.inputFile.value = "";
}

function setOutputFile(file?: ChosenFile | string): void {
  outputFile = file;
  if (file) controls.dump.value = "";
  else controls.outputFile.value = "";
}

function onOutputChange(): void {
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
  const example = EXAMPLES.find(({ dump }) => dump === controls.dump.value);
  const isSame = example?.input === controls.input.value &&
    example.format === controls.format.value;
  if (example && !isSame) controls.dump.value = "";
  onOutputChange();
  explain();
}

function chooseFormat(name: string): void {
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
    // The examples have the usual cookies. The course's own comes back with the next choice of format.
    controls.cookie.value = "";
    onInputChange();
  }, example.label);
}
find("#largest").textContent = inMebibytes(MAX_INPUT);

controls.input.oninput = () => {
  setInputFile();
  onInputChange();
};
controls.format.onchange = () => chooseFormat(controls.format.value);
controls.isPlain.onchange = () => explain();
controls.cookie.oninput = () => {
  cookies.set(controls.format.value, controls.cookie.value);
  onInputChange();
};
controls.dump.oninput = () => {
  setOutputFile();
  onOutputChange();
  judge();
};
find("#clear").onclick = () => {
  controls.dump.value = "";
  controls.dump.focus();
  controls.dump.dispatchEvent(new Event("input"));
};
controls.from.oninput = () => {
  if (controls.from.value !== "" && controls.from.validity.valid) {
    explain(controls.from.valueAsNumber);
  }
};
find("#later").onclick = () => explained && explain(explained.window.next);

limitPastes(controls.input, MAX_INPUT, () => refuseInput(TEXT_TOO_LARGE));
limitPastes(controls.dump, MAX_DUMP, () => showReport(DUMP_TOO_LARGE));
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
    judge();
  },
);

onhashchange = () => {
  fillIn(readAddress());
  onInputChange();
};
fillIn(readAddress());
onInputChange();
