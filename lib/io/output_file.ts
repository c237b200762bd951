import { alreadyExists, AtomicFile, type Attributes } from "./atomic_file.ts";
import { attempt, Refusal } from "./failure.ts";
import {
  type FileStatus,
  isSameFile,
  sameFile,
  statusOfPath,
  unlessMissing,
} from "./file_status.ts";
import { settleSignals, settleSignalsAfterPipe } from "./interrupt.ts";
import { type Sink, sinkOf } from "./sink.ts";
import { stdout } from "./stdout.ts";

export interface OutputRules {
  /** Whether a file that is already there may be replaced. */
  replace: boolean;
  /** The files that it is made from. An output that is one of them is refused. */
  inputs: readonly (FileStatus | undefined)[];
  /** Its permissions, less the umask, until `commit` sets others. */
  mode: number;
}

export interface OutputFile {
  sink: Required<Sink>;
  isTerminal: boolean;
  /** Makes a regular file appear, unless a signal has come. Devices and pipes have had their bytes already. */
  commit(attributes?: Attributes): Promise<void>;
  close(): void;
}

/** These name a descriptor that someone else holds, so even a regular file there is not replaced. */
const DESCRIPTOR = /^\/(dev\/std(out|err)|(dev|proc\/self)\/fd\/\d+)$/;

function direct(file: Deno.FsFile | typeof stdout, name: string): OutputFile {
  return {
    sink: sinkOf(file, name),
    isTerminal: file.isTerminal(),
    commit: () => Promise.resolve(),
    close: () => "close" in file && file.close(),
  };
}

/** Opens an output; `-` is stdout. */
export function openOutput(path: string, rules: OutputRules): Promise<OutputFile> {
  const name = path === "-" ? "stdout" : path;
  return attempt(`write ${name}`, async () => {
    const existing = statusOfPath(path, 1);
    if (rules.inputs.some((input) => isSameFile(input, existing))) {
      throw sameFile();
    }
    if (path === "-") return direct(stdout, name);
    if (existing?.isDirectory) throw new Refusal("it is a directory");
    if (existing && (!existing.isFile || DESCRIPTOR.test(path))) {
      return direct(await Deno.open(path, { write: true, append: existing.isFile }), name);
    }
    if (!rules.replace && unlessMissing(() => Deno.lstatSync(path))) throw alreadyExists();

    // A private file stays private when it is replaced from a pipe.
    const atomic = new AtomicFile(path, rules.mode & ((existing?.mode ?? 0o777) | 0o700));
    return {
      sink: sinkOf(atomic.file, name, { isRegular: true }),
      isTerminal: false,
      async commit(attributes = {}) {
        const isFromFiles = rules.inputs.every((input) => input?.isFile);
        await (isFromFiles ? settleSignals() : settleSignalsAfterPipe());
        await attempt(`write ${name}`, () => atomic.commit(rules.replace, attributes));
      },
      close: () => atomic.close(),
    };
  });
}
