// The slow adaptive codec as a program, so that it can be timed like the other peers.
// Usage: adaptive_reference.ts encode|decode IN OUT

import { decode } from "../lib/formats/adaptive/reference_decoder.ts";
import { encode } from "../lib/formats/adaptive/reference_encoder.ts";

const [direction, input, output] = Deno.args;
Deno.writeFileSync(output, (direction === "encode" ? encode : decode)(Deno.readFileSync(input)));
