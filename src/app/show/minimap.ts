import { Field, type Frame } from "../../api/live/frame.js";
import { clamp, type Point, type Region } from "../../geometry/plane.js";
import { INK } from "../../reports/colours.js";
import { BODIES, headroom } from "../../scene/body.js";
import { isDistrict } from "../../scene/district.js";
import type { Plan } from "../../scene/plan.js";
import { blocksFeet } from "../../scene/solids.js";
import { h } from "../ui/dom.js";

const PIXELS = 320;
/** It shows the whole storey, or so many metres round the walker. */
const MOST_METRES = { building: 36, district: 180 };

function pathOf(region: Region): Path2D {
  const path = new Path2D();
  for (const ring of region) {
    for (const [i, [x, y]] of ring.entries()) path[i === 0 ? "moveTo" : "lineTo"](x, y);
    path.closePath();
  }
  return path;
}

/** A small plan, north up, with the walker and the people of their storey. */
export class Minimap {
  readonly element = h("canvas", {
    className: "card minimap",
    width: PIXELS,
    height: PIXELS,
    role: "img",
    ariaLabel: "Map of where you are",
  });
  private drawn: { plan: Plan; storey: number; layers: [Path2D, string][] } | undefined;

  show(plan: Plan, { agents }: Frame, [x, y]: Point, z: number, heading: number): void {
    const storey = plan.storeyAt(z);
    if (this.drawn?.plan !== plan || this.drawn.storey !== storey)
      this.drawn = { plan, storey, layers: layersOf(plan, storey) };
    const { minX, minY, maxX, maxY } = plan.bounds;
    const metres = Math.min(
      1.1 * Math.max(maxX - minX, maxY - minY),
      MOST_METRES[isDistrict(plan.scene) ? "district" : "building"],
    );
    const middle = (at: number, low: number, high: number): number => {
      const slack = Math.max(0, (high - low) / 2 - 0.45 * metres);
      return clamp(at, (low + high) / 2 - slack, (low + high) / 2 + slack);
    };
    const [midX, midY] = [middle(x, minX, maxX), middle(y, minY, maxY)];
    const scale = PIXELS / metres;
    const context = this.element.getContext("2d") as CanvasRenderingContext2D;
    const disc = (atX: number, atY: number, pixels: number, colour: string, spread = Math.PI): void => {
      context.fillStyle = colour;
      context.beginPath();
      context.moveTo(atX, atY);
      context.arc(atX, atY, pixels / scale, heading - spread, heading + spread);
      context.fill();
    };
    context.reset();
    context.setTransform(scale, 0, 0, -scale, PIXELS / 2 - scale * midX, PIXELS / 2 + scale * midY);
    context.lineWidth = 1 / scale;
    for (const [path, colour] of this.drawn.layers) {
      context.fillStyle = context.strokeStyle = colour;
      context.fill(path);
      context.stroke(path);
    }
    for (let row = 0; row < agents.length; row += Field.Count)
      if (plan.storeyAt(agents[row + Field.Z]) === storey)
        disc(agents[row + Field.X], agents[row + Field.Y], 3, INK.trace);
    disc(x, y, 52, "#24666a44", 0.6);
    disc(x, y, 9, "#ffffff");
    disc(x, y, 6.5, "#24666a");
  }
}

function layersOf({ storeys, solids, surfaces }: Plan, storey: number): [Path2D, string][] {
  const { floor, elevation } = storeys[storey];
  const standing = solids.filter((solid) => blocksFeet(solid, headroom(BODIES.adult), elevation));
  const footprints = (isTall: boolean): Region =>
    standing.filter(({ top }) => top > elevation + 1.5 === isTall).flatMap(({ footprint }) => footprint);
  const flights = surfaces.filter(({ flight, low, high }) => flight && low < elevation + 1 && high > elevation - 1);
  return [
    [pathOf(floor), "#e8e2d4"],
    [pathOf(flights.flatMap(({ region }) => region)), "#d3bd98"],
    [pathOf(footprints(false)), INK.furniture],
    [pathOf(footprints(true)), INK.wall],
  ];
}
