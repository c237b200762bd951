import { print } from "../../io/stdio.ts";
import { type Command, HELP_OPTION, type Option, unknownWord } from "../command.ts";
import { COMMANDS } from "../command_table.ts";
import { UsageError } from "../failure.ts";
import { COURSE_COMMANDS } from "./course.ts";

interface CommandEntry {
  name: string;
  summary: string;
  options: [string, Option][];
}

async function entries(): Promise<CommandEntry[]> {
  const entry = (name: string, summary: string, { options }: Command): CommandEntry => ({
    name,
    summary,
    options: Object.entries({ ...options, help: HELP_OPTION }),
  });
  return [
    ...await Promise.all(
      Array.from(
        COMMANDS,
        async ([name, row]) => entry(name, row.summary, (await row.load()).command),
      ),
    ),
    ...Array.from(COURSE_COMMANDS, ([name, course]) => entry(name, "course command line", course)),
  ];
}

function spellings([name, { short }]: [string, Option]): string[] {
  return short ? [`-${short}`, `--${name}`] : [`--${name}`];
}

function bash(commands: CommandEntry[]): string {
  const choices = commands.flatMap(({ name, options }) =>
    options.filter(([, { choices }]) => choices).map((option) => {
      const pattern = spellings(option).map((spelling) => `"${name} ${spelling}"`).join("|");
      return `    ${pattern}) words="${option[1].choices!.join(" ")}" ;;\n`;
    })
  );
  const flags = commands.map(({ name, options }) =>
    `    "${name} -"*) words="${options.flatMap(spellings).join(" ")}" ;;\n`
  );
  return `_huffma() {
  local word="\${COMP_WORDS[COMP_CWORD]}" words=
  case "\${COMP_WORDS[1]} $word" in
${flags.join("")}  esac
  case "\${COMP_WORDS[1]} \${COMP_WORDS[COMP_CWORD-1]}" in
${choices.join("")}  esac
  [ "$COMP_CWORD" = 1 ] && words="${
    commands.map(({ name }) => name).join(" ")
  } -T --threads --help --version"
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _huffma huffma
`;
}

/** zsh can run bash's completion functions, once told to. */
function zsh(commands: CommandEntry[]): string {
  return `autoload -U +X compinit bashcompinit
(( $+functions[compdef] )) || compinit
bashcompinit
${bash(commands)}`;
}

function fish(commands: CommandEntry[]): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  return commands.filter(({ name }) => !name.startsWith("-")).flatMap((
    { name, summary, options },
  ) => [
    `complete -c huffma -n __fish_use_subcommand -f -a ${name} -d ${quoted(summary)}\n`,
    ...options.map(([long, { short, value, choices, help }]) => {
      const takes = choices ? ` -x -a ${quoted(choices.join(" "))}` : value ? " -r" : "";
      const names = `-l ${long}${short ? ` -s ${short}` : ""}`;
      return `complete -c huffma -n '__fish_seen_subcommand_from ${name}' ${names}${takes} -d ${
        quoted(help)
      }\n`;
    }),
  ]).join("");
}

const SHELLS = new Map(Object.entries({ bash, zsh, fish }));

export const command: Command = {
  usage: ["completions bash|zsh|fish"],
  options: {},
  notes: `In ~/.bashrc or ~/.zshrc:  source <(huffma completions bash)   (or zsh)
For fish:  huffma completions fish > ~/.config/fish/completions/huffma.fish`,
  async run({ operands }) {
    if (operands.length !== 1) throw new UsageError("Name one shell: bash, zsh or fish");
    const script = SHELLS.get(operands[0]);
    if (!script) throw unknownWord("shell", operands[0], [...SHELLS.keys()]);
    print(script(await entries()));
    return 0;
  },
};
