// A tiny course with a layout of its own, which is gzip's. Students write `z`, and the staff `driver`.

import { huffma } from "./command.ts";
import { writeTree } from "./grading.ts";

const words = (stem: string) => Array.from({ length: 400 }, (_, n) => stem + n * n).join(" ");

/** A project whose `z` has these commands to compress and to decompress. */
export function project(folder: string, compress = "gzip -n", decompress = "gzip -d") {
  return { [`${folder}/z.sh`]: `if [ "$1" = -d ]; then ${decompress}; else ${compress}; fi\n` };
}

export const COURSE_FILES: Record<string, string> = {
  ...project("solution", "gzip -n $LEVEL && : SOLUTION"),
  "staff/driver": 'sh z.sh $3 < "$1" > "$2"\n',
  "inputs/poem.txt": words("rose"),
  "secret/SECRET-name.txt": words("SECRET"),
  "rubric.txt": "poem.txt 6\nSECRET-name.txt 10\nrefuse-wrong-format 4\n",
};

/** One of every option that huffma.json holds, but for `--cookie` and the command. */
export const COURSE_OPTIONS: string[] = [
  ...("-F huffman --lenient --overlay staff --reference solution --judge exchange --only custom " +
    "--only abracadabra --skip large --with wrong-magic --cases inputs --hidden-cases secret " +
    "--seed 7 --rubric rubric.txt --out-of 40 --size-margin 2.5 --size-slack 64 --timeout 20 " +
    "--build-timeout 90 --diagnose-time 0 --shrink-time 0 --memory-limit 1G --env LEVEL=-6")
    .split(" "),
  ...["--build", "test -f driver"],
  ...["--compress", "sh driver {in} {out}", "--decompress", "sh driver {in} {out} -d"],
];

/** Writes the assignment `hw` in `folder`, and removes the files that it was made from. */
export async function writeCourse(folder: string, ...options: string[]): Promise<void> {
  const cwd = `${folder}/teacher`;
  writeTree(cwd, COURSE_FILES);
  const { code, stderr } = await huffma(["assignment", "../hw", ...COURSE_OPTIONS, ...options], {
    cwd,
  });
  if (code !== 0) throw new Error(stderr);
  Deno.removeSync(cwd, { recursive: true });
}
