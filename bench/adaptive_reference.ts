// The slow adaptive codec as a program, so that it can be timed like the other peers.
// Usage: adaptive_reference.ts encode|decode IN OUT

import { REFERENCES } from "../lib/formats/reference/table.ts";

const { encode, decode } = REFERENCES.adaptive;
const [direction, input, output] = Deno.args;
Deno.writeFileSync(output, (direction === "encode" ? encode : decode)(Deno.readFileSync(input)));
