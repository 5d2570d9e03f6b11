import { InputError } from "../base/problems.js";
import { VERSION } from "../base/version.js";
import { rounded } from "../base/words.js";
import type { ParamValues } from "../brains/params.js";
import { type Body, resolveBody } from "../scene/body.js";
import type { Plan } from "../scene/plan.js";
import type { EventName, Observer } from "../sim/observer.js";
import type { Simulation } from "../sim/simulation.js";
import type { State } from "../sim/state.js";
import { CumulativeIsovists, type Exploration } from "../sim/tallies/exploration.js";
import { secondsNow } from "./trajectories.js";

export interface Summary {
  scene: string;
  /** The release of Vistawalk. */
  version: string;
  seed: number;
  agents: number;
  arrived: number;
  expired: number;
  /** Still in the scene, whatever they are doing. */
  walking: number;
  /** Ticks lived, summed over all agents. */
  steps: number;
  /** If asked for: the share of zones entered, and the mean share of the floor that an agent could have seen. */
  coverage?: number;
  cumulativeIsovist?: number;
  /** How many finished lives that mean is of. With none, it is of those still walking. */
  wholeLives?: number;
  duration: number;
  warmup: number;
  tick: number;
  grid: number;
  populations: {
    name?: string;
    brain: string;
    params: ParamValues;
    body: Body;
    rate?: number;
    perHour?: number;
    lifetime?: number;
    trips?: number;
  }[];
}

export interface CellPlace {
  x: number;
  y: number;
  /** From 0, the lowest; and that storey's elevation. */
  storey: number;
  z: number;
}

export function cellPlace(plan: Plan, node: number): CellPlace {
  const [x, y, storey] = plan.fromSheet([plan.lattice.x(node), plan.lattice.y(node)]);
  return { x: rounded(x, 6), y: rounded(y, 6), storey, z: plan.storeys[storey].elevation };
}

export interface Stay {
  /** Person-seconds. */
  standing: number;
  sitting: number;
  /** The mean number of people to a square metre. */
  density: number;
}

export interface CellCount extends Stay, CellPlace {
  count: number;
}

export interface GateCount {
  id: string;
  count: number;
  /** Crossings to the left and right, seen from the gate's `from` end. */
  leftwards: number;
  rightwards: number;
}

export interface ZoneCount extends Stay {
  id: string;
  count: number;
}

/** Starts what a run needs for its summary, and returns the function that gives it. Call it before adding observers. */
export function summariser({ world, state }: Simulation, { coverage, cumulativeIsovist }: Exploration): () => Summary {
  const { zones } = state.counts;
  if (coverage && zones.length === 0) {
    throw new InputError(
      'coverage is the share of zones visited, but the scene has no "zones". Add some, or leave it out.',
    );
  }
  const isovists = cumulativeIsovist ? new CumulativeIsovists(world, state) : undefined;
  if (isovists) state.observers.push(isovists);
  return () => ({
    ...summaryOf(state),
    ...(coverage && { coverage: zones.filter((count) => count > 0).length / zones.length }),
    ...(isovists && { cumulativeIsovist: isovists.mean, wholeLives: isovists.wholeLives }),
  });
}

function summaryOf(state: State): Summary {
  const { scene, seed, totals, troops } = state;
  const { agents, arrived, expired, steps } = totals;
  return {
    scene: scene.name,
    version: VERSION,
    seed,
    agents,
    arrived,
    expired,
    walking: agents - arrived - expired,
    steps,
    duration: secondsNow(state),
    warmup: scene.warmup,
    tick: scene.tick,
    grid: scene.grid,
    populations: troops.map(({ brain, params, body, population: { name, rate, perHour, lifetime, trips } }) => ({
      name,
      brain: brain.name,
      params,
      body,
      rate,
      perHour,
      lifetime,
      trips: trips?.length,
    })),
  };
}

function stayIn(
  { counts, clock, warmupTicks, scene }: State,
  total: (tally: Uint32Array) => number,
  cells: number,
): Stay {
  const exposure = (clock.ticks - warmupTicks) * cells * scene.grid ** 2;
  return {
    standing: rounded(total(counts.standing) * clock.tick, 6),
    sitting: rounded(total(counts.sitting) * clock.tick, 6),
    density: exposure > 0 ? rounded(total(counts.present) / exposure, 6) : 0,
  };
}

/** Every cell whose centre is on the open floor, and any other that was entered. */
export function* cellCounts(state: State): Generator<CellCount> {
  const { plan, counts } = state;
  const { lattice } = plan;
  const onFloor = lattice.mask(plan.openFloor(resolveBody()).region);
  for (let node = 0; node < onFloor.length; node++) {
    if (!onFloor[node] && counts.cells[node] === 0) continue;
    const { x, y, storey, z } = cellPlace(plan, node);
    const { standing, sitting, density } = stayIn(state, (tally) => tally[node], 1);
    yield { x, y, storey, z, count: counts.cells[node], standing, sitting, density };
  }
}

export function gateCounts({ scene, counts: { leftwards, rightwards } }: State): GateCount[] {
  return scene.gates.map(({ id }, i) => ({
    id,
    count: leftwards[i] + rightwards[i],
    leftwards: leftwards[i],
    rightwards: rightwards[i],
  }));
}

/** Time and density are those of the cells whose centres are in the zone. */
export function zoneCounts(state: State): ZoneCount[] {
  const { scene, counts, plan } = state;
  const onFloor = scene.zones.length > 0 ? plan.lattice.mask(plan.openFloor(resolveBody()).region) : [];
  return scene.zones.map(({ id, outline }, i) => {
    const nodes = plan.lattice.nodesIn(plan.allToSheet(outline));
    return {
      id,
      count: counts.zones[i],
      ...stayIn(
        state,
        (tally) => nodes.reduce((sum, node) => sum + tally[node], 0),
        nodes.filter((node) => onFloor[node]).length,
      ),
    };
  });
}

export interface RunEvent {
  t: number;
  id: string;
  event: EventName;
  /** The attractor or seat; for "induced", the agent that had the food. */
  target: string;
}

export function eachEvent(state: State, visit: (event: RunEvent) => void): Observer {
  return {
    happened: (entity, event, target) =>
      visit({ t: secondsNow(state), id: state.parts.life.identity[entity].id, event, target }),
  };
}
