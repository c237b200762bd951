export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --ink: #1b2230; --soft: #586174; --line: #dfe3ea;
  --good: #17753f; --bad: #bb2d25; --warn: #875800; --link: #1f58c4;
  --warn-fill: #fdf3d9; --bad-fill: #fdebe9;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #13161c; --card: #1c212a; --ink: #e6e9ef; --soft: #a0a9ba; --line: #323946;
    --good: #5fcb8b; --bad: #ff8d84; --warn: #eec463; --link: #8db4ff;
    --warn-fill: #362d15; --bad-fill: #3b2020;
  }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; }
main { max-width: 62rem; margin: 0 auto; padding: 2rem 1rem 4rem; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.7rem; line-height: 1.25; }
h2 { margin: 2.2rem 0 .6rem; font-size: 1.2rem; }
h3, h4 { margin: 0; font-size: 1rem; }
p { margin: .3rem 0; }
a { color: var(--link); text-decoration: none; }
a:hover, a:focus-visible { text-decoration: underline; }
code, pre { font: .85rem/1.45 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
pre {
  margin: 0; padding: .35rem .6rem; max-height: 22rem; overflow: auto; white-space: pre-wrap;
  background: var(--page); border-radius: 5px;
}
pre.repeat { user-select: all; }
.soft, dt, thead th { color: var(--soft); }
.caution { margin-top: .8rem; padding: .5rem .8rem; border-radius: 6px; background: var(--warn-fill); }
.card { background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: .75rem; margin-top: 1.2rem; }
.tiles p { margin: 0; padding: .7rem 1rem; color: var(--soft); }
.tiles b { display: block; font-size: 1.6rem; color: var(--ink); }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .4rem .8rem; text-align: left; vertical-align: top; }
thead th { font-size: .85rem; font-weight: 600; white-space: nowrap; }
tbody tr { border-top: 1px solid var(--line); }
tbody th { font-weight: 500; min-width: 8rem; }
td:last-child { min-width: 10rem; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; width: 1%; }
.bar { display: inline-block; width: 7rem; height: .5rem; margin-left: .7rem; border-radius: 4px; background: var(--line); overflow: hidden; }
.bar i { display: block; height: 100%; background: var(--good); }
.mistakes tbody th { width: 12rem; }
.mistakes .bar i { background: var(--bad); }
.verdict { font-size: .85rem; font-weight: 600; white-space: nowrap; color: var(--bad); }
.verdict.pass { color: var(--good); }
.verdict.grader-error, .verdict.not-run { color: var(--warn); }
.submission { margin-top: 1.8rem; }
.submission > h3 { font-size: 1.1rem; }
.failure { margin: .6rem 0; padding: .8rem 1rem; border-left: 4px solid var(--bad); break-inside: avoid; }
.failure.grader-error, .failure.not-run { border-left-color: var(--warn); }
.failure .verdict { margin-right: .4rem; padding: .1rem .5rem; border-radius: 1rem; background: var(--bad-fill); }
.failure.grader-error .verdict, .failure.not-run .verdict { background: var(--warn-fill); }
dl { display: grid; grid-template-columns: 5rem minmax(0, 1fr); gap: .35rem .8rem; margin: .6rem 0 0; }
dd { margin: 0; }
dd.or-else { color: var(--soft); }
dd.mistake { font-weight: 600; }
summary { padding: .5rem .8rem; cursor: pointer; }
@media (max-width: 40rem) {
  .bar { display: none; }
  dl { grid-template-columns: minmax(0, 1fr); gap: .1rem; }
  th, td { padding: .4rem .5rem; }
  .mistakes tr { display: flex; flex-wrap: wrap; justify-content: space-between; }
  .mistakes .number { width: auto; }
  .mistakes td:last-child { flex-basis: 100%; padding-top: 0; }
  .mistakes thead th:last-child { display: none; }
}
`;
