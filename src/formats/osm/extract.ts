import { InputError } from "../../base/problems.js";
import type { Point } from "../../geometry/plane.js";
import type { ReadOptions } from "../format.js";
import type { Box } from "../map.js";
import { coreOf, holds, isTooWide, overlap, tooLarge, widened } from "./boxes.js";
import { Column, Ids } from "./column.js";

export type OsmTags = Record<string, string>;
/** Tags are decoded only for what is kept. */
type LazyTags = (() => OsmTags) | undefined;
/** A way's points. There is a gap where the file lacks a node. */
export type Course = (Point | undefined)[];

export interface Member {
  way: number;
  role: string;
  /** Overpass can write a member's points in place. */
  course?: Course;
}

export type Cut = Pick<ReadOptions, "bbox" | "overview">;

/** OpenStreetMap keeps seven decimals. */
const GRAIN = 1e7;
/** Metres round the box. A wide street whose middle is outside may reach in, and stations draw people from afar. */
const MARGIN = { ways: 60, nodes: 750 };
/** So many nodes are a fair sample of a file's spread, since their order is that in which they were mapped. */
const FAIR_SAMPLE = { withBox: 100_000, without: 1_000_000 };
/** No district has so many nodes, so an overview need keep only the main lines. */
const CITY = 1_500_000;
const UNTELLING = /^(created_by|source|note|fixme|attribution|odbl|converted_by)(:|$)/;

export function addTag(tags: OsmTags, key: string, value: string): void {
  const [name, text] = [key.trim().toLowerCase(), value.trim()];
  if (text && !UNTELLING.test(name)) tags[name] = text;
}

export const isMainLine = ({ highway = "", railway, natural, waterway }: OsmTags): boolean =>
  /^(motorway|trunk|primary|secondary|tertiary|residential|unclassified|pedestrian)$/.test(highway) ||
  railway === "rail" ||
  /^(coastline|water)$/.test(natural ?? "") ||
  /^(river|canal)$/.test(waterway ?? "");

const isEmpty = (tags: OsmTags): boolean => Object.keys(tags).length === 0;

/** The elements of an OpenStreetMap file, taken in any order, and cut to a box as they come where that is possible. */
export class Extract {
  /** The box that the file states. */
  header: Box | undefined;
  /** How many nodes have no tags, and so can only be the corners of ways. */
  bareNodes = 0;
  readonly notes: string[] = [];
  readonly points = new Map<string, { at: Point; tags: OsmTags }>();
  readonly taggedWays = new Map<number, OsmTags>();
  readonly relations = new Map<number, { tags: OsmTags; members: Member[] }>();
  readonly nodeIds = new Ids();
  readonly wayIds = new Ids();
  readonly kept: Box | undefined;
  private readonly keptNodes: Box | undefined;
  private readonly xs = new Column(Int32Array);
  private readonly ys = new Column(Int32Array);
  private readonly refs = new Column(Float64Array);
  private readonly wayEnds = new Column(Int32Array);
  private readonly made = new Map<number, Point>();

  constructor(readonly cut: Cut) {
    this.kept = cut.bbox && widened(cut.bbox, MARGIN.ways);
    this.keptNodes = cut.bbox && widened(cut.bbox, MARGIN.nodes);
  }

  /** Whether only the main lines and the names of towns are kept. */
  get isThinned(): boolean {
    return !!this.cut.overview && !this.kept && this.nodeIds.length > CITY;
  }

  node(id: number, x: number, y: number, tags?: LazyTags): void {
    if (!(Math.abs(x) <= 180 && Math.abs(y) <= 90 && Number.isFinite(id)))
      throw new InputError(
        `node ${id} is at longitude ${x} and latitude ${y}, which is not on the globe. Download the extract again.`,
      );
    this.nodeIds.push(id);
    this.xs.push(Math.round(x * GRAIN));
    this.ys.push(Math.round(y * GRAIN));
    if (tags) this.point(`node/${id}`, x, y, tags);
    else this.bareNodes++;
    if (this.nodeIds.length === FAIR_SAMPLE[this.header ? "withBox" : "without"]) this.refuseIfWide();
    if (this.nodeIds.length === CITY + 1 && this.isThinned)
      for (const [key, own] of this.points) if (!own.tags.place) this.points.delete(key);
  }

