// Usage: deno task compile [--output FILE] [--target TRIPLE]
// This is a script because `deno task` would put those flags after main.ts, where `deno compile`
// takes them for arguments to build into the binary.

import { compileCommand } from "./binary.ts";
import { CHECKOUT, fromCaller } from "./tree.ts";

const namesOutput = Deno.args.some((arg) => /^(-o|--output)/.test(arg));
const output = namesOutput ? [] : ["--output", `${CHECKOUT}dist/huffma`];
const [deno, ...args] = compileCommand([...output, ...Deno.args]);
Deno.exit((await new Deno.Command(deno, { args, cwd: fromCaller(".") }).spawn().status).code);
