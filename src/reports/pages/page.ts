import { VERSION } from "../../base/version.js";
import { listed } from "../../base/words.js";
import type { AnyBrain } from "../../brains/brain.js";
import { BRAINS } from "../../brains/list.js";
import { resolveParams } from "../../brains/settings.js";
import { sceneText } from "../../scene/scene-text.js";
import type { Scene } from "../../scene/schema.js";
import { canonicalName } from "../../scene/schema.js";
import type { Interval } from "../../study/statistics.js";
import { type Content, Markup, markup } from "../markup.js";

/** How a study was asked for. */
export interface Provenance {
  /** The command that repeats it. */
  command: string;
  /** Each input's name and SHA-256. */
  files: [name: string, hash: string][];
}

export interface Verdict {
  tone: "good" | "fair" | "poor";
  headline: string;
  details: string[];
}

export interface Table {
  header: string[];
  rows: string[][];
}

/** A study's findings, as the command prints them, the app shows them and the page sets them out. */
export interface Report<Data = unknown> {
  title: string;
  verdict: Verdict;
  /** The main figures, few enough for a terminal or a side panel. */
  summary: Table;
  notes: string[];
  sections: Content;
  /** How the figures came about, in a client's words. */
  method?: string[];
  /** The scenes as they were run, by name. */
  scenes: Record<string, Scene>;
  /** Whose map it is, where no scene is listed to say so. */
  credit?: string;
  /** The figures, for a program. */
  data: Data;
  /** Further files, by name. */
  files: Record<string, string>;
}

/** What makes a report one for a client: it is dated, opens with pictures, and keeps its method short. */
export interface Cover {
  date: Date;
  /** The names of the options that it is about. */
  options: string[];
  pictures: Content;
}

const MOST_EMBEDDED = 400_000;

const STYLE = new Markup(`
body { max-width: 62rem; margin: 2.5rem auto; padding: 0 1.5rem; font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; color: #262e30; background: #fff; overflow-wrap: break-word }
h1 { margin: 0; font-size: 1.7rem; line-height: 1.2 }
h2 { margin: 2.2rem 0 .5rem; padding-bottom: .2rem; border-bottom: 1px solid #e0dcd3; font-size: 1.15rem; break-after: avoid }
.maker, figcaption, .small { color: #626c6e; font-size: .85rem }
.verdict { margin: 1.2rem 0; padding: .9rem 1.2rem; border-left: 5px solid; border-radius: 6px; background: #f6f4ee; print-color-adjust: exact }
.verdict p { margin: .35rem 0 } .verdict p:first-child { font-size: 1.15rem; font-weight: 650 }
.good { border-color: #2c8160 } .fair { border-color: #d29a26 } .poor { border-color: #b3362b }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 17rem), 1fr)); gap: 1rem; justify-items: center }
.charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 25rem), 1fr)); gap: 1rem }
figure { margin: .5rem 0; max-width: 100%; break-inside: avoid } svg { max-width: 100%; max-height: 52rem; width: auto; height: auto }
.wide { overflow-x: auto } table { width: 100%; margin: .6rem 0; border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums }
th, td { padding: .3rem .5rem; border-bottom: 1px solid #e9e6df; text-align: right } th { color: #626c6e; font-weight: 600; vertical-align: bottom }
th:first-child, td:first-child { padding-left: 0; text-align: left; white-space: nowrap } figure { text-align: center } tr { break-inside: avoid }
pre { padding: .7rem; border-radius: 6px; background: #f6f4ee; font-size: .8rem; white-space: pre-wrap; overflow-wrap: anywhere }
img { width: 100%; border-radius: 6px } .figures figure { width: 100% } li { margin: .15rem 0 } h3 { margin: 1.2rem 0 .3rem; font-size: 1rem; break-after: avoid }
@page { size: A4; margin: 16mm 14mm }
@media print { html { font-size: 12px } .together { break-inside: avoid } body { margin: 0; padding: 0; max-width: none; font-size: 11px } details { display: none } svg { max-height: 18cm } .figures { grid-template-columns: repeat(auto-fit, minmax(8cm, 1fr)); break-inside: avoid } }
`);

export function fixed(value: number, decimals = 2): string {
  return Number.isFinite(value) ? (Number(value.toFixed(decimals)) + 0).toFixed(decimals).replace("-", "−") : "–";
}

export const percent = (share: number): string => (Number.isFinite(share) ? `${fixed(100 * share, 0)}%` : "–");

