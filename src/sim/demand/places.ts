import { remembered, sum } from "../../base/lists.js";
import { error, type Problem } from "../../base/problems.js";
import { firstAbove, type Random } from "../../base/random.js";
import { coordinates, quote, rounded } from "../../base/words.js";
import { between, distance, distanceToEdge, type Point, regionContains, TURN } from "../../geometry/plane.js";
import type { SegmentIndex } from "../../geometry/segment-index.js";
import { type Body, headroom } from "../../scene/body.js";
import type { Plan } from "../../scene/plan.js";
import { ANYWHERE, type Ending, isByUse, type Position, ROOMS } from "../../scene/schema.js";
import { blocksFeet } from "../../scene/solids.js";
import { type Links, linksOf } from "../../world/links.js";
import { Navmesh } from "../../world/navmesh.js";
import { heightAt, type Spot, type Terrain } from "../../world/terrain.js";
import { ANY_END, type End } from "./end.js";
import { LandUses } from "./land-uses.js";
import { type Room, roomsOf } from "./rooms.js";

/** A point this near to the open floor counts as on it: doors are drawn on the outline. */
const ON_THE_EDGE = 0.02;
const SCATTER_TRIES = 30;
/** Where there are no entrances, a part this much smaller than the largest is taken for a sealed void. */
const LEAST_SHARE = 0.1;

/** Turns a scene's entrances and positions into spots where one kind of agent can stand. */
export class Places {
  readonly problems: Problem[] = [];
  readonly entrances: End[];
  /** The parts of the terrain that "anywhere" covers. */
  readonly publicParts: ReadonlySet<number>;
  /** Agents of the grid take no rides. */
  readonly links: Links | undefined;
  private uses: LandUses | undefined;
  private zones: End[] | undefined;
  private readonly areasUpTo = new Map<number, Float64Array>();

  constructor(
    readonly plan: Plan,
    readonly terrain: Terrain,
    readonly body: Body,
    /** By which land uses find the floor, where the terrain is of cells. */
    private readonly navmesh = (): Navmesh => terrain as Navmesh,
  ) {
    this.links = terrain instanceof Navmesh ? linksOf(plan, terrain) : undefined;
    this.entrances = plan.scene.entrances.map(({ id, at, width, weight }, i) => ({
      ...this.endAt(`entrances[${i}] ${quote(id)}`, at),
      id,
      width,
      weight,
    }));
    const entered = this.entrances.flatMap(({ spot }) => (spot ? terrain.part[spot.site] : []));
    const areas = this.partAreas();
    const largest = areas.reduce((most, area) => Math.max(most, area), 0);
    const starts =
      entered.length > 0 ? entered : [...areas.keys()].filter((part) => areas[part] >= LEAST_SHARE * largest);
    this.publicParts = new Set(starts.flatMap((part) => [...this.partsFrom(part)]));
    if (largest === 0)
      this.problems.unshift(
        error("floors have no room for an agent to stand. Check that the coordinates are in metres."),
      );
  }

  partAreas(): number[] {
    const areas: number[] = [];
    this.terrain.part.forEach((part, site) => {
      areas[part] = (areas[part] ?? 0) + this.terrain.area(site);
    });
    return areas;
  }

  /** The zones, weighted by their area. */
  get rooms(): End[] {
    this.zones ??= roomsOf(this.plan, this.terrain, this.body).map((room, i) => {
      const parts = [...this.publicParts, ...room.inside.keys()].map((part) => room.spotsIn(part));
      const spot = parts.find(({ length }) => length > 0)?.[0];
      return { id: room.id, label: `zones[${i}] ${quote(room.id)}`, spot, width: 1, weight: room.area, room };
    });
    return this.zones;
  }

  private get landUses(): LandUses {
    this.uses ??= new LandUses(this.plan, this.navmesh(), this.terrain, this.problems);
    return this.uses;
  }

  /** One end, or all that "rooms" stands for. Together those weigh as much as a plain entrance. */
  resolve(place: Ending, where: string): End[] {
    if (isByUse(place)) return this.landUses.withUse(place, where);
    if (typeof place !== "string") return [this.endAt(where, place)];
    const entrance = this.entrances.find(({ id }) => id === place);
    if (entrance || place === ANYWHERE) return [entrance ?? ANY_END];
    const zone = this.rooms.find(({ id }) => id === place);
    const site = !zone && this.plan.scene.places.length > 0 && this.landUses.named(place, where);
    if (site) return [site];
    if (zone && !zone.spot) this.problems.push(error(`${where}: ${zone.label} ${this.terrain.remedy}`));
    if (zone || place !== ROOMS) return [zone ? { ...zone, weight: 1 } : ANY_END];
    const open = this.rooms.filter(({ spot }) => spot && this.publicParts.has(this.partOf(spot)));
    const total = sum(open.map(({ weight }) => weight));
    return open.length > 0 ? open.map((end) => ({ ...end, weight: end.weight / total, isOptional: true })) : [ANY_END];
  }

  /** The parts that one can walk or ride to from a part, which is the first of them. */
  partsFrom(part: number): ReadonlySet<number> {
    return this.links?.partsFrom(part) ?? new Set([part]);
  }

