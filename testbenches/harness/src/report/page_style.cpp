#include "report/page.hpp"

namespace lcdsim::detail {

// The classes error, warning, waived and good set --tone and --wash for everything inside them.
const std::string_view page_style = R"(
:root { color-scheme: light dark; --ink: #1c2430; --soft: #5b6675; --paper: #fff; --ground: #f3f5f8;
  --rule: #dce1e8; --link: #1558c0; --red: #c22a2a; --amber: #9a5b00; --green: #17753c;
  --mono: ui-monospace, "DejaVu Sans Mono", Menlo, Consolas, monospace; }
@media screen and (prefers-color-scheme: dark) {
  :root { --ink: #e3e8ef; --soft: #9aa6b5; --paper: #1a2029; --ground: #11151b; --rule: #333d4b;
    --link: #7db3ff; --red: #ff8580; --amber: #f0b64f; --green: #62cf8b; }
}
.error { --tone: var(--red); --wash: #e0303018; }
.warning { --tone: var(--amber); --wash: #f0a0001e; }
.waived { --tone: var(--soft); --wash: #8090a018; }
.info { --tone: var(--link); --wash: #3080ff16; }
.good { --tone: var(--green); --wash: #20a05018; }

* { box-sizing: border-box; }
body { max-width: 1040px; margin: 0 auto; padding: 16px; background: var(--ground); color: var(--ink);
  font: 15px/1.45 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
a { color: var(--link); }
p { margin: 6px 0; }
h2 { margin: 0 0 8px; font-size: 18px; }
h3 { margin: 0; font-size: 16px; }
.note, figcaption { color: var(--soft); }
h3 .note { margin-left: 8px; font-size: 13px; font-weight: normal; }
.wide { overflow-x: auto; }
:target { scroll-margin-top: 30vh; }
article:target, tr:target { outline: 2px solid var(--tone); }
section:target, article:target { scroll-margin-top: 16px; }

header, section { margin-bottom: 14px; padding: 16px 20px; border: 1px solid var(--rule);
  border-radius: 8px; background: var(--paper); }
header { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 16px; padding-block: 10px;
  border-color: var(--tone); border-left-width: 8px; background: var(--wash); }
h1 { margin: 0; color: var(--tone); font-size: 26px; }
.subject { margin-left: auto; text-align: right; font-size: 14px; }

.overview { display: flex; flex-wrap: wrap; gap: 16px 28px; }
article + .overview { margin-top: 16px; }
figure { flex: 0 1 auto; margin: 0; text-align: center; }
img { box-sizing: content-box; max-width: calc(100% - 16px); border: 8px solid #39424e;
  border-radius: 6px; image-rendering: pixelated; }
figcaption { font-size: 12.5px; }
#steps { flex: 1 1 320px; }
ol { margin: 0; padding-left: 22px; }
li { margin-bottom: 8px; }
li::marker { color: var(--tone); font-weight: bold; }
li a { font-size: 13px; white-space: nowrap; }

article { margin-top: 16px; padding: 2px 0 2px 14px; border-left: 4px solid var(--tone); break-inside: avoid; }
.badge { margin-right: 2px; padding: 1px 7px; border-radius: 4px; background: var(--tone); color: var(--paper);
  font-size: 12px; vertical-align: 1px; }
.advice { padding: 5px 10px; border-radius: 4px; background: var(--wash); }

table { width: 100%; border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 8px; border-bottom: 1px solid var(--rule); text-align: left; white-space: nowrap; }
th { color: var(--soft); font-size: 12.5px; }
.number { text-align: right; }
.slack { color: var(--tone); font-weight: bold; }
.short { color: var(--red); }
.meter { display: block; position: relative; width: 120px; height: 8px; background: var(--ground); }
.meter i { display: block; height: 100%; background: var(--tone); }
.meter::after { content: ""; position: absolute; inset: -3px auto -3px 33.3%; border-left: 2px solid var(--ink); }
.listing :is(td, th):first-child { width: 9em; text-align: right; }
.listing td:first-child { color: var(--soft); }
.listing td:nth-child(2) { width: 17em; font-family: var(--mono); }
.listing td:last-child { min-width: 16em; white-space: normal; }
.listing .gap td { background: var(--ground); text-align: center; }
.reset { font-weight: bold; }
.ignored { color: var(--red); }
.flag { background: var(--wash); }
.flag a { color: var(--tone); font-weight: bold; }
details { margin: 8px 0; }
summary { color: var(--link); cursor: pointer; }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: 2px 20px; margin: 0; }
dt { color: var(--soft); }
dd { margin: 0; font: 13.5px/1.6 var(--mono); }

.diagram { display: block; width: 100%; min-width: 680px; margin: 6px 0; fill: var(--ink); font: 12px var(--mono); }
.diagram .middle { text-anchor: middle; }
.diagram .before { text-anchor: end; }
.diagram :is(.pin, .note) { fill: var(--soft); }
.wave { fill: none; stroke: var(--ink); stroke-width: 1.5; }
.high { fill: var(--ink); fill-opacity: .08; }
.word { fill: var(--ground); stroke: var(--ink); }
.unknown { fill: var(--red); fill-opacity: .3; stroke: var(--red); }
.blind { fill: var(--ground); }
.band { fill: var(--wash); }
.measured { fill: var(--tone); }
.needed { fill: var(--green); }
.guide.measured { stroke: var(--tone); }
.guide.needed { stroke: var(--green); stroke-dasharray: 4 3; }
.inside { fill: var(--paper); font-weight: bold; }
text:is(.measured, .needed) { font-weight: bold; paint-order: stroke; stroke: var(--paper); stroke-width: 4; }
.faint, .on-dark { fill: #c8d6b8; }
.dark, .on-faint { fill: #303c48; }
)";

} // namespace lcdsim::detail
