import { remembered } from "../../base/lists.js";
import { type Random, seedOf } from "../../base/random.js";
import { type Bounds, boundsOf, ringContains } from "../../geometry/plane.js";
import { ON_LEVEL } from "../../scene/plan.js";
import type { Navmesh } from "../../world/navmesh.js";
import { apart, heightAt, type Spot } from "../../world/terrain.js";
import { Dealings } from "../components/dealings.js";
import type { Stand } from "../components/journey.js";
import type { Amenity } from "../demand/amenities.js";
import type { Halt } from "../demand/itinerary.js";
import type { Kit } from "../kit.js";
import type { KeptClear } from "./kept-clear.js";
import { Mark } from "./mark.js";

/** People stand on a loose grid of some metres, which every stop shares. */
const GRID = { side: 0.85, jitter: 0.14, mostNodes: 40_000 };
/** The gap that they leave to things, and the floor that they leave across a passage. */
const ROOM = { toThings: 0.15, passage: 1.3 };
/** Round a point they spread so many metres at most, and a party sits within so many. */
const SPREAD = { point: 8, party: 2.5 };
const LOOKS = 4;

interface Node {
  key: number;
  mark: Mark;
}

interface Seat {
  amenity: Amenity;
  berth: number;
  mark: Mark;
}

/** The places of one stop. Round a point, the nearest come first. */
interface Ground {
  nodes: Node[];
  seats: Seat[];
}

const ROW = 16_384;
const AROUND = [1, -1, ROW, -ROW, ROW + 1, ROW - 1, 1 - ROW, -1 - ROW];
const keyOf = (column: number, row: number, z: number): number => (Math.round(z) * ROW + row) * ROW + column;

/** Hands out seats and standing room to those who stay. */
export class Stands {
  private readonly grounds = new Map<Halt, Map<number, Ground>>();
  private readonly taken = new Set<number>();

  constructor(private readonly kept: KeptClear) {}

  /** Places for a party of `count`, side by side, who come from the part `from`. Where all are taken, they share. */
  reserve(kit: Kit, halt: Halt, from: number, count: number, sits: boolean, random: Random): Stand[] {
    const { nodes, seats } = this.groundOf(kit, halt, from);
    const dealings = kit.own(Dealings);
    const free = sits ? seats.filter(({ amenity, berth }) => !dealings.isTaken(amenity, berth)) : [];
    const stands = this.chooseSeats(free, count, random).map(({ amenity, berth, mark }): Stand => {
      dealings.take(amenity, berth);
      return { mark, seat: amenity.berths[berth].seat, free: () => dealings.free(amenity, berth) };
    });
    while (stands.length < count) {
      const node =
        stands.length > 0
          ? this.nearestFree(nodes, stands[0].mark)
          : halt.end.room
            ? this.roomiest(nodes, random)
            : nodes.find(this.isFree);
      if (node) this.taken.add(node.key);
      stands.push(
        node ? { mark: node.mark, free: () => this.taken.delete(node.key) } : this.anywhere(kit, halt, from, random),
      );
    }
    return stands;
  }

  /** A place that is not kept for anyone. */
  anywhere({ role: { places }, mesh }: Kit, { end }: Halt, from: number, random: Random): Stand {
    const spots = end.room ? places.spotsOf(end.room, from) : [];
    return {
      mark: new Mark(
        mesh.navmesh,
        spots[Math.floor(random() * spots.length)] ?? end.spot ?? places.anywhere(random, from),
      ),
    };
  }

  private readonly isFree = ({ key, mark }: Node): boolean =>
    !this.taken.has(key) && this.kept.allows(mark.x, mark.y, mark.z);

  /** Of a few seats, the one with most room for the party and fewest strangers; then those beside it. */
  private chooseSeats(free: readonly Seat[], count: number, random: Random): Seat[] {
    let best: Seat[] = [];
    let least = Infinity;
    for (let look = 0; look < LOOKS && free.length > 0; look++) {
      const first = free[Math.floor(random() * free.length)];
      const cost = (seat: Seat): number =>
        apart(seat.mark, first.mark) + (seat.amenity === first.amenity ? 0 : SPREAD.party);
      const near = free
        .filter((seat) => apart(seat.mark, first.mark) <= SPREAD.party)
        .sort((a, b) => cost(a) - cost(b));
      const strangers = first.amenity.berths.length - near.filter(({ amenity }) => amenity === first.amenity).length;
      const drawback = 10 * Math.max(0, count - near.length) + Math.min(strangers, 5);
      if (drawback < least) [best, least] = [near.slice(0, count), drawback];
    }
    return best;
  }

