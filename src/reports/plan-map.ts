import { roundBelow, rounded } from "../base/words.js";
import { fromFrame, type Point, type Region } from "../geometry/plane.js";
import { resolveBody } from "../scene/body.js";
import type { Look } from "../scene/catalogue.js";
import { type Plan, shifted } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import { type Flight, stretchOf } from "../scene/surfaces.js";
import { INK } from "./colours.js";
import { type Content, Markup, markup } from "./markup.js";

/** The most pixels across and down that a plan takes: alone, and beside another. */
const ALONE = [900, 900];
export const PAIRED = [440, 680];
const MARGIN = 36;
const HEADER = 62;
const FOOTER = 56;
const BESIDE_SCALE = 275;
const MOST_LABELS = 40;

const FILLS: Partial<Record<Look, string>> = {
  wall: INK.wall,
  glass: INK.glass,
  planter: INK.planting,
  hedge: INK.planting,
};

export interface MapLayers {
  title: string;
  subtitle?: string;
  /** In place of the floor, the walls and the furniture. */
  ground?: Content;
  /** Drawn on the floor, under the walls and furniture. */
  under?: Content;
  over?: Content;
  /** Drawn at the bottom right, ending at x = 0. */
  legend?: Content;
}

/** Whose map it is, ending at a point of a picture. */
export const creditAt = ({ credit }: Pick<Scene, "credit">, x: number, y: number): Content =>
  credit &&
  markup`<text x="${x}" y="${y}" text-anchor="end" font-size="10" fill="${INK.faint}" stroke="#fff" stroke-width="2.5" paint-order="stroke">${credit}</text>`;

/** Draws a plan as SVG, north up, with a scale bar. Points are on the plan's sheet. */
export class PlanMap {
  readonly perMetre: number;
  readonly width: number;
  private readonly height: number;
  private readonly left: number;
  private solids: Markup | undefined;

  constructor(
    readonly plan: Plan,
    [across, down] = ALONE,
    /** What is shown. */
    private readonly frame = plan.sheet,
  ) {
    const { minX, minY, maxX, maxY } = frame;
    this.perMetre = Math.min(across / (maxX - minX), down / (maxY - minY));
    this.width = Math.round(Math.max(0.55 * across, 330, (maxX - minX) * this.perMetre) + 2 * MARGIN);
    this.height = Math.round((maxY - minY) * this.perMetre + HEADER + FOOTER + MARGIN);
    this.left = (this.width - (maxX - minX) * this.perMetre) / 2;
  }

  x(x: number): number {
    return rounded(this.left + (x - this.frame.minX) * this.perMetre, 1);
  }

  y(y: number): number {
    return rounded(HEADER + MARGIN / 2 + (this.frame.maxY - y) * this.perMetre, 1);
  }

  line(points: readonly Point[]): Markup {
    return new Markup(points.map(([x, y], i) => `${i === 0 ? "M" : "L"}${this.x(x)} ${this.y(y)}`).join(""));
  }

  outline(region: Region): Markup {
    return new Markup(region.map((ring) => `${this.line(ring)}Z`).join(""));
  }

  /** Each path is given as x, y, x, y. */
  traces(paths: readonly (readonly number[])[], colour: string): Markup {
    const opacity = rounded(Math.min(0.8, Math.max(0.15, 4 / Math.sqrt(paths.length + 1))));
    return markup`<g transform="scale(0.1)" fill="none" stroke="${colour}" stroke-opacity="${opacity}" stroke-width="11" stroke-linejoin="round">${paths.map((path) => markup`<path d="${this.trace(path)}"/>`)}</g>`;
  }

  label([x, y]: Point, text: string, colour: string = INK.text): Markup {
    return markup`<text x="${this.x(x)}" y="${this.y(y) - 7}" text-anchor="middle" font-size="10" fill="${colour}" stroke="#fff" stroke-width="2.5" paint-order="stroke">${text}</text>`;
  }

  /** Entrances, gates, services and lifts, named if they are few. */
  markers(): Markup {
    const { scene, toSheet } = this.plan;
    const entrances = scene.entrances.map(({ id, at }) => {
      const [x, y] = toSheet(at);
      return markup`<circle cx="${this.x(x)}" cy="${this.y(y)}" r="3.5" fill="${INK.entrance}"/>${scene.entrances.length <= MOST_LABELS && this.label([x, y], id, INK.entrance)}`;
    });
    const gates = scene.gates.map(({ id, from, to }) => {
      const [a, b] = this.plan.allToSheet([from, to]);
      return markup`<path d="${this.line([a, b])}" stroke="${INK.gate}" stroke-width="1.5" stroke-dasharray="4 2"/>${scene.gates.length <= MOST_LABELS && this.label(a[1] > b[1] ? a : b, id, INK.gate)}`;
    });
    const stops = [
      ...scene.services,
      ...scene.lifts.flatMap(({ id, at, stops: heights }) => heights.map((z) => ({ id, at: [at[0], at[1], z] }))),
    ];
    const desks = stops.map(({ id, at }) => {
      const [x, y] = toSheet(at);
      return markup`<rect x="${this.x(x) - 3}" y="${this.y(y) - 3}" width="6" height="6" fill="${INK.service}"/>${stops.length <= MOST_LABELS && this.label([x, y], id, INK.service)}`;
    });
    return markup`${gates}${entrances}${desks}`;
  }

