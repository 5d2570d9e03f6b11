import type { AmenityKind, StreetAgent } from "../../brains/street/street-agent.js";
import { norm, wrapAngle } from "../../geometry/plane.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import type { Components } from "../components.js";
import type { FanSenses } from "../fan-walker.js";
import type { End } from "../places.js";
import type { Clock } from "../walker.js";
import type { Amenity, Berth } from "./amenities.js";
import type { Crowd } from "./crowd.js";
import type { Manners } from "./social-walker.js";
import { WayFinder } from "./way-finder.js";

export type EventName = "eat" | "sit" | "induced" | "sign";

/** What a population shares with the others of its run. */
export interface Street {
  crowd: Crowd;
  amenities: readonly Amenity[];
  entrances: readonly End[];
  /** How many have claimed each amenity, by its id, and which of its berths. */
  taken: Map<string, Set<number>>;
  log(entity: number, event: EventName, target: string): void;
}

/** What an agent has to do with amenities. */
export interface Dealings {
  claimed?: { amenity: Amenity; berth: number };
  food?: string;
  /** The way that a sign gave, last point first. */
  directions?: Spot[];
  /** The tick at which it last read each sign. */
  read?: Map<Amenity, number>;
}

const AT_SEAT = 0.45;
const MOST_LOOKED_AT = 12;
/** A sign gives the way to the first turn, and this many metres past it. */
const PAST_THE_TURN = 4;
const REREAD_AFTER = 30;
/** Seconds before a wanderer takes its own entrance for a way out. */
const LEAST_VISIT = 60;

/** An agent that also notices food, seats, signs and ways out. */
export class StreetWalker extends WayFinder implements StreetAgent {
  private readonly byKind: Record<Amenity["kind"], Amenity[]>;

  constructor(
    parts: Components,
    clock: Clock,
    senses: FanSenses,
    manners: Manners,
    private readonly street: Street,
  ) {
    super(parts, clock, senses, street.crowd, manners);
    const ofKind = (kind: string): Amenity[] =>
      street.amenities.filter((amenity) => amenity.kind === kind && amenity.berths.length > 0);
    this.byKind = { food: ofKind("food"), rest: ofKind("rest"), sign: ofKind("sign") };
  }

  get berth(): Berth | undefined {
    const claimed = this.parts.dealings[this.entity]?.claimed;
    return claimed?.amenity.berths[claimed.berth];
  }

  get atAmenity(): boolean {
    const claimed = this.parts.dealings[this.entity]?.claimed;
    if (!claimed || !this.aimAtAmenity()) return false;
    const isQueueing = claimed.amenity.kind === "food" && this.parts.stalled[this.entity] > 1;
    return (
      this.aimDistance <= Math.max(AT_SEAT, claimed.amenity.radius) + Number(isQueueing) && this.isInSight(this.aim)
    );
  }

  exists(kind: AmenityKind): boolean {
    return this.byKind[kind].length > 0;
  }

  claim(kind: AmenityKind): boolean {
    const free = this.byKind[kind].flatMap((amenity) => {
      const taken = this.street.taken.get(amenity.id);
      const berths = [...amenity.berths.keys()].filter((berth) => !taken?.has(berth));
      // On a lawn, not everyone makes for the near edge.
      const berth = berths[this.parts.serial[this.entity] % berths.length];
      return berths.length > 0 ? { amenity, berth, spot: amenity.berths[berth].spot } : [];
    });
    const found = this.nearestInSight(free);
    if (!found) return false;
    const { amenity, berth } = found;
    Object.assign(this.dealings(), { claimed: { amenity, berth } }, kind === "food" && { food: amenity.id });
    if (kind === "rest")
      this.street.taken.set(amenity.id, (this.street.taken.get(amenity.id) ?? new Set<number>()).add(berth));
    return true;
  }

  unclaim(): void {
    const dealings = this.parts.dealings[this.entity];
    if (!dealings?.claimed) return;
    this.street.taken.get(dealings.claimed.amenity.id)?.delete(dealings.claimed.berth);
    dealings.claimed = undefined;
  }

  override leave(): void {
    this.unclaim();
  }

  aimAtAmenity(): boolean {
    const spot = this.berth?.spot;
    if (spot) this.aimAt(spot.x, spot.y, spot.site);
    return spot !== undefined;
  }

