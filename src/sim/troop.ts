import { type AnyBrain, needsOf, walksOnCells } from "../brains/brain.js";
import { forBrain } from "../brains/params.js";
import type { Agent, Need } from "../brains/senses.js";
import { cellTerrainOf } from "../graph/cell-terrain.js";
import { ticksUntil } from "../scene/time.js";
import { Pace } from "./components/pace.js";
import { Yielding } from "./components/yielding.js";
import type { Cursor } from "./cursor.js";
import { goesInCompany } from "./day/day.js";
import type { Departure } from "./demand/demand.js";
import type { Role } from "./demand/role.js";
import { Kit, type Stage } from "./kit.js";
import { GridLegs } from "./legs/grid-legs.js";
import type { Legs } from "./legs/legs.js";
import { MeshLegs } from "./legs/mesh-legs.js";
import { withSenses } from "./senses/compose.js";
import { type Neighbours, neighboursOf } from "./senses/people.js";

/** A population in a running simulation. The object is also the component that tags its members. */
export interface Troop extends Role {
  readonly index: number;
  readonly kit: Kit;
  readonly agent: Cursor & Agent<Need>;
  /** The parameters, as the brain takes them. */
  readonly values: Parameters<AnyBrain["decide"]>[1];
  /** There if its agents notice people. */
  readonly neighbours: Neighbours | undefined;
  readonly lifetimeTicks: number;
  readonly departures: Generator<Departure, undefined>;
  upcoming: Departure | undefined;
  /** Departures that are due, but for which there was no room. */
  waiting: Departure[];
  members: readonly number[];
  /** The members, in the order in which they act in this tick. */
  turns: readonly number[];
}

export function noticesPeople({ brain, avoids }: Role): boolean {
  return needsOf(brain).includes("people") || (avoids && !walksOnCells(brain));
}

/** Gives each population the legs and senses that its brain asks for, and builds no others. */
export async function musterTroops(stage: Stage, roles: readonly Role[], seed: number): Promise<Troop[]> {
  const { world, parts, clock, crowd } = stage;
  let occupied: Uint8Array | undefined;
  const legsFor = async ({ brain, body, gait, avoids }: Role): Promise<Legs> => {
    if (!walksOnCells(brain))
      return new MeshLegs(
        parts,
        world.navmesh(body),
        await world.groundRays(body),
        body.radius,
        avoids ? crowd : undefined,
      );
    if (avoids) occupied ??= new Uint8Array(world.plan.lattice.size);
    return new GridLegs(parts, cellTerrainOf(world, body), gait.longestStep, avoids ? occupied : undefined);
  };

  const troops: Troop[] = [];
  for (const [index, role] of roles.entries()) {
    const { brain, population } = role;
    // The two engines of rays load side by side.
    const usesEyes = noticesPeople(role) || needsOf(brain).includes("fans");
    const [legs] = await Promise.all([legsFor(role), usesEyes && world.eyeRays()]);
    const kit = new Kit(stage, role, legs);
    if (noticesPeople(role)) kit.own(Yielding);
    if (legs instanceof MeshLegs && (legs.navmesh.hasStairs || goesInCompany(role))) kit.own(Pace);
    const given = forBrain(brain.params ?? {}, role.params);
    const departures = role.demand.departures(seed, index, clock.tick);
    troops.push({
      ...role,
      index,
      kit,
      agent: await withSenses(kit),
      values: brain.prepare?.(given) ?? given,
      neighbours: noticesPeople(role) ? await kit.get(neighboursOf) : undefined,
      lifetimeTicks: ticksUntil(population.lifetime ?? Infinity, clock.tick),
      departures,
      upcoming: departures.next().value,
      waiting: [],
      members: [],
      turns: [],
    });
  }
  return troops;
}
