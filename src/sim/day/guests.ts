import { rounded } from "../../base/words.js";
import { norm } from "../../geometry/plane.js";
import { heightAt, type Spot } from "../../world/terrain.js";
import { Company } from "../components/company.js";
import { type Host, Journey } from "../components/journey.js";
import { Doing, type Manner } from "../components/manner.js";
import type { Motion } from "../components/motion.js";
import { Skirting } from "../components/skirting.js";
import { SAME_LEVEL } from "../crowd.js";
import type { Kit, Stage } from "../kit.js";
import type { StageKind } from "../observer.js";
import type { Mark } from "./mark.js";
import { type Usher, usherOf } from "./usher.js";

/** One who stands is content within these metres of its place: on getting there, and once it has been edged aside. */
const CONTENT = { arriving: 0.08, resting: 0.25 };

/** What services, rides and places to stay can do with the people who come to them. */
export class Guests {
  readonly journey: Journey;
  readonly motion: Motion;
  readonly manner: Manner;
  private readonly company: Company | undefined;
  private readonly ushers: Usher[] = [];

  /** `kits` are by population. */
  constructor(
    readonly stage: Stage,
    readonly kits: readonly Kit[],
  ) {
    this.journey = stage.parts.use(Journey);
    this.company = stage.parts.find(Company);
    this.motion = stage.parts.motion;
    this.manner = stage.parts.manner;
  }

  get now(): number {
    return this.stage.clock.ticks * this.stage.clock.tick;
  }

  kitOf(entity: number): Kit {
    return this.kits[this.stage.parts.life.population[entity]];
  }

  usherOf(entity: number): Usher {
    const population = this.stage.parts.life.population[entity];
    this.ushers[population] ??= this.kits[population].get(usherOf);
    return this.ushers[population];
  }

  spotFor(entity: number, mark: Mark): Spot | undefined {
    return mark.on(this.kitOf(entity).mesh.navmesh);
  }

  /** The metres to a spot in plan, if it is within `most` and nothing is between; otherwise Infinity. */
  reach(entity: number, to: Spot, most: number): number {
    const away = norm(to.x - this.motion.x[entity], to.y - this.motion.y[entity]);
    return away <= most && this.kitOf(entity).mesh.isClearTo(entity, to.x, to.y, to.site) ? away : Infinity;
  }

  /** In a straight line; Infinity on another floor. */
  distanceTo(entity: number, { x, y, z }: Pick<Mark, "x" | "y" | "z">): number {
    const { motion } = this;
    return Math.abs(z - motion.z[entity]) > SAME_LEVEL ? Infinity : norm(x - motion.x[entity], y - motion.y[entity]);
  }

  admit(entity: number, host: Host | undefined): void {
    this.journey.host[entity] = host;
    this.journey.arrivedAt[entity] = this.journey.startedAt[entity] = Number.NaN;
  }

  /** Has its own brain walk it to a spot. Unless that is the end of its journey, it does not leave there. */
  send(entity: number, to: Spot, width = 0, isEnd = false): void {
    const { goal } = this.stage.parts;
    this.stopSkirting(entity);
    goal.set(entity, to, heightAt(this.kitOf(entity).mesh.navmesh, to), width);
    goal.isPassing[entity] = Number(!isEnd);
    this.usherOf(entity).release(entity);
  }

  /** Takes it over from its brain, or from its party. With `forParty`, a host may still take it in turn. */
  take(entity: number, doing: Doing, words: string, forParty = false): void {
    if (this.company) this.company.isHeld[entity] = Number(forParty);
    if (!this.manner.isLed[entity] || doing === Doing.Riding) this.usherOf(entity).release(entity);
    this.stopSkirting(entity);
    this.manner.isLed[entity] = 1;
    this.manner.lingers[entity] = 0;
    this.manner.doing[entity] = doing;
    this.stage.parts.mind.rule[entity] = words;
  }

  giveBack(entity: number): void {
    if (this.manner.isLed[entity]) this.usherOf(entity).release(entity);
    if (this.company) this.company.isHeld[entity] = 0;
    this.manner.isLed[entity] = 0;
    this.manner.doing[entity] = Doing.Walking;
  }

  /** Leads it to a spot for this tick, or has it stand there. Returns whether it stands. */
  keepAt(entity: number, to: Spot | undefined): boolean {
    const { x, y, lastX, lastY } = this.motion;
    const usher = this.usherOf(entity);
    const stood = x[entity] === lastX[entity] && y[entity] === lastY[entity];
    const away = to ? norm(to.x - x[entity], to.y - y[entity]) : 0;
    const stands = !to || away <= (stood ? CONTENT.resting : CONTENT.arriving) || usher.isAside(entity);
    if (stands) usher.rest(entity);
    else usher.lead(entity, to);
    return stands;
  }

  face(entity: number, dx: number, dy: number): void {
    const length = norm(dx, dy);
    if (length === 0) return;
    this.motion.headX[entity] = dx / length;
    this.motion.headY[entity] = dy / length;
  }

  /** Ends what its host did with it, tells the observers, and has its next step planned. */
  finish(entity: number, kind: StageKind, target: string): void {
    const { journey, stage } = this;
    const isRide = kind === "lift" || kind === "escalator" || kind === "travelator";
    const stageNumber = ++journey.stages[entity];
    for (const observer of stage.observers)
      observer.staged?.(entity, {
        id: stage.parts.life.identity[entity].id,
        stage: stageNumber,
        target,
        arrive: rounded(journey.arrivedAt[entity], 6),
        start: Number.isNaN(journey.startedAt[entity]) ? undefined : rounded(journey.startedAt[entity], 6),
        end: rounded(this.now, 6),
        kind,
        population: stage.parts.life.population[entity],
      });
    journey.ride[entity] = isRide ? journey.ride[entity] + 1 : 0;
    if (!isRide) journey.leg[entity]++;
    this.sendOn(entity);
    if (isRide || kind === "service") this.usherOf(entity).letOut(entity);
  }

  /** Gives it back to its brain, and has its next step planned. */
  sendOn(entity: number): void {
    this.giveBack(entity);
    this.journey.heldFor[entity] = 0;
    this.stopSkirting(entity);
    this.stage.parts.find(Skirting)?.reset(entity);
    this.journey.host[entity] = undefined;
    this.journey.unplanned.add(entity);
  }

  private stopSkirting(entity: number): void {
    const { parts } = this.stage;
    parts.find(Skirting)?.restore(entity, parts.goal);
  }
}

/** Takes an agent out of a list, and says whether it was in it. */
export function without(list: number[], entity: number): boolean {
  const at = list.indexOf(entity);
  if (at >= 0) list.splice(at, 1);
  return at >= 0;
}
