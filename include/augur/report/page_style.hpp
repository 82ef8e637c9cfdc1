#pragma once

#include <string_view>

namespace augur::detail {

/// The style sheet of a grammar's page. It names no file, so the page needs none.
inline constexpr std::string_view page_style = R"(
:root { color-scheme: light dark; --paper: #fff; --ink: #1d2433; --faint: #667085; --rule: #d9dee7;
  --panel: #f6f7f9; --link: #2456a6; --line: #475467; --blue: #e4edfb; --green: #e3f4e1; --amber: #fdf1d3;
  --red: #fde3e1; --alarm: #b42318; }
@media (prefers-color-scheme: dark) {
  :root { --paper: #14171c; --ink: #e4e7ec; --faint: #98a2b3; --rule: #333a46; --panel: #1d2129;
    --link: #8ab4f8; --line: #aab3c2; --blue: #1e3252; --green: #1e3d26; --amber: #473a17; --red: #4f211d;
    --alarm: #ff9b91; }
}
body { max-width: 960px; margin: 0 auto; padding: 24px 20px 64px; background: var(--paper); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; overflow-wrap: anywhere; }
h2 { margin: 40px 0 12px; padding-bottom: 4px; border-bottom: 1px solid var(--rule); }
h3 { margin: 0 0 6px; font-size: 15px; }
h3 code { font-size: 16px; }
a { color: var(--link); text-decoration: none; }
a:hover { text-decoration: underline; }
nav a { margin-right: 14px; }
p { margin: 8px 0; }
code, pre, svg text { font: 13px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
code { white-space: pre-wrap; }
h3 code { font-weight: bold; }
pre { margin: 8px 0; padding: 10px 12px; border-radius: 4px; background: var(--panel); line-height: 1.45;
  overflow-x: auto; tab-size: 4; }
article { margin: 0 -10px 12px; padding: 10px; break-inside: avoid; }
article pre, #conflicts pre, #text pre { white-space: pre-wrap; }
article:target { border-radius: 4px; box-shadow: 0 0 0 2px var(--link); }
.note, .synch { color: var(--faint); font-size: 13px; }
.synch { font-style: italic; }
.conflict { background: var(--red); color: var(--alarm); }
a.conflict { padding: 1px 8px; border-radius: 10px; font-size: 12px; }
.wide { overflow-x: auto; }
.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr)); gap: 16px; }
table { margin: 8px 0; border-collapse: collapse; font-size: 14px; }
th, td { padding: 4px 10px; border: 1px solid var(--rule); border-bottom: 0; text-align: left;
  vertical-align: baseline; }
tr:last-child > * { border-bottom: 1px solid var(--rule); }
tr.more > :first-child { border-top: 0; }
th { background: var(--panel); }
td code { margin-right: 3px; }
svg { display: block; }
svg path { fill: none; stroke: var(--line); stroke-width: 1.5; }
svg rect { stroke: var(--line); stroke-width: 1.2; }
svg text { fill: var(--ink); text-anchor: middle; white-space: pre; }
svg a:hover rect { stroke: var(--link); stroke-width: 2; }
svg .rule rect { fill: var(--blue); }
svg .token rect { fill: var(--amber); }
svg .literal rect { fill: var(--green); }
svg .fault rect { fill: var(--red); stroke: var(--alarm); stroke-dasharray: 4 2; }
svg .remark text { fill: var(--faint); font-size: 11px; font-style: italic; }
)";

} // namespace augur::detail
