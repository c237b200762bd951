// The zip that a teacher uploads to Gradescope: two scripts, this program, and the course's files.

import { fileURLToPath } from "node:url";
import { programFiles, programRoot } from "../../../io/installation.ts";
import { writeZip, type ZipFile } from "../../hand_ins/archives/zip_writer.ts";
import { ASSIGNMENT_FOLDER, PROGRAM_FOLDER, type Running, runScript } from "./run_script.ts";
import { type CourseTools, setupScript } from "./setup_script.ts";

export { ASSIGNMENT_FOLDER };

export type Bundle = CourseTools & Running;

function script(path: string, text: string): ZipFile {
  return { path, bytes: new TextEncoder().encode(text), executable: true };
}

export function writeBundle(bundle: Bundle): Uint8Array {
  return writeZip([
    script("setup.sh", setupScript(bundle)),
    script("run_autograder", runScript(bundle)),
    ...bundle.courseFiles,
    ...programFiles().map((path) => ({
      path: `${PROGRAM_FOLDER}/${path}`,
      bytes: Deno.readFileSync(`${fileURLToPath(programRoot)}/${path}`),
    })),
  ]);
}