/** "4.5 s", "45 s", "3 min 20 s" or "2 h 5 min". */
export function timeText(seconds: number | undefined): string {
  if (seconds === undefined || !Number.isFinite(seconds)) return "–";
  const whole = Math.round(seconds);
  if (whole < 120) return `${fixed(seconds, whole < 10 ? 1 : 0)} s`;
  const [count, large, little] = whole < 7200 ? [whole, "min", "s"] : [Math.round(whole / 60), "h", "min"];
  return `${Math.floor(count / 60)} ${large}${count % 60 ? ` ${count % 60} ${little}` : ""}`;
}

export function withInterval(value: number, [low, high]: Interval, decimals = 2): string {
  return `${fixed(value, decimals)} (${fixed(low, decimals)} to ${fixed(high, decimals)})`;
}

export function table({ header, rows }: Table): Markup {
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<div class="wide" tabindex="0"><table><thead><tr>${header.map((cell) => (cell ? markup`<th>${cell}</th>` : markup`<td></td>`))}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export const section = (title: string, ...content: Content[]): Markup => markup`<h2>${title}</h2>\n${content}\n`;
export const small = (text: string): Markup => markup`<p class="small">${text}</p>`;
export const sideBySide = (...figures: Content[]): Markup => markup`<div class="figures">${figures}</div>`;
export const figure = (picture: Markup, caption?: string): Markup =>
  markup`<figure>${picture}${caption && markup`<figcaption>${caption}</figcaption>`}</figure>`;

export const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** Every parameter of each population, by default or as given. Of a brain that is not at hand, only those given. */
function parametersOf({ populations }: Scene, brains: readonly AnyBrain[]): string {
  const lines = populations.map(({ brain, params }) => {
    const known = brains.find(({ name }) => canonicalName(name) === canonicalName(brain));
    const values = Object.entries(known ? resolveParams(known, params) : params);
    return [brain, ...values.map(([name, value]) => `${name}=${value}`)].join(" ");
  });
  return [...new Set(lines)].join("; ");
}

/** One page that needs no other file, and runs no script. */
export function reportPage(
  { title, verdict, notes, sections, scenes, credit, method = [] }: Report,
  { command, files }: Provenance,
  brains: readonly AnyBrain[] = BRAINS,
  cover?: Cover,
): string {
  const embedded = Object.entries(scenes).map(([name, scene], i) => {
    const text = i < 2 ? sceneText(scene) : "";
    return markup`<p class="small"><b>${name}</b>: ${parametersOf(scene, brains)}; ${scene.duration} s in ticks of ${scene.tick} s; warm-up ${scene.warmup} s; grid ${scene.grid} m.</p>${text.length > 0 && text.length < MOST_EMBEDDED && markup`<details class="small"><summary>The scene as it was run</summary><pre>${text}</pre></details>`}`;
  });
  const credits = new Set([credit, ...Object.values(scenes).map((scene) => scene.credit)]);
  const byline = cover
    ? [cover.date.toLocaleDateString("en-GB", { dateStyle: "long" }), listed(cover.options)].filter(Boolean).join(" · ")
    : `Vistawalk ${VERSION}`;
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${title}</title><style>${STYLE}</style></head><body><main>
<h1>${title}</h1><p class="maker">${[byline, ...credits].filter(Boolean).join(" · ")}</p>
<div class="verdict ${verdict.tone}">${[verdict.headline, ...verdict.details].map((line) => markup`<p>${line}</p>`)}</div>
${cover?.pictures}${sections}
${notes.length > 0 && section("Notes on the input", markup`<ul>${notes.map((note) => markup`<li>${note}</li>`)}</ul>`)}
${section(
  cover ? "Method" : "To repeat this",
  cover && method.map((line, i) => small(i < method.length - 1 ? line : `${line} Made with Vistawalk ${VERSION}.`)),
  command && markup`<pre>${command}</pre>`,
  files.map(([name, hash]) => small(`${name}: SHA-256 ${hash}`)),
  embedded,
)}
</main></body></html>
`.source;
}

export async function hashOf(bytes: Uint8Array | string): Promise<string> {
  const data = typeof bytes === "string" ? new TextEncoder().encode(bytes) : new Uint8Array(bytes);
  // A page that is served without HTTPS has no digests.
  const digest = await globalThis.crypto.subtle?.digest("SHA-256", data);
  return digest ? Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("") : "unknown";
}
