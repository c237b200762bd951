// Usage: deno task compile [--output FILE] [--target TRIPLE]
// A task's own arguments would come after main.ts, where Deno builds them into the binary.

import { compileCommand } from "./binary.ts";
import { CHECKOUT, fromCaller } from "./tree.ts";

const namesOutput = Deno.args.some((arg) => /^(-o|--output)/.test(arg));
const output = namesOutput ? [] : ["--output", `${CHECKOUT}dist/huffma`];
const [deno, ...args] = compileCommand([...output, ...Deno.args]);
Deno.exit((await new Deno.Command(deno, { args, cwd: fromCaller(".") }).spawn().status).code);