  /** Of a few free places, the one with fewest people round it. */
  private roomiest(nodes: readonly Node[], random: Random): Node | undefined {
    let best: Node | undefined;
    let least = Infinity;
    for (let look = 0; look < LOOKS && least > 0; look++) {
      const start = Math.floor(random() * nodes.length);
      let step = 0;
      while (step < nodes.length && !this.isFree(nodes[(start + step) % nodes.length])) step++;
      if (step === nodes.length) break;
      const node = nodes[(start + step) % nodes.length];
      const company = AROUND.filter((by) => this.taken.has(node.key + by)).length;
      if (company < least) [best, least] = [node, company];
    }
    return best;
  }

  private nearestFree(nodes: readonly Node[], to: Mark): Node | undefined {
    let best: Node | undefined;
    for (const node of nodes)
      if ((!best || apart(node.mark, to) < apart(best.mark, to)) && apart(node.mark, to) > 0.5 && this.isFree(node))
        best = node;
    return best;
  }

  private groundOf(kit: Kit, halt: Halt, from: number): Ground {
    const { places, amenities } = kit.role;
    const { navmesh } = kit.mesh;
    const { room, spot, id } = halt.end;
    const middle = room ? places.spotsOf(room, from)[0] : spot;
    if (!middle) return { nodes: [], seats: [] };
    const part = navmesh.part[middle.site];
    return remembered(
      remembered(this.grounds, halt, () => new Map<number, Ground>()),
      part,
      () => {
        const z = heightAt(navmesh, middle);
        const ring = room?.ring;
        const isHere = (at: Spot): boolean =>
          navmesh.part[at.site] === part && Math.abs(heightAt(navmesh, at) - z) <= ON_LEVEL;
        const seats = amenities.flatMap((amenity) =>
          amenity.berths.flatMap(({ spot: by, seat }, berth): Seat | [] =>
            seat && isHere(by) && (ring ? ringContains(ring, ...seat.at) : amenity.id === id)
              ? { amenity, berth, mark: new Mark(navmesh, by) }
              : [],
          ),
        );
        const bySeats = amenities.flatMap(({ berths }) =>
          berths.flatMap(({ spot: by, seat }) => (seat && isHere(by) ? by : [])),
        );
        const isIn = (at: Spot): boolean =>
          isHere(at) &&
          (ring
            ? ringContains(ring, at.x, at.y)
            : apart(at, middle) > 0.6 && kit.mesh.isClearFrom(middle.site, middle.x, middle.y, at.x, at.y, at.site)) &&
          bySeats.every((seat) => apart(seat, at) > 0.6);
        const nodes = [
          ...nodesIn(navmesh, boundsOf(ring ?? [[middle.x, middle.y]], ring ? 0 : SPREAD.point), z),
        ].filter(({ mark }) => isIn(mark.spot));
        if (ring) return { nodes, seats };
        // The point itself has a key that no node of the grid has.
        const own = {
          key: keyOf(Math.round(middle.x / GRID.side), Math.round(middle.y / GRID.side), z) + 0.5,
          mark: new Mark(navmesh, middle),
        };
        return { nodes: [own, ...nodes.sort((a, b) => apart(a.mark, middle) - apart(b.mark, middle))], seats };
      },
    );
  }
}

/** The grid's nodes where one can stand out of the way: not on a stair, and not in a doorway. */
function* nodesIn(navmesh: Navmesh, { minX, minY, maxX, maxY }: Bounds, z: number): Generator<Node> {
  const { side, jitter } = GRID;
  const stride = Math.ceil(Math.sqrt(((maxX - minX) * (maxY - minY)) / side ** 2 / GRID.mostNodes));
  for (let row = Math.floor(minY / side); row * side <= maxY; row += stride) {
    for (let column = Math.floor(minX / side); column * side <= maxX; column += stride) {
      const [x, y] = [column, row].map((whole, axis) => whole * side + (jitter * seedOf(column, row, axis)) / 2 ** 31);
      const spot = navmesh.at([x, y], z);
      if (!spot || navmesh.surface(spot.site).flight) continue;
      const field = navmesh.clearanceAt(spot.site);
      const isInPassage = [0, 1, 2, 3].some((way) => {
        const [dx, dy] = [Math.cos, Math.sin].map((along) => (along((way * Math.PI) / 4) * ROOM.passage) / 2);
        const { edges } = navmesh.open(spot.site);
        return !edges.isClear(x, y, x + dx, y + dy) && !edges.isClear(x, y, x - dx, y - dy);
      });
      if (field.at(x, y) >= navmesh.radius + ROOM.toThings && !isInPassage)
        yield { key: keyOf(column, row, z), mark: new Mark(navmesh, spot) };
    }
  }
}
