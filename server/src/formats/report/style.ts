/** Each colour is the VS Code theme's. Outside VS Code it follows the system's light or dark setting. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: var(--vscode-editor-background, light-dark(#ffffff, #1b1c1f));
  --text: var(--vscode-editor-foreground, light-dark(#22252a, #d8dade));
  --link: var(--vscode-textLink-foreground, light-dark(#0b62c4, #62aefc));
  --focus: var(--vscode-focusBorder, var(--link));
  --good: var(--vscode-charts-green, light-dark(#2c8038, #7fcf85));
  --doubt: var(--vscode-charts-yellow, light-dark(#ad7a00, #d9b23c));
  --bad: var(--vscode-charts-red, light-dark(#cf2e24, #f47069));
  --open: var(--vscode-charts-purple, light-dark(#7445b8, #b893ea));
  --accent: var(--vscode-charts-blue, light-dark(#1a72d8, #5aa7fb));
  --quiet: color-mix(in srgb, var(--text) 78%, var(--page));
  --line: var(--vscode-contrastBorder, color-mix(in srgb, var(--text) 16%, var(--page)));
  --panel: color-mix(in srgb, var(--text) 4%, var(--page));
  --mono: var(--vscode-editor-font-family, ui-monospace, Menlo, Consolas, monospace);
}
:root:has(.vscode-light, .vscode-high-contrast-light) { color-scheme: light; }
:root:has(.vscode-dark) { color-scheme: dark; }
* { box-sizing: border-box; }
body {
  margin: 0 auto; padding: 16px 24px 48px; max-width: 1200px; background: var(--page); color: var(--text);
  font: var(--vscode-font-size, 14px)/1.5 var(--vscode-font-family, system-ui, sans-serif);
}
h1 { margin: 0; font-size: 1em; font-weight: normal; color: var(--quiet); overflow-wrap: anywhere; }
h2 { display: flex; flex-wrap: wrap; align-items: center; gap: 12px; margin: 0; font-size: 1.7em; font-weight: 600; }
h3 { margin: 0 0 8px; font-size: 1.05em; font-weight: 600; }
h4 { margin: 0 0 4px; font-size: 1em; font-weight: 600; color: var(--quiet); }
p { margin: 6px 0; }
code { padding: 0; background: none; color: inherit; font: 0.96em var(--mono); }
code, .prose { white-space: pre-wrap; overflow-wrap: anywhere; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: left; cursor: pointer; }
summary { cursor: pointer; }
:focus-visible { outline: 2px solid var(--focus); outline-offset: 1px; border-radius: 2px; }
article + article { margin-top: 36px; padding-top: 24px; border-top: 1px solid var(--line); }
section { margin-top: 22px; min-width: 0; }
nav { display: flex; flex-wrap: wrap; gap: 16px; margin: 6px 0 16px; }

.generalizes, .found, .holds, .positive, .won { --tone: var(--good); }
.tied, .stale, .changed { --tone: var(--doubt); }
.overfits, .none, .fails, .negative, .lost { --tone: var(--bad); }
.unsolved { --tone: var(--quiet); }
.unknown { --tone: var(--open); }
.quiet { color: var(--quiet); }
.lead { font-size: 1.12em; }
.badge {
  padding: 1px 12px; border: 1px solid var(--tone); border-radius: 99px; font-size: 0.6em; color: var(--tone);
  background: color-mix(in srgb, var(--tone) 10%, var(--page)); white-space: nowrap;
}
.status { white-space: nowrap; }
.status > span { display: inline-block; width: 1.2em; color: var(--tone); font-weight: 700; }
.callout {
  margin: 10px 0; padding: 8px 12px; border-left: 3px solid var(--tone, var(--accent)); border-radius: 0 4px 4px 0;
  background: color-mix(in srgb, var(--tone, var(--accent)) 9%, var(--page));
}
.facts { display: flex; flex-wrap: wrap; gap: 0 16px; color: var(--quiet); }
.facts code { color: var(--text); }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)); gap: 0 20px; }
.cards { gap: 20px; }
.cards > section { margin: 0; }
.card { padding: 12px 16px; border: 1px solid var(--line); border-radius: 8px; background: var(--panel); }
.scroll { overflow-x: auto; margin: -3px; padding: 3px; }

table { width: 100%; border-collapse: collapse; }
th, td { padding: 4px 12px 4px 0; text-align: left; vertical-align: baseline; font-weight: normal; }
thead th { color: var(--quiet); white-space: nowrap; }
.number { text-align: right; font-variant-numeric: tabular-nums; white-space: nowrap; }
.nonterminal { display: inline-block; color: var(--accent); font-weight: 600; }
.grammar td { padding-block: 2px; }
.grammar td:first-child { width: 1%; padding-right: 6px; text-align: right; }
.grammar td:first-child code { white-space: nowrap; }
.grammar .opens:where(:not(:first-child)) td { padding-top: 10px; }
.grammar .number { width: 1%; }
.grammar .uses { width: 8em; color: var(--quiet); white-space: nowrap; }
.grammar .uses a { white-space: normal; overflow-wrap: anywhere; }
.grammar .sample { width: 32%; padding-right: 0; color: var(--quiet); }
.unused { margin-top: 10px; }
.unused summary { color: var(--quiet); }

.changes h4 { margin-top: 10px; }
.changes th { width: 1%; padding: 1px 12px 1px 8px; border-left: 3px solid var(--tone); white-space: nowrap; }
.changes td { padding: 1px 0; overflow-wrap: anywhere; }

.primary {
  padding: 3px 12px; border-radius: 3px; background: var(--vscode-button-background, var(--accent));
  color: var(--vscode-button-foreground, var(--page));
}
.link { color: var(--link); }
.link:hover { text-decoration: underline; }
textarea {
  display: block; width: 100%; padding: 6px 8px; border: 1px solid var(--vscode-input-border, var(--line));
  border-radius: 4px; background: var(--vscode-input-background, var(--page)); color: var(--text);
  font: 1em/1.4 var(--mono); resize: vertical;
}
textarea::placeholder { color: var(--vscode-input-placeholderForeground, var(--quiet)); }
.answers { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(260px, 100%), 1fr)); gap: 0 20px; }
.answers > div { min-width: 0; }
.answers > div:empty { display: none; }
.answers h4 { margin-top: 12px; }
.answers [aria-busy] { opacity: 0.55; transition: opacity 0s 0.25s; }
.answer { font-size: 1.1em; font-weight: 600; }
.ties { margin: 2px 0 6px; padding-left: 1.2em; }
.filled { margin: 6px 0; }
.filled td + td { min-width: 5em; }
.filled tr { border-top: 1px solid var(--line); }
.filled td, .filled th { padding: 2px 6px; }
.filled .doubtful { background: color-mix(in srgb, var(--doubt) 16%, transparent); }

.bars { display: grid; grid-template-columns: auto 1fr auto; gap: 4px 10px; align-items: center; margin-bottom: 12px; }
.bars h4 { grid-column: 1 / -1; margin: 6px 0 0; font-weight: normal; }
.bars svg { width: 100%; height: 16px; border-radius: 3px; }
.bars rect { fill: var(--tone); stroke: var(--panel); }
.own { --tone: var(--accent); }
.base { --tone: var(--quiet); }
.curve { width: 100%; max-width: 480px; }
.curve .grid { stroke: var(--line); }
.curve polyline { fill: none; stroke: var(--tone); stroke-width: 2; }
.curve .base polyline { stroke-dasharray: 4 3; }
.curve circle { fill: var(--tone); }
.curve g line { stroke: var(--tone); opacity: 0.5; }
.legend { display: flex; flex-wrap: wrap; gap: 0 14px; margin: 0; color: var(--quiet); }
.legend i { display: inline-block; padding: 4.5px; margin-right: 5px; border-radius: 2px; background: var(--tone); }

.filters, .filters [role=group] { display: flex; flex-wrap: wrap; align-items: center; gap: 4px; }
.filters { gap: 4px 14px; margin-bottom: 6px; }
.filters button { padding: 0 9px; border: 1px solid var(--line); border-radius: 99px; white-space: nowrap; }
.filters button b { color: var(--tone); }
.filters button:hover, .filters [aria-pressed=true] { border-color: var(--tone); }
.filters [aria-pressed=true] { background: color-mix(in srgb, var(--tone) 22%, var(--page)); }
.instances > tbody { border-top: 1px solid var(--line); }
.instances > tbody > tr:first-child:hover { background: var(--panel); }
.instances > tbody > tr > td > code { display: block; min-width: 10em; }
th[aria-sort] { color: var(--text); }
th[aria-sort=ascending] button::after { content: ' \\2191'; }
th[aria-sort=descending] button::after { content: ' \\2193'; }
[aria-expanded] { display: flex; align-items: baseline; min-width: 7em; font-weight: 600; overflow-wrap: anywhere; }
[aria-expanded]::before { content: '\\25B8'; flex: none; width: 1.1em; color: var(--quiet); }
[aria-expanded=true]::before { content: '\\25BE'; }
.detail > td { padding: 2px 0 12px; }
.detail .columns { gap: 12px 24px; }
.detail section { margin: 0; }
.recursion tbody tr { border-top: 1px solid var(--line); }
.recursion .number { width: 1%; }
.recursion div + div { margin-top: 6px; }

.plane { width: 100%; max-width: 360px; }
svg text { fill: var(--quiet); font-size: 10px; }
.plane .frame { fill: var(--page); stroke: var(--line); }
.plane .grid { stroke: var(--line); stroke-width: 0.5; }
.plane .train { fill: var(--tone, var(--accent)); }
.plane .test { fill: var(--page); stroke: var(--tone, var(--accent)); stroke-width: 1.5; }
.plane .missed { fill: none; stroke: var(--doubt); stroke-width: 2; }
.examples th, .examples td { padding: 3px 6px; vertical-align: middle; }
.examples th { width: 1%; color: var(--quiet); line-height: 1.1; }
.examples svg { display: block; }
.examples .off { stroke: var(--line); }
.examples .on { stroke: var(--tone); }
.examples .loop { fill: none; stroke: var(--quiet); }
tr.missed { background: color-mix(in srgb, var(--doubt) 16%, transparent); }

/* In half a window, an instance's witness and a rule's solution get lines of their own. */
@media (max-width: 780px) {
  body { padding-inline: 16px; }
  .card { padding-inline: 12px; }
  .instances, .instances > :not([hidden]), .detail:not([hidden]), .detail > td { display: block; }
  .instances > * > tr:first-child { display: grid; grid-template-columns: minmax(0, 1fr) 8em 3.6em 8em 4em; }
  .instances > * > tr:first-child > .number { padding-right: 16px; }
  .instances > * > tr:first-child > * { padding-right: 8px; }
  .instances > * > tr:first-child > :nth-child(4) { order: 1; grid-column: 1 / -1; padding: 0 0 4px 1.1em; }
  .instances > thead > tr:first-child > :nth-child(4), .instances td:nth-child(4):empty { display: none; }
  .instances > * > tr:first-child > :last-child { padding-right: 0; }
  [aria-expanded] { min-width: 0; }
  .grammar { display: grid; grid-template-columns: auto minmax(0, 1fr) auto auto; }
  .grammar > *, .grammar tr { display: grid; grid-column: 1 / -1; grid-template-columns: subgrid; align-items: baseline; }
  .grammar tr > :is(td, th):is(:first-child, .number, .uses, .sample) { width: auto; }
  .grammar .uses { max-width: 12em; padding-right: 0; }
  .grammar tr.opens > td.sample, .grammar td.sample { grid-column: 2 / -1; padding: 0 0 4px; font-size: 0.92em; }
  .grammar td.sample::before { content: 'such as '; }
  .grammar th.sample, .grammar td.sample:empty { display: none; }
}
`;