  /** Whether one can get from one end to another. */
  joins(from: End, to: End): boolean {
    if (!from.spot || !to.spot) return true;
    const part = this.partOf(from.spot);
    return to.room ? this.spotsOf(to.room, part).length > 0 : this.partsFrom(part).has(this.partOf(to.spot));
  }

  /** Where in a room those from one part go. They would rather ride to its inside than walk to its edge. */
  spotsOf(room: Room, from: number): Spot[] {
    const parts = [...this.partsFrom(from)];
    const part = parts.find((each) => room.inside.has(each)) ?? parts.find((each) => room.spotsIn(each).length > 0);
    return room.spotsIn(part ?? from);
  }

  inScene(spot: Spot): number[] {
    return [
      ...this.plan.toScene([spot.x, spot.y]),
      ...(this.plan.surfaces.length > 1 ? [heightAt(this.terrain, spot)] : []),
    ];
  }

  partOf(spot: Spot): number {
    return this.terrain.part[spot.site];
  }

  /** A random point of the parts that one can go to from a part and come back from, or of all the public ones. */
  anywhere(random: Random, part = -1): Spot {
    const { terrain } = this;
    const upTo = remembered(this.areasUpTo, part, () => {
      let upToHere = 0;
      return Float64Array.from(terrain.part, (own, site) => {
        if (part < 0 ? this.publicParts.has(own) : this.partsFrom(part).has(own) && this.partsFrom(own).has(part))
          upToHere += terrain.area(site);
        return upToHere;
      });
    });
    return terrain.pointIn(firstAbove(upTo, random() * upTo[upTo.length - 1]), random);
  }

  /** A random point within half an entrance's width, in plain view of its middle. */
  scatter(middle: Spot, width: number, random: Random): Spot {
    const z = heightAt(this.terrain, middle);
    const { edges } = this.plan.footing(this.body).open(Math.max(0, this.plan.surfaceAt([middle.x, middle.y], z)));
    for (let tries = 0; width > 0 && tries < SCATTER_TRIES; tries++) {
      const [away, angle] = [(width / 2) * Math.sqrt(random()), TURN * random()];
      const spot = this.terrain.at([middle.x + away * Math.cos(angle), middle.y + away * Math.sin(angle)], z);
      const joined = spot && this.partOf(spot) === this.partOf(middle);
      if (joined && edges.isClear(middle.x, middle.y, spot.x, spot.y)) return spot;
    }
    return middle;
  }

  private endAt(where: string, position: Position): End {
    const label = `${where} at ${coordinates(position)}`;
    const found = this.standingRoom(position);
    if (typeof found === "string") this.problems.push(error(`${label} ${found}`, position));
    return { ...ANY_END, label, spot: typeof found === "string" ? undefined : found };
  }

  /** The spot for a position, or why there is none. */
  private standingRoom(position: Position): Spot | string {
    const { plan, terrain } = this;
    const point = plan.toLocal(position);
    const z = plan.heightOf(position);
    const index = plan.surfaceAt(point, z);
    if (index < 0)
      return `is at no floor's height. Give it one of ${plan.storeys.map(({ elevation }) => rounded(elevation)).join(", ")}, or leave out its third number.`;
    const surface = plan.surfaces[index];
    if (!surface.admits(this.body))
      return `is on ramps[${surface.flight?.index}], which ${surface.flight?.moving ? "moves" : "this body cannot use"}. Move it onto a floor.`;
    const cramped = terrain.remedy;
    const { edges } = plan.footing(this.body).open(index);
    if (edges.encloses(...point)) return terrain.nearest(point, z) ?? cramped;

    const fromEdge = distanceToEdge(surface.region, ...point);
    if (fromEdge > ON_THE_EDGE && !regionContains(surface.region, ...point))
      return `is ${rounded(fromEdge)} m outside the floor. Move it onto the floor.`;
    const solid = plan.solids.find(
      (each) =>
        blocksFeet(each, headroom(this.body), surface.height(...point)) && regionContains(each.footprint, ...point),
    );
    const inOuterWall = solid?.list === "walls" && fromEdge <= ON_THE_EDGE;
    const inside = this.stepOntoOpenFloor(edges, point, inOuterWall ? 1 : ON_THE_EDGE);
    if (inside) return terrain.nearest(inside, z) ?? cramped;
    if (!solid) return cramped;
    const kind = solid.list === "furniture" ? `, a ${plan.scene.furniture[solid.index].kind}` : "";
    return `is inside ${solid.list}[${solid.index}]${kind}. Move one of them.`;
  }

  private stepOntoOpenFloor(edges: SegmentIndex, point: Point, reach: number): Point | undefined {
    const [edge] = edges
      .near(...point, ...point, reach)
      .sort((a, b) => edges.distance(a, ...point) - edges.distance(b, ...point));
    if (edge === undefined || edges.distance(edge, ...point) > reach) return undefined;
    const [a, b] = [edges.start(edge), edges.end(edge)];
    const hair = 0.001 / distance(a, b);
    // Towards the edge's middle and to its left, where the floor is.
    const nearest = edges.nearestPoint(edge, ...point);
    const middle = between(a, b, 0.5);
    const [x, y] = between(nearest, middle, 0.004 / Math.max(0.004, distance(nearest, middle)));
    return [x - (b[1] - a[1]) * hair, y + (b[0] - a[0]) * hair];
  }
}
