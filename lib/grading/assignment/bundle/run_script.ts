// run_autograder, which Gradescope runs as root for each submission.

import { entryFile, RUN_ARGUMENTS } from "../../../io/installation.ts";
import { renderJson } from "../../reports/json.ts";
import { quoteWord } from "../../running/quoting.ts";

export const PROGRAM_FOLDER = "huffma";
export const ASSIGNMENT_FOLDER = "assignment";

export interface Running {
  /** For `huffma grade`, less those that say where the submission is and where results go. */
  gradeArguments: readonly string[];
  /** The seconds after which grading stops. */
  deadline: number;
  /** Whether the teacher has given the points. If not, Gradescope is asked for their total. */
  hasOwnTotal: boolean;
}

/**
 * `total_points` includes what is marked by hand, so the autograder's own question in `outline`
 * comes first. Gradescope writes that field, but does not document it.
 */
const ASK_FOR_TOTAL = `
points=$("$deno" eval --no-config --no-lock '
  const { outline, total_points } = JSON.parse(Deno.readTextFileSync(Deno.args[0])).assignment;
  const own = outline?.find?.(({ type }) => type === "ProgrammingQuestion");
  const points = Number(own?.weight ?? total_points);
  if (points >= 0.01 && points <= 1e6) console.log(String(points));
' "$root/submission_metadata.json" 2>/dev/null) || true
if [ -n "$points" ]; then options+=(--out-of "$points")
else echo "submission_metadata.json gives no points, so the score is not scaled." >&2; fi
`;

/** How both scripts begin. Gradescope runs copies of them, from outside the unpacked bundle. */
export const FIND_FOLDERS = `root=$(realpath -m "\${AUTOGRADER_ROOT:-/autograder}")
source=$(dirname "$(realpath "$0")")
[ -f "$source/${PROGRAM_FOLDER}/${entryFile}" ] || source=$root/source
deno=$source/runtime/deno
export DENO_DIR=$source/runtime/cache DENO_NO_UPDATE_CHECK=1 NO_COLOR=1
arguments=(${RUN_ARGUMENTS.join(" ")} "$source/${PROGRAM_FOLDER}/${entryFile}")`;

const NOT_GRADED = renderJson({
  score: 0,
  output: "The autograder did not start, which is no fault of your submission. " +
    "Please tell the course staff, who can see the cause in its log.",
  output_format: "text",
  stdout_visibility: "hidden",
  tests: [],
});

/** `gradeArguments` end with the command, and name files by their paths in the bundle. */
export function runScript({ gradeArguments, deadline, hasOwnTotal }: Running): string {
  return `#!/usr/bin/env bash
# Written by huffma autograder. Grades one submission into results/results.json.
set -euo pipefail
${FIND_FOLDERS}
[ -x "$deno" ] || deno=deno
results=$root/results/results.json

# Students' code runs as nobody, to whom the answers, the results and this script are closed.
mkdir -p "$root/results"
for path in "$0" "$root"/{results,submission_metadata.json} \\
  "$source"/{${PROGRAM_FOLDER},${ASSIGNMENT_FOLDER},runtime,run_autograder}; do
  [ ! -e "$path" ] || chmod go-rwx "$path"
done
for folder in "$root" "$source"; do [ -k "$folder" ] || chmod go-w "$folder"; done
options=(--user nobody)
if [ "$(id -u)" != 0 ]; then
  echo "Not run as root, so the submission runs with the rights of $(id -un)." >&2
  options=()
fi
${hasOwnTotal ? "" : ASK_FOR_TOTAL}
cat >"$results" <<'END'
${NOT_GRADED}END

# The results are rewritten as they arrive, so what is earned by the deadline is kept.
cd "$source"
status=0
timeout --kill-after=10 ${deadline} "$deno" "\${arguments[@]}" grade "\${options[@]}" \\
  --submission "$root/submission" --report gradescope --output "$results" \\
  ${gradeArguments.map(quoteWord).join(" \\\n  ")} </dev/null || status=$?

# A failed case or a missed deadline is a result. Only the lack of one is the autograder's failure.
echo "huffma grade ended with status $status."
grep -q '"max_score"' "$results"
`;
}
