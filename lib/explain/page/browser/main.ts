// The script of explain's page. After changing a file in this folder, run `deno task embed`, which
// bundles them into ../embedded.ts.

import { activateView } from "./activate.ts";
import { embeddedData, onNewWidth } from "./dom.ts";

const highlighter = activateView(embeddedData());
onNewWidth(() => highlighter.redraw());