  render({ title, subtitle, ground, under, over, legend }: MapLayers): Markup {
    const { width, height } = this;
    const foot = height - FOOTER + 14;
    return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="12" fill="${INK.text}" role="img">
<title>${title}</title><rect width="${width}" height="${height}" fill="#fff"/>
${ground ?? this.drawPlan(under)}
${over}
<rect width="${width}" height="${HEADER - 6}" fill="#fff"/><rect y="${foot - 10}" width="${width}" height="${FOOTER}" fill="#fff"/>
<text x="${MARGIN}" y="28" font-size="18" font-weight="600">${title}</text><text x="${MARGIN}" y="47" fill="${INK.faint}">${subtitle}</text>
<g transform="translate(${MARGIN} ${foot})">${this.scaleBar()}</g><g transform="translate(${width - MARGIN} ${foot})">${legend}</g>${creditAt(this.plan.scene, width - 6, foot - 16)}
</svg>
`;
  }

  private drawPlan(under: Content): Markup {
    this.solids ??= this.drawSolids();
    return markup`<path d="${this.outline(this.plan.floor)}" fill="${INK.floor}" fill-rule="evenodd" stroke="#b9b4a8"/>
${this.stairs()}
${under}
${this.solids}`;
  }

  /** In tenths of a pixel, as whole numbers are much faster to write. */
  private trace(path: readonly number[]): Markup {
    const { plan } = this;
    const commands: string[] = [];
    for (let at = 0, last = -1; at < path.length; at += 2) {
      // A path that takes a stair goes on in another storey's drawing.
      const storey = plan.storeys.length > 1 ? plan.fromSheet([path[at], path[at + 1]])[2] : 0;
      commands.push(
        `${storey === last ? "L" : "M"}${Math.round(10 * this.x(path[at]))} ${Math.round(10 * this.y(path[at + 1]))}`,
      );
      last = storey;
    }
    return new Markup(commands.join(""));
  }

  /** Ramps, with their steps, and each storey's name. */
  private stairs(): Markup {
    const { surfaces, storeys, bounds } = this.plan;
    const ramps = surfaces.map(({ flight, storey }) => {
      if (!flight) return undefined;
      const count = Math.max(1, flight.steps);
      const treads = Array.from({ length: count }, (_, i) =>
        stretchOf(flight, (i * flight.length) / count, ((i + 1) * flight.length) / count),
      );
      return markup`<path d="${this.outline(shifted(treads.flat(), storeys[storey].shift))}" fill="${INK.floor}" stroke="#b9b4a8"/>${flight.moving !== 0 && this.arrowAlong(flight, storeys[storey].shift)}`;
    });
    const names = storeys.map(
      ({ elevation, shift }, storey) =>
        markup`<text x="${this.x(bounds.minX)}" y="${this.y(bounds.maxY + shift) - 8}" fill="${INK.faint}">Storey ${storey}, at ${rounded(elevation)} m</text>`,
    );
    return markup`${ramps}${storeys.length > 1 && names}`;
  }

  private arrowAlong({ foot, angle, length, width, moving }: Flight, shift: number): Markup {
    const at = (along: number, across: number): Point =>
      fromFrame([foot[0], foot[1] + shift], angle, length / 2 + Math.sign(moving) * along, across);
    const [tip, barb] = [0.3 * length, 0.3 * width];
    return markup`<path d="${this.line([at(-tip, 0), at(tip, 0)])}${this.line([at(tip - 2 * barb, barb), at(tip, 0), at(tip - 2 * barb, -barb)])}" fill="none" stroke="${INK.faint}"/>`;
  }

  private drawSolids(): Markup {
    const crowns = this.plan.onSheet(
      ({ look, base }, floor) => look === "crown" && base > floor + 1.8 && base < floor + 3,
    );
    return markup`${crowns.map(({ footprint }) => markup`<path d="${this.outline(footprint)}" fill="${INK.planting}" fill-opacity="0.22"/>`)}${this.plan
      .solidsInTheWay(resolveBody())
      .map((solid) => {
        const path = this.outline(solid.footprint);
        const fill =
          FILLS[solid.look] ?? (solid.look === "block" && solid.top - solid.base > 2 ? "#9aa0a0" : INK.furniture);
        return markup`<path d="${path}" fill="${fill}" fill-rule="evenodd" stroke="${fill}" stroke-width="${solid.list === "walls" ? 1 : 0.3}"/>`;
      })}`;
  }

  private scaleBar(): Markup {
    // A narrow map must leave room for its legend.
    const most = Math.min(150, this.width - 2 * MARGIN - BESIDE_SCALE) / this.perMetre;
    const metres = roundBelow(most);
    const length = rounded(metres * this.perMetre, 1);
    return markup`<path d="M0 2V9H${length}V2" fill="none" stroke="${INK.text}" stroke-width="1.5"/><text y="25">0</text><text x="${length}" y="25" text-anchor="middle">${rounded(metres, 3)} m</text>`;
  }
}
