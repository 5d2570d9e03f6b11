import { groupBy } from "../base/lists.js";
import { simplify } from "../geometry/lines.js";
import type { Point, Region } from "../geometry/plane.js";
import type { Plan } from "../scene/plan.js";
import type { Position } from "../scene/schema.js";
import type { BandLook } from "./band-colours.js";
import { colourBar } from "./cell-map.js";
import { cssColour, INK } from "./colours.js";
import { type Content, type Markup, markup } from "./markup.js";
import { PlanMap } from "./plan-map.js";

const INKS = { green: "#e4eedb", water: "#cde2ef", rail: "#e9e7ea", floor: "#efece5", building: "#d5d3cd" };
const SHADES = 16;
/** Of the busiest band: in spacings, and its limits in pixels. */
const WIDEST = { spacings: 0.9, least: 5, most: 14 };

/** Draws bands over a district, with its bridges and tunnels in the same picture. */
export class StreetMap {
  private readonly map: PlanMap;
  private readonly ground: Markup;

  constructor(
    private readonly plan: Plan,
    private readonly spacing: number,
    size?: number[],
  ) {
    const { scene, storeys } = plan;
    this.map = new PlanMap(plan, size, plan.bounds);
    const hair = 0.3 / this.map.perMetre;
    const area = (region: Region, fill: string): Content =>
      region.length > 0 &&
      markup`<path d="${this.map.outline(region.map((ring) => simplify(ring, hair)))}" fill="${fill}" fill-rule="evenodd"/>`;
    const rings = (...all: Position[][]): Region => all.map((ring) => ring.map(plan.toLocal));
    const covers = (["green", "water", "rail"] as const).map((kind) =>
      scene.covers.map((cover) => cover.kind === kind && area(rings(cover.outline, ...cover.holes), INKS[kind])),
    );
    const buildings = plan.solids.map(({ list, footprint }) => list === "obstacles" && area(footprint, INKS.building));
    const isBare = scene.obstacles.length === 0;
    this.ground = markup`${covers}${storeys.map(({ floor }) => area(floor, isBare ? "#e2dfd7" : INKS.floor))}${buildings}`;
  }

  dot(at: Position, fill: string, radius = 3.2): Markup {
    const [x, y] = this.plan.toLocal(at);
    return markup`<circle cx="${this.map.x(x)}" cy="${this.map.y(y)}" r="${radius}" fill="${fill}" stroke="${fill === "#fff" ? INK.text : "#fff"}" stroke-width="1.2"/>`;
  }

  /** A disc with a number or a letter in it, which a table refers to. */
  pin(at: Position, text: string): Markup {
    const [x, y] = this.plan.toLocal(at);
    return markup`${this.dot(at, INK.text, 9)}<text x="${this.map.x(x)}" y="${this.map.y(y) + 3.8}" text-anchor="middle" font-size="11" font-weight="600" fill="#fff">${text}</text>`;
  }

  outline(points: readonly Position[], ink: string): Markup {
    return markup`<path d="${this.map.outline([points.map(this.plan.toLocal)])}" fill="none" stroke="${ink}" stroke-width="1.5"/>`;
  }

  render(title: string, subtitle: string, look: BandLook, over?: Content): Markup {
    const { map, plan } = this;
    const { bands, shades, widths, scale, ticks } = look;
    const widest = Math.min(WIDEST.most, Math.max(WIDEST.least, WIDEST.spacings * this.spacing * map.perMetre));
    const step = (share: number): number => Math.round(SHADES * share) / SHADES;
    const drawn = [...bands.keys()].filter((i) => widths[i] > 0).sort((a, b) => widths[a] - widths[b]);
    const strokes = [...groupBy(drawn, (i) => `${step(shades[i])} ${step(widths[i])}`).values()].map((own) => {
      const lines = own.map((i) => map.line([bands[i].from, bands[i].to].map((end): Point => plan.toLocal(end))));
      const width = Math.max(0.7, widest * step(widths[own[0]])).toFixed(1);
      return markup`<path d="${lines}" stroke="${cssColour(scale, step(shades[own[0]]))}" stroke-width="${width}"/>`;
    });
    return map.render({
      title,
      subtitle,
      ground: this.ground,
      over: markup`<g fill="none" stroke-linecap="round">${strokes}</g>${over}`,
      legend: colourBar({ scale, low: ticks[0], high: ticks[2] }, look.title, ticks[1]),
    });
  }
}
