import type { AmenityKind, PlaceSense, Senses } from "../../brains/senses.js";
import { norm } from "../../geometry/plane.js";
import { Pose } from "../../scene/pose.js";
import { heightAt } from "../../world/terrain.js";
import { Dealings } from "../components/dealings.js";
import { Route } from "../components/route.js";
import type { Components } from "../components/store.js";
import { Urge } from "../components/urge.js";
import type { Cursor } from "../cursor.js";
import type { Amenity } from "../demand/amenities.js";
import type { End } from "../demand/end.js";
import type { Kit } from "../kit.js";
import { type Aiming, aimOf } from "./aim.js";
import { type Eyes, eyesOf } from "./eyes.js";
import { lookingFor, type NearestInSight } from "./in-sight.js";
import { signReading } from "./signs.js";

const AT_SEAT = 0.45;
/** Seconds before a wanderer takes its own entrance for a way out. */
const LEAST_VISIT = 60;
const FOOD_SEEN_WITHIN = 4;
const FOOD_POSES = { none: 0, carried: Pose.Carrying, eating: Pose.Eating };

/** Noticing food, seats, signs and ways out. */
class Noticing implements PlaceSense {
  readonly aimBySign: (fov: number) => boolean;
  private readonly agent: Cursor;
  private readonly parts: Components;
  private readonly dealings: Dealings;
  private readonly aim: Aiming;
  private readonly nearestInSight: NearestInSight;
  private readonly byKind: Record<AmenityKind, Amenity[]>;

  constructor(
    private readonly kit: Kit,
    private readonly eyes: Eyes,
  ) {
    this.agent = kit.agent;
    this.parts = kit.stage.parts;
    this.dealings = kit.own(Dealings);
    this.aim = kit.get(aimOf);
    this.nearestInSight = lookingFor(kit, eyes);
    this.aimBySign = signReading(kit, this.nearestInSight);
    const ofKind = (kind: AmenityKind): Amenity[] =>
      kit.role.amenities.filter((amenity) => amenity.kind === kind && amenity.berths.length > 0);
    this.byKind = { food: ofKind("food"), rest: ofKind("rest") };
  }

  get sits(): boolean {
    return (this.parts.manner.pose[this.agent.entity] & Pose.Sitting) !== 0;
  }

  set sits(on: boolean) {
    this.parts.manner.pose[this.agent.entity] = FOOD_POSES[this.food] | (on ? Pose.Sitting : 0);
  }

  get food(): PlaceSense["food"] {
    const pose = this.parts.manner.pose[this.agent.entity];
    return pose & Pose.Eating ? "eating" : pose & Pose.Carrying ? "carried" : "none";
  }

  set food(state: PlaceSense["food"]) {
    this.parts.manner.pose[this.agent.entity] = FOOD_POSES[state] | (this.sits ? Pose.Sitting : 0);
  }

  get lingers(): boolean {
    return this.parts.manner.lingers[this.agent.entity] === 1;
  }

  set lingers(on: boolean) {
    this.parts.manner.lingers[this.agent.entity] = Number(on);
  }

  get isThere(): boolean {
    const { entity } = this.agent;
    const amenity = this.dealings.claims[entity]?.amenity;
    if (!amenity || !this.aimAtClaim()) return false;
    const isQueueing = amenity.kind === "food" && (this.parts.find(Urge)?.stalled[entity] ?? 0) > 1;
    return (
      this.aim.distance <= Math.max(AT_SEAT, amenity.radius) + Number(isQueueing) &&
      this.eyes.seeSpot(entity, this.aim.spot)
    );
  }

  exists(kind: AmenityKind): boolean {
    return this.byKind[kind].length > 0;
  }

  claim(kind: AmenityKind): boolean {
    const { entity } = this.agent;
    const free = this.byKind[kind].flatMap((amenity) => {
      const berths = this.dealings.freeBerths(amenity);
      // On a lawn, not everyone makes for the near edge.
      const berth = berths[this.parts.life.serial[entity] % berths.length];
      return berths.length > 0 ? { amenity, berth, spot: amenity.berths[berth].spot } : [];
    });
    const found = this.nearestInSight(free);
    if (found) this.dealings.claim(entity, found);
    return found !== undefined;
  }

  unclaim(): void {
    this.dealings.clear(this.agent.entity);
  }

  aimAtClaim(): boolean {
    const spot = this.dealings.berthOf(this.agent.entity)?.spot;
    if (spot) this.aim.at(spot.x, spot.y, spot.site);
    return spot !== undefined;
  }

  findExit(): boolean {
    const { entity, age, tick } = this.agent;
    const identity = this.parts.life.identity[entity];
    const isOpen = ({ id }: End): boolean => id !== identity.from || age * tick > LEAST_VISIT;
    const exit = this.nearestInSight(
      this.kit.role.places.entrances.flatMap((end) => (end.spot && isOpen(end) ? { ...end, spot: end.spot } : [])),
    );
    if (!exit) return false;
    this.parts.goal.set(entity, exit.spot, heightAt(this.kit.mesh.navmesh, exit.spot), exit.width);
    this.parts.find(Route)?.reset(entity);
    identity.to = exit.id;
    return true;
  }

  note(event: "eat" | "sit" | "induced"): void {
    const { entity } = this.agent;
    const { claims, food } = this.dealings;
    const target = event === "sit" ? claims[entity]?.amenity.id : event === "eat" ? food[entity] : this.foodCarrier();
    for (const observer of this.kit.stage.observers) observer.happened?.(entity, event, target ?? "");
  }

  /** The id of the nearest agent that has food. */
  private foodCarrier(): string | undefined {
    const { crowd } = this.kit.stage;
    if (!crowd) return undefined;
    const { entity } = this.agent;
    const { x, y, z } = this.parts.motion;
    const away = (other: number): number => norm(x[other] - x[entity], y[other] - y[entity]);
    const [nearest] = [
      ...crowd.near.subarray(0, crowd.gather(entity, x[entity], y[entity], z[entity], FOOD_SEEN_WITHIN)),
    ]
      .filter((other) => this.parts.manner.pose[other] & (Pose.Carrying | Pose.Eating))
      .sort((a, b) => away(a) - away(b));
    return this.parts.life.identity[nearest]?.id;
  }
}

export async function places(kit: Kit): Promise<Senses["places"]> {
  return { aim: kit.get(aimOf), places: new Noticing(kit, await kit.get(eyesOf)) };
}
