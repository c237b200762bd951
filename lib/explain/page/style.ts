export const STYLE: string = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f4f5f7, #14171c);
  --card: light-dark(#fff, #1d2128);
  --ink: light-dark(#1b2130, #e4e8ef);
  --soft: light-dark(#586174, #9ca6b8);
  --rule: light-dark(#dde1e8, #333a46);
  --line: light-dark(#98a1b2, #687387);
  --even: light-dark(#dce9fc, #263a58);
  --odd: light-dark(#d9f2e6, #1f4239);
  --accent: light-dark(#1f5fd0, #7fb0ff);
  --lit: #ffd34d;
  --lit-line: light-dark(#c96a00, #ffb830);
  --bad: light-dark(#b3261e, #ff9a92);
  --mono: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
* { box-sizing: border-box; }
body {
  max-width: 1560px; margin: 0 auto; padding: 18px 20px 40px;
  background: var(--page); color: var(--ink); font: 14px/1.45 system-ui, sans-serif;
}
header { display: flex; flex-wrap: wrap; gap: 8px 32px; align-items: center; margin-bottom: 14px; }
header > div { flex: 1 1 320px; min-width: 0; }
h1 { margin: 0; font: 600 20px/1.4 var(--mono); overflow-wrap: anywhere; }
h2, summary { margin: 0; font-size: 14px; font-weight: 600; }
h2 small, summary small { margin-left: 6px; font-size: 12px; font-weight: 400; color: var(--soft); }
p { margin: 0; }
header p, details p, dt { color: var(--soft); }
dl { display: flex; flex-wrap: wrap; gap: 4px 26px; margin: 0; }
dt { font-size: 12px; }
dd { margin: 0; font-size: 19px; font-weight: 600; }
#damage { margin-bottom: 12px; padding: 10px 14px; border: 2px solid var(--bad); border-radius: 8px; background: var(--card); }
#damage strong { color: var(--bad); }
main { display: flex; flex-wrap: wrap; gap: 12px; }
.column { display: flex; flex: 3 1 560px; flex-direction: column; gap: 12px; min-width: 0; }
.panes { flex: 2 1 380px; }
.card { padding: 10px 14px; border: 1px solid var(--rule); border-radius: 8px; background: var(--card); min-width: 0; }
.figure { flex: 1; }

.stepper { display: flex; gap: 8px; align-items: center; margin-top: 8px; }
.stepper span { width: 52px; color: var(--soft); }
.stepper input { flex: 1; min-width: 0; accent-color: var(--accent); }
.stepper output { width: 96px; text-align: right; font-variant-numeric: tabular-nums; }
button { width: 32px; height: 28px; border: 1px solid var(--line); border-radius: 6px; background: none; color: inherit; font-size: 17px; line-height: 1; cursor: pointer; }
button:disabled { opacity: .35; cursor: default; }
/* These keep their height, so that nothing moves under the pointer as their text changes. */
.note { height: 62px; margin-top: 6px; overflow: auto; color: var(--soft); }
.note, #caption { white-space: pre-wrap; }
#caption { height: 84px; overflow: auto; overflow-wrap: anywhere; border-left: 4px solid var(--lit); }

.canvas { max-height: max(380px, 100vh - 250px); overflow: auto; scrollbar-gutter: stable; }
.figure:not(:only-child) .canvas { max-height: 340px; }
.figure:has(#symbol-stepper) .canvas { height: 440px; }
svg { display: block; margin: auto; }
svg text { fill: var(--ink); font: 12px var(--mono); text-anchor: middle; dominant-baseline: central; white-space: pre; }
svg .beside { text-anchor: start; }
svg .tag { font-size: 10px; }
svg .tag, svg .below, svg .beside, .edge text { fill: var(--soft); }
.edge text, svg .tag { stroke: var(--card); stroke-width: 5px; paint-order: stroke; stroke-linejoin: round; }
svg path { fill: none; stroke: var(--line); stroke-width: 1.3; }
.edge { pointer-events: none; }
.far path { stroke-dasharray: 5 3; }
svg .leader { stroke-dasharray: 1 4; stroke-width: 1; }
.node rect { fill: var(--card); stroke: var(--line); }
.leaf rect { fill: var(--even); }
.later { opacity: .13; }
.now path, .now rect { stroke: var(--accent); stroke-width: 2.5; }
.edge.lit path { stroke: var(--lit-line); stroke-width: 3; }
.edge.lit text, .node.lit .below, .node.lit .beside { fill: var(--ink); font-weight: 700; }
.node.lit rect { fill: var(--lit); stroke: var(--lit-line); }
.node.lit rect + text { fill: #1b2130; }
[data-keys], [data-picks] { cursor: pointer; }

.cells { display: flex; flex-wrap: wrap; gap: 3px; max-height: max(96px, 33vh - 128px); margin-top: 6px; padding: 2px; overflow: auto; font: 13px/1.5 var(--mono); }
.panes:has(#stream) .cells { max-height: 54px; }
.panes:has(#stream) :is(#stream, #output) { max-height: 100px; }
.cell { min-width: 18px; padding: 1px 4px; border-radius: 4px; text-align: center; overflow-wrap: anywhere; }
.cell i { font-size: 11px; font-style: normal; opacity: .8; }
.gap { align-self: center; padding: 0 8px; }
.byte { padding: 1px 4px 3px; border: 1px solid var(--rule); border-radius: 5px; white-space: nowrap; }
.label { display: flex; gap: 6px; justify-content: space-between; align-items: baseline; font-weight: 600; }
.label small { font-size: 10px; font-weight: 400; color: var(--soft); }
.byte b { font-weight: 400; letter-spacing: .5px; }
.even { background: var(--even); }
.odd { background: var(--odd); }
.stop { background: var(--rule); }
.padding, .byte b:not([class]) { color: var(--soft); }
.padding { text-decoration: underline dotted; }
.cell.lit, b.lit { background: var(--lit); color: #1b2130; }
.byte.lit { border-color: var(--lit-line); outline: 1px solid var(--lit-line); }

.tables { display: flex; flex-wrap: wrap; gap: 12px; align-items: start; margin-top: 12px; }
.tables > * { flex: 1 1 100%; }
.tables > :is(#header, #table, #trailers, #size) { flex-basis: 480px; }
summary { cursor: pointer; }
details p { margin-top: 4px; }
.scroll { max-height: 640px; margin-top: 6px; overflow: auto; }
table { border-collapse: collapse; font: 12.5px/1.5 var(--mono); }
th, td { padding: 2px 20px 2px 0; text-align: left; vertical-align: top; white-space: pre; }
th { position: sticky; top: 0; background: var(--card); color: var(--soft); font: 12px system-ui, sans-serif; }
td { border-top: 1px solid var(--rule); }
.n { text-align: right; }
`;