  findExit(): boolean {
    const { parts, entity } = this;
    const identity = parts.identity[entity];
    const isOpen = ({ id }: End): boolean => id !== identity.from || this.age * this.tick > LEAST_VISIT;
    const exit = this.nearestInSight(
      this.street.entrances.flatMap((end) => (end.spot && isOpen(end) ? { ...end, spot: end.spot } : [])),
    );
    if (!exit) return false;
    parts.goalX[entity] = exit.spot.x;
    parts.goalY[entity] = exit.spot.y;
    parts.goalSite[entity] = exit.spot.site;
    parts.goalWidth[entity] = exit.width;
    identity.to = exit.id;
    return true;
  }

  note(event: "eat" | "sit" | "induced"): void {
    const { claimed, food } = this.dealings();
    this.street.log(
      this.entity,
      event,
      (event === "sit" ? claimed?.amenity.id : event === "eat" ? food : this.foodInView()) ?? "",
    );
  }

  aimBySign(fov: number): boolean {
    if (this.byKind.sign.length === 0) return false;
    this.readSign(fov);
    const dealings = this.dealings();
    const { directions } = dealings;
    if (!directions) return false;
    this.advanceAlong(directions);
    this.aimAtCorner(directions, 0.6);
    if (directions.length > 1 || this.aimDistance > 2 * this.stride) return true;
    dealings.directions = undefined;
    return false;
  }

  /** The id of the nearest agent that has food. */
  private foodInView(): string | undefined {
    const { parts, entity, crowd } = this;
    const near = [
      ...crowd.near.subarray(0, crowd.gather(entity, parts.x[entity], parts.y[entity], parts.z[entity], 4)),
    ];
    const carriers = near
      .filter((other) => parts.pose[other] > 1)
      .map((other) => ({ other, spot: { x: parts.x[other], y: parts.y[other] } }));
    return parts.identity[carriers.sort((a, b) => this.away(a.spot) - this.away(b.spot))[0]?.other]?.id;
  }

  private readSign(fov: number): void {
    const { parts, entity, clock } = this;
    const dealings = this.dealings();
    const isLegible = (sign: Amenity): boolean => {
      const { spot } = sign.berths[0];
      const bearing = Math.atan2(spot.y - parts.y[entity], spot.x - parts.x[entity]);
      const isFresh = (clock.ticks - (dealings.read?.get(sign) ?? -Infinity)) * this.tick > REREAD_AFTER;
      const applies = sign.to?.includes(parts.identity[entity].to) ?? true;
      return (
        applies && isFresh && this.away(spot) <= sign.radius && Math.abs(wrapAngle(bearing - this.heading)) <= fov / 2
      );
    };
    const found = this.nearestInSight(
      this.byKind.sign.filter(isLegible).map((sign) => ({ sign, spot: sign.berths[0].spot })),
    );
    if (!found) return;
    const { sign, spot } = found;
    dealings.read = (dealings.read ?? new Map<Amenity, number>()).set(sign, clock.ticks);
    const route = this.world
      .routes(this.body)
      .find(spot, { x: parts.goalX[entity], y: parts.goalY[entity], site: parts.goalSite[entity] });
    if (!route) return;
    const directions = [spot, route[0]];
    for (let i = 1, left = PAST_THE_TURN; i < route.length && left > 0; i++) {
      const [from, to] = [route[i - 1], route[i]];
      const length = norm(to.x - from.x, to.y - from.y);
      directions.push(left >= length ? to : this.partWay(from, to, left / length));
      left -= length;
    }
    dealings.directions = directions.reverse();
    this.street.log(entity, "sign", sign.id);
  }

  private dealings(): Dealings {
    this.parts.dealings[this.entity] ??= {};
    return this.parts.dealings[this.entity] as Dealings;
  }

  private away({ x, y }: { x: number; y: number }): number {
    return norm(x - this.parts.x[this.entity], y - this.parts.y[this.entity]);
  }

  private isInSight(spot: Spot): boolean {
    return this.sees(spot.x, spot.y, heightAt(this.navmesh, spot));
  }

  /** Among those that it could walk to. */
  private nearestInSight<T extends { spot: Spot }>(things: T[]): T | undefined {
    const { part } = this.navmesh;
    return things
      .filter(({ spot }) => part[spot.site] === part[this.parts.site[this.entity]])
      .sort((a, b) => this.away(a.spot) - this.away(b.spot))
      .slice(0, MOST_LOOKED_AT)
      .find(({ spot }) => this.isInSight(spot));
  }
}
