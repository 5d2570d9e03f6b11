import { Company } from "../components/company.js";
import type { DrawnStop, Halt } from "../demand/itinerary.js";
import type { Eyes } from "../senses/eyes.js";
import { Desk } from "./desk.js";
import { IN_VIEW } from "./line.js";
import type { Premises } from "./premises.js";

/** Seconds between looks, and those that another line must save. */
const LOOKS = { every: 1.5, worth: 1.5 };

/** Choosing among a service's lines, or among services, by the shortest wait in sight. */
export class LineChoice {
  /** `eyes` are by population, for those who choose among services. */
  constructor(
    private readonly premises: Premises,
    private readonly eyes: readonly (Eyes | undefined)[],
  ) {}

  /** Sends an agent to a line of the service that it drew. It changes once it sees a better one. */
  begin(entity: number): void {
    const { premises } = this;
    const { halt } = this.stopOf(entity);
    const theirs = this.deskOfParty(entity);
    let best = theirs ?? premises.desks[halt.service][0];
    for (const desk of theirs ? [] : premises.desks[halt.service])
      if (this.cost(entity, desk) < this.cost(entity, best)) best = desk;
    best.expect(entity);
  }

  /** Lets those who are on their way look again. */
  reconsider(): void {
    const { desks, guests } = this.premises;
    for (const own of desks) {
      for (const desk of own) {
        desk.line.reconsider(LOOKS.every, (entity) => {
          if (own.length === 1 && !this.stopOf(entity).byQueue) return desk.line;
          const better = this.deskOfParty(entity) ?? this.betterThan(entity, desk);
          guests.admit(entity, better);
          return better.line;
        });
      }
    }
  }

  private stopOf(entity: number): DrawnStop {
    return this.premises.guests.journey.legOf(entity).stop as DrawnStop;
  }

  /** A party goes where its foremost member does. */
  private deskOfParty(entity: number): Desk | undefined {
    const { journey, stage } = this.premises.guests;
    for (const other of stage.parts.find(Company)?.party[entity] ?? []) {
      const host = journey.host[other];
      if (other === entity) return undefined;
      if (journey.leg[other] === journey.leg[entity] && host instanceof Desk) return host;
    }
    return undefined;
  }

  private betterThan(entity: number, present: Desk): Desk {
    const { premises } = this;
    const { guests } = premises;
    const stop = this.stopOf(entity);
    const { part } = guests.kitOf(entity).mesh.navmesh;
    let [best, halt, least]: [Desk, Halt, number] = [present, stop.halt, this.cost(entity, present) - LOOKS.worth];
    for (const option of stop.byQueue ? stop.halts : [stop.halt]) {
      if (option.weight === 0 || !option.end.spot || part[option.end.spot.site] !== part[guests.motion.site[entity]])
        continue;
      for (const desk of premises.desks[option.service]) {
        const cost = desk === present ? Infinity : this.cost(entity, desk);
        if (cost >= least || guests.distanceTo(entity, desk.line.tail) > IN_VIEW) continue;
        // Of a line that it cannot see, it knows nothing.
        if (option === stop.halt || this.sees(entity, desk)) [best, halt, least] = [desk, option, cost];
      }
    }
    if (halt !== stop.halt && !this.sees(entity, present) && best.waitFor(entity) > 0) return present;
    stop.halt = halt;
    return best;
  }

  private sees(entity: number, { line }: Desk): boolean {
    const eyes = this.eyes[this.premises.guests.stage.parts.life.population[entity]];
    return [line.tail, line.path.marks[0]].some(({ x, y, z }) => eyes?.see(entity, x, y, z));
  }

  /** The seconds until it would be served. */
  private cost(entity: number, desk: Desk): number {
    const { motion, stage } = this.premises.guests;
    const { mark } = desk.servers[0];
    const side =
      (motion.x[entity] - mark.x) * Math.cos(desk.facing) + (motion.y[entity] - mark.y) * Math.sin(desk.facing);
    if (desk.opposite && side < 0) return Infinity;
    return (desk.line.metresToHead(entity) * stage.clock.tick) / motion.stride[entity] + desk.waitFor(entity);
  }
}
