// The zip that a teacher uploads to Gradescope: two scripts, this program, and the course's files.

import { fileURLToPath } from "node:url";
import { programFiles, programRoot } from "../../../io/installation.ts";
import { writeZip, type ZipFile } from "../../hand_ins/archives/zip_writer.ts";
import { PROGRAM_FOLDER, runScript } from "./run_script.ts";
import { type CourseTools, setupScript } from "./setup_script.ts";

export interface Bundle extends CourseTools {
  /** For `huffma grade`, less those that say where the submission is and where results go. */
  gradeArguments: readonly string[];
  /** The rubric, the cases and the reference, at the paths that `gradeArguments` give. */
  courseFiles: readonly ZipFile[];
  /** The seconds after which grading stops. */
  deadline: number;
}

function script(path: string, text: string): ZipFile {
  return { path, bytes: new TextEncoder().encode(text), executable: true };
}

export function writeBundle(bundle: Bundle): Uint8Array {
  return writeZip([
    script("setup.sh", setupScript(bundle)),
    script("run_autograder", runScript(bundle.gradeArguments, bundle.deadline)),
    ...bundle.courseFiles,
    ...programFiles().map((path) => ({
      path: `${PROGRAM_FOLDER}/${path}`,
      bytes: Deno.readFileSync(`${fileURLToPath(programRoot)}/${path}`),
    })),
  ]);
}
