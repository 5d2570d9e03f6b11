import { grouped, roundBelow, rounded } from "../base/words.js";
import { boundsOf, circle, type Point, type Ring } from "../geometry/plane.js";
import { BODIES } from "../scene/body.js";
import { middleOf } from "../scene/counters.js";
import type { Plan } from "../scene/plan.js";
import type { HeatKind } from "../scene/project.js";
import { fieldOf } from "../world/floor-field.js";
import { brief, cssColour, INK } from "./colours.js";
import { BANDS, contoursOf, levelsUpTo } from "./contours.js";
import { DxfWriter } from "./dxf-writer.js";
import { Markup, markup } from "./markup.js";

export const HEAT_TITLES: Record<HeatKind, string> = {
  movement: "People an hour, across each metre",
  staying: "People standing or sitting, per m²",
  density: "People per m²",
};

/** What a run found, on its plan's sheet. Counts are people an hour. */
export interface Results {
  plan: Plan;
  /** Which option, which part of which run. */
  caption: string;
  kind: HeatKind;
  heat: Float32Array;
  top: number;
  gates: number[];
  zones: number[];
  paths: Point[][];
}

/** In the scene's coordinates. */
interface Layer {
  name: string;
  colour: string;
  /** One of AutoCAD's. */
  pen: number;
  /** What a filled layer's areas mean. */
  level?: number;
  rings: Ring[];
  lines: Ring[];
  texts: [Point, string][];
}

/** From yellow to purple, as the heat maps are. */
const HEAT_PENS = [51, 50, 40, 30, 20, 10, 240, 232, 214, 204];

/** Each storey has its own layers, all in the same coordinates. */
function layersOf({ plan, kind, heat, top, gates, zones, paths }: Results): Layer[] {
  const { scene, storeys } = plan;
  const layers = new Map<string, Layer>();
  const put = (
    name: string,
    look: Pick<Layer, "colour" | "pen" | "level">,
    points: Ring,
    as: "rings" | "lines" | { text: string },
  ): void => {
    const placed = points.map((point) => plan.fromSheet(point));
    const own = storeys.length > 1 ? `VW-${placed[0][2]}-${name}` : `VW-${name}`;
    const layer = layers.get(own) ?? { name: own, ...look, rings: [], lines: [], texts: [] };
    layers.set(own, layer);
    const flat = placed.map(([x, y]): Point => [x, y]);
    if (typeof as === "string") layer[as].push(flat);
    else layer.texts.push([flat[0], as.text]);
  };
  for (const [band, { level, region }] of contoursOf(fieldOf(plan).lattice, heat, levelsUpTo(top)).entries()) {
    const look = { colour: cssColour("heat", level / top + 0.5 / BANDS), pen: HEAT_PENS[band], level };
    for (const ring of region) put(`${kind.toUpperCase()}-${String(level).replace(".", "_")}`, look, ring, "rings");
  }
  for (const path of paths) if (path.length > 1) put("TRACES", { colour: INK.observed, pen: 150 }, path, "lines");
  for (const ring of [...plan.floor, ...plan.solidsInTheWay(BODIES.adult).flatMap(({ footprint }) => footprint)])
    put("PLAN", { colour: INK.wall, pen: 8 }, ring, "rings");
  for (const [i, { id, outline }] of scene.zones.entries()) {
    const look = { colour: INK.zone, pen: 44 };
    put("ZONES", look, plan.allToSheet(outline), "rings");
    // Two short lines, from left of the middle, stay within a small room.
    const [x, y] = plan.toSheet(middleOf(plan, "zones", i));
    const [height, lines] = [letterHeight(plan), [id, ...(zones[i] > 0 ? [`${grouped(zones[i])} an hour`] : [])]];
    for (const [line, text] of lines.entries())
      put("ZONES", look, [[x - 0.27 * height * text.length, y - 1.2 * height * line]], { text });
  }
  for (const [i, { id, from, to }] of scene.gates.entries()) {
    const [look, ends] = [{ colour: INK.gate, pen: 200 }, plan.allToSheet([from, to])];
    put("GATES", look, ends, "lines");
    put("GATES", look, [ends[1]], { text: `${id}: ${grouped(gates[i])} an hour` });
  }
  for (const { id, at } of scene.entrances) {
    const look = { colour: INK.entrance, pen: 124 };
    put("ENTRANCES", look, circle(plan.toSheet(at), 0.3), "rings");
    put("ENTRANCES", look, [plan.toSheet([at[0] + 0.4, at[1]], plan.heightOf(at))], { text: id });
  }
  return [...layers.values()];
}

