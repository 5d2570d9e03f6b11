import { createWorld } from "bitecs";
import { InputError, type Problem, throwIfErrors } from "../base/problems.js";
import { DEFAULT_SEED, MAX_SEED } from "../base/random.js";
import { quote } from "../base/words.js";
import type { AnyBrain } from "../brains/brain.js";
import { BRAINS } from "../brains/list.js";
import { footingKey } from "../scene/body.js";
import type { Scene } from "../scene/schema.js";
import { ticksUntil } from "../scene/time.js";
import type { World } from "../world/world.js";
import { Components } from "./components/store.js";
import { Crowd } from "./crowd.js";
import { WALKING_ON } from "./day/belt.js";
import { dayOf, goesInCompany } from "./day/day.js";
import { cast } from "./demand/cast.js";
import { freeNumbers } from "./demand/identity.js";
import type { Role } from "./demand/role.js";
import { Gaze } from "./gaze.js";
import type { Stage } from "./kit.js";
import type { State } from "./state.js";
import { arrive } from "./systems/arrive.js";
import { perceiveAndDecide } from "./systems/decide.js";
import { giveWay, makeRoom } from "./systems/give-way.js";
import { passIdleTime } from "./systems/idle.js";
import { indexNeighbours } from "./systems/index-neighbours.js";
import { keepPace } from "./systems/keep-pace.js";
import { CATCHING_UP, keepTogether } from "./systems/keep-together.js";
import { lead } from "./systems/lead.js";
import { move } from "./systems/move.js";
import { planJourneys } from "./systems/plan-journeys.js";
import { record } from "./systems/record.js";
import { release } from "./systems/release.js";
import { report, retire } from "./systems/retire.js";
import { ride } from "./systems/ride.js";
import { serve } from "./systems/serve.js";
import { skirtLines } from "./systems/skirt-lines.js";
import { takeTurns } from "./systems/take-turns.js";
import { weave } from "./systems/weave.js";
import { CountingLines, Counts } from "./tallies/counts.js";
import { musterTroops, noticesPeople } from "./troop.js";

export interface Pacing {
  /** Called now and then with the share of the work that is done. */
  onProgress?: (share: number) => void;
  /** Stops the work: its promise is then rejected. */
  signal?: AbortSignal;
}

/** Milliseconds of work between chances for progress reports and signals. */
const SLICE = 200;

/** With what a travelator adds, and the haste of those who catch up with their party. */
function longestStepOf(role: Role, { ramps, tick }: Scene): number {
  const own = role.gait.longestStep;
  const carried = ramps.reduce((most, { moving = 0 }) => Math.max(most, moving * tick), 0);
  return Math.max(goesInCompany(role) ? CATCHING_UP * own : own, carried > 0 ? carried + WALKING_ON * own : 0);
}

export class Simulation {
  readonly lastTick: number;

  /** `scene` may differ from the world's own in its populations and timing, but not in its geometry. */
  static async create(
    world: World,
    scene: Scene,
    seed = DEFAULT_SEED,
    brains: readonly AnyBrain[] = BRAINS,
  ): Promise<Simulation> {
    if (!Number.isInteger(seed) || seed < 0 || seed > MAX_SEED) {
      throw new InputError(`the seed is ${quote(seed)}. It must be a whole number from 0 to ${MAX_SEED}.`);
    }
    const { plan } = world;
    const { roles, points, problems } = cast(world, scene, brains);
    throwIfErrors(problems);

    const clock = { ticks: 0, tick: scene.tick };
    const parts = new Components(Math.max(0, ...roles.map(({ brain }) => brain.memory ?? 0)));
    const bodies = roles.map(({ body }) => body);
    const longest = Math.max(0, ...roles.map((role) => longestStepOf(role, scene)));
    const widest = Math.max(0, ...bodies.map(({ radius }) => radius));
    const crowd = roles.some(noticesPeople) ? new Crowd(parts, clock, widest, longest) : undefined;
    const stage: Stage = { world, clock, parts, bodies, crowd, observers: [], gaze: new Gaze(parts.motion, clock) };
    const troops = await musterTroops(stage, roles, seed);
    const longestStep = Math.max(scene.grid, longest);
    const lines = world.keep(
      `counting ${longestStep} ${bodies.map(footingKey)}`,
      () => new CountingLines(plan, longestStep, bodies),
    );
    return new Simulation(world, problems, {
      ...stage,
      scene,
      plan,
      seed,
      troops,
      day: await dayOf(
        stage,
        scene,
        troops.map(({ kit }) => kit),
        points,
      ),
      entities: createWorld(),
      counts: new Counts(plan.lattice, lines),
      totals: { agents: 0, arrived: 0, expired: 0, steps: 0 },
      freeNumbers: freeNumbers(scene),
      warmupTicks: ticksUntil(scene.warmup, scene.tick),
    });
  }

  private constructor(
    readonly world: World,
    readonly warnings: readonly Problem[],
    readonly state: State,
  ) {
    this.lastTick = ticksUntil(state.scene.duration, state.scene.tick);
  }

  get done(): boolean {
    return this.state.clock.ticks >= this.lastTick;
  }

  step(): void {
    const { state } = this;
    indexNeighbours(state);
    release(state);
    planJourneys(state);
    skirtLines(state);
    keepPace(state);
    takeTurns(state);
    arrive(state);
    ride(state);
    makeRoom(state);
    lead(state);
    keepTogether(state);
    perceiveAndDecide(state);
    weave(state);
    giveWay(state);
    move(state);
    serve(state);
    record(state);
    retire(state);
    for (const observer of state.observers) observer.ticked?.();
  }

  /** Runs to the end, or to a given tick, and reports the agents that are still walking. */
  async run({ onProgress, signal }: Pacing = {}, until = this.lastTick): Promise<void> {
    const { state } = this;
    for (let pauseAt = performance.now() + SLICE; state.clock.ticks < until; ) {
      signal?.throwIfAborted();
      passIdleTime(state, until - 1);
      this.step();
      if (performance.now() < pauseAt) continue;
      onProgress?.(state.clock.ticks / until);
      await new Promise((resume) => setTimeout(resume));
      pauseAt = performance.now() + SLICE;
    }
    for (const troop of state.troops) for (const entity of troop.members) report(state, troop, entity, "walking");
  }
}
