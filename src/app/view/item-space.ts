import { anticlockwise, distance, fromFrame, type Region, regionArea } from "../../geometry/plane.js";
import { grow, stroke, subtract } from "../../geometry/regions.js";
import type { Imprint } from "../../reconstruct/model/imprints.js";
import { trianglesOf } from "./surfaces.js";
import { type Cell, cellOver, type Extent, extentOf } from "./volumes.js";

/** A floor stands for its finishes, and for the slab under them. */
const FLOOR = { above: 0.035, below: 0.45 };
/** Treads rise above the line that agents follow and run on past its ends, and strings lie beside them. */
const FLIGHT = { above: 0.3, beyond: 0.35, beside: 0.06 };
/** An import ends a wall this far under the floor that it bears. */
const UNDER_FLOOR = 0.3;

/** The part of a model that an item stands for. */
export class ItemSpace {
  /** Generous, for telling quickly what is nowhere near. */
  readonly reach: Extent;
  private readonly top: number;
  private readonly known = new Map<string, Cell[]>();

  constructor(
    readonly imprint: Imprint,
    floorLevels: readonly number[],
  ) {
    const { list, lines, low, high, width } = imprint;
    const bears = list === "obstacles" && floorLevels.some((z) => Math.abs(z - UNDER_FLOOR - high) < 0.001);
    this.top = bears && high - low > 0.2 ? high + UNDER_FLOOR - FLOOR.above : high;
    const around = extentOf(lines.flat().flatMap((point) => [low, high].map((z) => [...point, z])));
    const spare = (axis: number): number => 0.6 + (axis < 2 ? width : 0);
    this.reach = {
      low: around.low.map((value, axis) => value - spare(axis)),
      high: around.high.map((value, axis) => value + spare(axis)),
    };
  }

  get volume(): number {
    const { list, low } = this.imprint;
    return regionArea(this.footprint) * (list === "floors" ? FLOOR.below : this.top - low);
  }

  /** With a margin all round, and more on top. */
  cells(margin: number, overhead = 0): Cell[] {
    const key = `${margin} ${overhead}`;
    if (!this.known.has(key)) this.known.set(key, this.build(margin, overhead));
    return this.known.get(key) as Cell[];
  }

  private get footprint(): Region {
    const { list, lines, width } = this.imprint;
    if (list === "walls" || list === "ramps") return stroke(lines[0], Math.max(width, 0.002), false);
    const [outline, ...holes] = lines.map((line) => [anticlockwise(line)]);
    return subtract(outline, holes);
  }

  private build(margin: number, overhead: number): Cell[] {
    const { list, low } = this.imprint;
    if (list === "ramps") return [this.flight(margin)];
    const [base, top] =
      list === "floors" ? [low - FLOOR.below, low + FLOOR.above] : [low - margin, this.top + margin + overhead];
    const corners = trianglesOf(grow(this.footprint, margin));
    return Array.from({ length: corners.length / 3 }, (_, i) => cellOver(corners.slice(3 * i, 3 * i + 3), base, top));
  }

  private flight(margin: number): Cell {
    const { lines, low, high, width } = this.imprint;
    const [foot, head] = lines[0];
    const [length, angle] = [distance(foot, head), Math.atan2(head[1] - foot[1], head[0] - foot[0])];
    const [half, beyond] = [width / 2 + FLIGHT.beside + margin, FLIGHT.beyond + margin];
    const outline = [
      [-beyond, -half],
      [length + beyond, -half],
      [length + beyond, half],
      [-beyond, half],
    ].map(([x, y]) => fromFrame(foot, angle, x, y));
    const [a, b] = [Math.cos(angle), Math.sin(angle)].map((share) => (-share * (high - low)) / (length || 1));
    const aboveFoot = low + FLIGHT.above + margin;
    return cellOver(outline, low - FLIGHT.above, high + FLIGHT.above, [
      a,
      b,
      1,
      -a * foot[0] - b * foot[1] - aboveFoot,
    ]);
  }
}