const letterHeight = ({ diagonal }: Plan): number => rounded(Math.max(0.15, diagonal / 160));

/** In the coordinates and the unit of the drawing that the scene was imported from, or else in metres. */
export function resultsDxf(results: Results): string {
  const { plan, kind } = results;
  const dxf = new DxfWriter(plan.scene.source?.unit);
  const height = letterHeight(plan);
  for (const { name, pen, rings, lines, texts } of layersOf(results)) {
    dxf.layer(name, pen);
    for (const ring of rings) dxf.polyline(name, ring, true);
    for (const line of lines) dxf.polyline(name, line);
    for (const [at, text] of texts) dxf.label(name, at, height, text);
  }
  const corner = plan.toScene([plan.bounds.minX, plan.bounds.minY - 3 * height]);
  dxf.label(dxf.layer("VW-KEY"), corner, height, `${HEAT_TITLES[kind]}: each contour's layer is named by its value`);
  dxf.label("VW-KEY", [corner[0], corner[1] - 2 * height], height, results.caption);
  if (plan.scene.credit) dxf.label("VW-KEY", [corner[0], corner[1] - 4 * height], height, plan.scene.credit);
  return dxf.text();
}

/** At a round scale on paper, with no background, and a group for each layer. Traces and upper storeys start hidden. */
export function resultsSvg(results: Results): string {
  const { plan, kind, top } = results;
  const height = letterHeight(plan);
  const layers = layersOf(results);
  const floors = plan.scene.floors.flatMap(({ outline }) => outline);
  const { minX, minY, maxX, maxY } = boundsOf(floors, 9 * height);
  const [width, depth] = [maxX - minX, maxY - minY].map((metres) => rounded(metres, 3));
  // The smallest round scale that fits an A3 sheet.
  const scale = 1 / roundBelow(Math.min(0.42 / Math.max(width, depth), 0.297 / Math.min(width, depth)));
  const at = ([x, y]: Point): number[] => [rounded(x - minX, 3), rounded(maxY - y, 3)];
  const path = (line: Ring): string => `M${line.map(at).join("L")}`;
  const text = (point: Point, words: string): Markup =>
    markup`<text x="${at(point)[0]}" y="${at(point)[1]}" stroke="none">${words}</text>`;
  const group = (name: string, content: Markup): Markup =>
    markup`<g id="${name}" inkscape:groupmode="layer" inkscape:label="${name}"${/^VW-[1-9]\d*-|TRACES$/.test(name) && new Markup(' style="display:none"')}>${content}</g>\n`;
  const groups = layers.map(({ name, colour, level, rings, lines, texts }) => {
    const d = [...rings.map((ring) => `${path(ring)}Z`), ...lines.map(path)].join("");
    const isTraces = name.endsWith("TRACES");
    const shape =
      level === undefined
        ? markup`<path d="${d}" fill="none" stroke="${colour}" stroke-width="${rounded(height / (isTraces ? 20 : 10), 3)}"${isTraces && new Markup(' stroke-opacity="0.25"')}/>`
        : markup`<path d="${d}" fill="${colour}" fill-rule="evenodd"/>`;
    return group(name, markup`${shape}<g fill="${colour}">${texts.map(([point, words]) => text(point, words))}</g>`);
  });
  const [left, foot] = [minX + 9 * height, minY + 2 * height];
  const swatches = levelsUpTo(top).map((level, band) => {
    const [x, y] = at([left + 4 * band * height, foot + 2.4 * height]);
    return markup`<rect x="${x}" y="${y}" width="${4 * height}" height="${height}" fill="${cssColour("heat", level / top + 0.5 / BANDS)}"/>${text([left + 4 * band * height, foot], brief(level))}`;
  });
  const key = markup`${text([left, foot + 4.6 * height], results.caption)}${text([left, foot + 3 * height], `${HEAT_TITLES[kind]} · 1:${grouped(scale)}`)}${swatches}${plan.scene.credit && text([left, foot - 1.4 * height], plan.scene.credit)}`;
  const onPaper = (metres: number): number => rounded((1000 * metres) / scale, 3);
  return markup`<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" viewBox="0 0 ${width} ${depth}" width="${onPaper(width)}mm" height="${onPaper(depth)}mm" font-family="Helvetica, Arial, sans-serif" font-size="${height}" fill="${INK.text}">
<title>${plan.scene.name}</title><desc>Units are metres. The top left corner is at ${rounded(minX, 3)}, ${rounded(maxY, 3)}.</desc>
${groups}${group("VW-KEY", key)}</svg>
`.source;
}
