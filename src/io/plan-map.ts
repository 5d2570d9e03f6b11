import type { Point, Region } from "../geometry/plane.js";
import { resolveBody } from "../scene/body.js";
import type { Look } from "../scene/catalogue.js";
import type { Plan } from "../scene/plan.js";
import { rounded } from "../scene/problems.js";
import { INK } from "./colours.js";
import { type Content, Markup, markup } from "./markup.js";

/** The most pixels across and down that a plan takes: alone, and beside another. */
const ALONE = [900, 900];
export const PAIRED = [440, 680];
const MARGIN = 36;
const HEADER = 62;
const FOOTER = 56;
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
  /** Drawn on the floor, under the walls and furniture. */
  under?: Content;
  over?: Content;
  /** Drawn at the bottom right, ending at x = 0. */
  legend?: Content;
}

/** Draws a plan as SVG, north up, with a scale bar. Points are in the plan's local coordinates. */
export class PlanMap {
  readonly perMetre: number;
  private readonly width: number;
  private readonly height: number;
  private readonly left: number;
  private solids: Markup | undefined;

  constructor(
    readonly plan: Plan,
    [across, down] = ALONE,
  ) {
    const { minX, minY, maxX, maxY } = plan.bounds;
    this.perMetre = Math.min(across / (maxX - minX), down / (maxY - minY));
    this.width = Math.round(Math.max(0.55 * across, 330, (maxX - minX) * this.perMetre) + 2 * MARGIN);
    this.height = Math.round((maxY - minY) * this.perMetre + HEADER + FOOTER + MARGIN);
    this.left = (this.width - (maxX - minX) * this.perMetre) / 2;
  }

  x(x: number): number {
    return rounded(this.left + (x - this.plan.bounds.minX) * this.perMetre, 1);
  }

  y(y: number): number {
    return rounded(HEADER + MARGIN / 2 + (this.plan.bounds.maxY - y) * this.perMetre, 1);
  }

  line(points: readonly Point[]): Markup {
    return new Markup(`M${points.map(([x, y]) => `${this.x(x)} ${this.y(y)}`).join("L")}`);
  }

  outline(region: Region): Markup {
    return new Markup(region.map((ring) => `${this.line(ring)}Z`).join(""));
  }

  traces(paths: readonly (readonly Point[])[], colour: string): Markup {
    const opacity = rounded(Math.min(0.8, Math.max(0.15, 4 / Math.sqrt(paths.length + 1))));
    return markup`<g fill="none" stroke="${colour}" stroke-opacity="${opacity}" stroke-width="1.1" stroke-linejoin="round">${paths.map((path) => markup`<path d="${this.line(path)}"/>`)}</g>`;
  }

  label([x, y]: Point, text: string, colour: string = INK.text): Markup {
    return markup`<text x="${this.x(x)}" y="${this.y(y) - 7}" text-anchor="middle" font-size="10" fill="${colour}" stroke="#fff" stroke-width="2.5" paint-order="stroke">${text}</text>`;
  }

  /** Entrances and gates, named if they are few. */
  markers(): Markup {
    const { scene, toLocal } = this.plan;
    const entrances = scene.entrances.map(({ id, at }) => {
      const [x, y] = toLocal(at);
      return markup`<circle cx="${this.x(x)}" cy="${this.y(y)}" r="3.5" fill="${INK.entrance}"/>${scene.entrances.length <= MOST_LABELS && this.label([x, y], id, INK.entrance)}`;
    });
    const gates = scene.gates.map(({ id, from, to }) => {
      const [a, b] = [toLocal(from), toLocal(to)];
      return markup`<path d="${this.line([a, b])}" stroke="${INK.gate}" stroke-width="1.5" stroke-dasharray="4 2"/>${scene.gates.length <= MOST_LABELS && this.label(a[1] > b[1] ? a : b, id, INK.gate)}`;
    });
    return markup`${gates}${entrances}`;
  }

  render({ title, subtitle, under, over, legend }: MapLayers): Markup {
    const { width, height } = this;
    const foot = height - FOOTER + 14;
    this.solids ??= this.drawSolids();
    return markup`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="system-ui, Helvetica, Arial, sans-serif" font-size="12" fill="${INK.text}" role="img">
<title>${title}</title><rect width="${width}" height="${height}" fill="#fff"/>
<path d="${this.outline(this.plan.floor)}" fill="${INK.floor}" fill-rule="evenodd" stroke="#b9b4a8"/>
${under}
${this.solids}
${over}
<rect width="${width}" height="${HEADER - 6}" fill="#fff"/><rect y="${foot - 10}" width="${width}" height="${FOOTER}" fill="#fff"/>
<text x="${MARGIN}" y="28" font-size="18" font-weight="600">${title}</text><text x="${MARGIN}" y="47" fill="${INK.faint}">${subtitle}</text>
<g transform="translate(${MARGIN} ${foot})">${this.scaleBar()}</g><g transform="translate(${width - MARGIN} ${foot})">${legend}</g>
</svg>
`;
  }

  private drawSolids(): Markup {
    const inTheWay = new Set(this.plan.solidsInTheWay(resolveBody()));
    return markup`${this.plan.solids.map((solid) => {
      const path = this.outline(solid.footprint);
      if (!inTheWay.has(solid))
        return solid.look === "crown" && markup`<path d="${path}" fill="${INK.planting}" fill-opacity="0.22"/>`;
      const fill = FILLS[solid.look] ?? (solid.look === "block" && solid.top > 2 ? "#9aa0a0" : INK.furniture);
      return markup`<path d="${path}" fill="${fill}" fill-rule="evenodd" stroke="${fill}" stroke-width="${solid.list === "walls" ? 1 : 0.3}"/>`;
    })}`;
  }

  private scaleBar(): Markup {
    const most = 150 / this.perMetre;
    const power = 10 ** Math.floor(Math.log10(most));
    const metres = ([5, 2, 1].find((multiple) => multiple * power <= most) ?? 1) * power;
    const length = rounded(metres * this.perMetre, 1);
    return markup`<path d="M0 2V9H${length}V2" fill="none" stroke="${INK.text}" stroke-width="1.5"/><text y="25">0</text><text x="${length}" y="25" text-anchor="middle">${rounded(metres, 3)} m</text>`;
  }
}
