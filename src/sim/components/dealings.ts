import { remembered } from "../../base/lists.js";
import type { Spot } from "../../world/terrain.js";
import type { Amenity, Berth } from "../demand/amenities.js";
import type { Component } from "./component.js";

export interface Claim {
  amenity: Amenity;
  berth: number;
}

/** What agents have to do with food, seats and signs. */
export class Dealings implements Component {
  readonly claims: (Claim | undefined)[] = [];
  /** The id of the food that each last went for. */
  readonly food: (string | undefined)[] = [];
  /** The way that a sign gave, last point first. */
  readonly directions: (Spot[] | undefined)[] = [];
  /** The tick at which each last read a sign. */
  readonly read: (Map<Amenity, number> | undefined)[] = [];
  /** The berths in use, by the amenity's id, which is the same for every body. */
  private readonly taken = new Map<string, Set<number>>();

  reset(entity: number): void {
    this.claims[entity] = this.food[entity] = this.directions[entity] = this.read[entity] = undefined;
  }

  freeBerths(amenity: Amenity): number[] {
    return [...amenity.berths.keys()].filter((berth) => !this.isTaken(amenity, berth));
  }

  /** A seat is then taken. Food serves any number. */
  claim(entity: number, claim: Claim): void {
    const { id, kind } = claim.amenity;
    this.clear(entity);
    this.claims[entity] = claim;
    if (kind === "food") this.food[entity] = id;
    else this.take(claim.amenity, claim.berth);
  }

  isTaken({ id }: Amenity, berth: number): boolean {
    return this.taken.get(id)?.has(berth) ?? false;
  }

  take({ id }: Amenity, berth: number): void {
    remembered(this.taken, id, () => new Set()).add(berth);
  }

  free({ id }: Amenity, berth: number): void {
    this.taken.get(id)?.delete(berth);
  }

  berthOf(entity: number): Berth | undefined {
    const claim = this.claims[entity];
    return claim?.amenity.berths[claim.berth];
  }

  clear(entity: number): void {
    const claim = this.claims[entity];
    if (claim) this.free(claim.amenity, claim.berth);
    this.claims[entity] = undefined;
  }
}