  /** A tagged node, or the middle of something whose shape the file leaves out. */
  point(id: string, x: number, y: number, lazy: () => OsmTags): void {
    if (this.keptNodes && !holds(this.keptNodes, x, y)) return;
    const tags = lazy();
    if (this.isThinned && !tags.place) return;
    const isNear = !this.kept || holds(this.kept, x, y) || tags.railway || tags.public_transport === "station";
    if (isNear && !isEmpty(tags))
      this.points.set(id, { at: [Math.round(x * GRAIN) / GRAIN, Math.round(y * GRAIN) / GRAIN], tags });
  }

  way(id: number, refs: readonly number[], lazy?: LazyTags): void {
    this.wayIds.push(id);
    for (const ref of refs) this.refs.push(ref);
    this.wayEnds.push(this.refs.length);
    if (!lazy || this.isOutside(refs)) return;
    const tags = lazy();
    if (this.isThinned ? isMainLine(tags) : !isEmpty(tags)) this.taggedWays.set(id, tags);
  }

  /** Only areas are kept: routes, boundaries and the like have nothing to walk on. */
  relation(id: number, tags: OsmTags, members: () => Member[]): void {
    const { type, ...own } = tags;
    const isArea = type === "multipolygon" || (type === "building" && own.building);
    if (isArea && (this.isThinned ? isMainLine(own) : !isEmpty(own)))
      this.relations.set(id, { tags, members: members() });
  }

  refsOf(way: number): Float64Array | undefined {
    const at = this.wayIds.find(way);
    if (at >= 0) return this.refs.values.subarray(this.wayEnds.values[at - 1] ?? 0, this.wayEnds.values[at]);
  }

  courseOf(refs: Float64Array): Course {
    return Array.from(refs, (ref) => {
      const at = this.nodeIds.find(ref);
      if (at < 0) return undefined;
      const point = this.made.get(at) ?? this.positionAt(at);
      this.made.set(at, point);
      return point;
    });
  }

  /** The box round the nodes that are known, and whether all are. */
  spanOf(refs: Iterable<number>, box: Box = [Infinity, Infinity, -Infinity, -Infinity]): [Box, boolean] {
    let isWhole = true;
    for (const ref of refs) {
      const at = this.nodeIds.find(ref);
      if (at < 0) isWhole = false;
      else {
        const [x, y] = [this.xs.values[at] / GRAIN, this.ys.values[at] / GRAIN];
        if (x < box[0]) box[0] = x;
        if (y < box[1]) box[1] = y;
        if (x > box[2]) box[2] = x;
        if (y > box[3]) box[3] = y;
      }
    }
    return [box, isWhole];
  }

  /** Some thousands of nodes, from all through the file. */
  sample(): Point[] {
    const step = Math.ceil(this.nodeIds.length / 5000) || 1;
    return Array.from({ length: Math.ceil(this.nodeIds.length / step) }, (_, i) => this.positionAt(i * step));
  }

  private positionAt(at: number): Point {
    return [this.xs.values[at] / GRAIN, this.ys.values[at] / GRAIN];
  }

  /** False if it is too soon to tell. */
  private isOutside(refs: readonly number[]): boolean {
    if (!this.kept || !this.nodeIds.isRising) return false;
    const [box, isWhole] = this.spanOf(refs);
    return isWhole && !overlap(box, this.kept);
  }

  /** Spares the user the wait for the rest of a city. */
  private refuseIfWide(): void {
    if (this.kept || this.cut.overview || (this.header && !isTooWide(this.header))) return;
    const sample = this.sample();
    if (isTooWide(coreOf(sample, 0.15))) throw tooLarge(this.header ?? coreOf(sample, 0), sample, !this.header);
  }
}
