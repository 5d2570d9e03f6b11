import { groupBy, remembered, sum } from "../../base/lists.js";
import { indexOf, middleOf, nearestOn, offset, pieceFinder, piecesOf } from "../../geometry/areas.js";
import { type Point, type Region, regionArea, signedArea } from "../../geometry/plane.js";
import { subtract } from "../../geometry/regions.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import { groundUnder, type Ramp } from "./ramps.js";
import { moved, unit } from "./shapes.js";

/** A part that nothing joins to the rest is kept if it is this share of the largest: a scheme may well join it. */
const LEAST_SHARE = { alone: 0.15, entered: 0.02 };
/** Smaller holes, in m², are slips between ways. A fence's slot is longer. */
const LEAST_HOLE = 0.2;
/** An entrance is at least this far from the floor's edge. */
const STANDING_ROOM = 0.55;

/** The floors that people can get to, by elevation, and the ramps between them. */
export class Floors {
  readonly levels = new Map<number, Region>();
  readonly ramps: Ramp[];
  /** The parts that were left out, the largest first. */
  readonly islands: { area: number; at: Point }[];
  /** The edges of the ground floor. */
  readonly edges: SegmentIndex;
  private readonly standing = new Map<number, SegmentIndex>();

  /** `exits` are where ways leave the district. */
  constructor(given: ReadonlyMap<number, Region>, ramps: readonly Ramp[], exits: readonly Point[]) {
    const slots = ramps.map((ramp) => groundUnder(ramp, -0.05, 0.02));
    const levels = new Map(
      [...given].map(([z, region]) => {
        const own = slots.filter((_, i) => z === 0 || (z / ramps[i].z > 0 && z / ramps[i].z <= 1));
        const pieces = piecesOf(
          (own.length > 0 ? subtract(region, own) : region).filter((ring) => Math.abs(signedArea(ring)) > LEAST_HOLE),
        );
        return [z, { pieces, pieceAt: pieceFinder(pieces) }];
      }),
    );
    const joined = new Map<Region, Region>();
    const rootOf = (piece: Region): Region => (joined.has(piece) ? rootOf(joined.get(piece) as Region) : piece);
    const landings = ramps.map(({ ground, deck, z }) => [
      levels.get(0)?.pieceAt(moved(ground, unit(deck, ground), 0.4)),
      levels.get(z)?.pieceAt(moved(deck, unit(ground, deck), 0.4)),
    ]);
    for (const [a, b] of landings) if (a && b && rootOf(a) !== rootOf(b)) joined.set(rootOf(a), rootOf(b));

    const parts = [
      ...groupBy(
        [...levels.values()].flatMap(({ pieces }) => pieces),
        rootOf,
      ),
    ]
      .map(([root, pieces]) => ({ root, pieces, area: sum(pieces.map(regionArea)) }))
      .sort((a, b) => b.area - a.area);
    const entered = new Set(
      exits.flatMap((at) => (levels.get(0)?.pieceAt(at) ? [rootOf(levels.get(0)?.pieceAt(at) as Region)] : [])),
    );
    const onGround = new Set(levels.get(0)?.pieces.map(rootOf));
    const largest = parts.find(({ root }) => onGround.has(root))?.area ?? 0;
    const isKept = ({ root, area }: (typeof parts)[number]): boolean =>
      onGround.has(root) && area >= largest * LEAST_SHARE[entered.has(root) ? "entered" : "alone"];
    const kept = new Set(parts.filter(isKept).flatMap(({ pieces }) => pieces));
    for (const [z, { pieces }] of levels) {
      const region = pieces.filter((piece) => kept.has(piece)).flat();
      if (region.length > 0) this.levels.set(z, region);
    }
    this.ramps = ramps.filter((_, i) => landings[i].every((piece) => piece && kept.has(piece)));
    this.islands = parts.filter((part) => !isKept(part)).map(({ area, pieces }) => ({ area, at: middleOf(pieces[0]) }));
    this.edges = indexOf(this.levels.get(0) ?? []);
  }

  /** The nearest point with room to stand, if there is one within reach. */
  standingNear(at: Point, z: number, reach: number): Point | undefined {
    const edges = remembered(this.standing, z, () => indexOf(offset(this.levels.get(z) ?? [], -STANDING_ROOM)));
    return edges.encloses(...at) ? at : nearestOn(edges, at, reach);
  }

  /** How far a point is from the ground floor, or `limit` if that is less. */
  distanceTo(at: Point, limit: number): number {
    return this.edges.encloses(...at) ? 0 : this.edges.clearance(...at, limit);
  }
}
