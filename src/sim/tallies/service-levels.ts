import type { Lattice } from "../../geometry/lattice.js";
import type { Plan } from "../../scene/plan.js";
import type { Surface } from "../../scene/surfaces.js";
import { Surroundings } from "./surroundings.js";

export const LEVELS = ["A", "B", "C", "D", "E", "F"] as const;
/** The least m² to a person at levels A to E (Fruin 1971). */
export const LEAST_SPACE = {
  walkways: [3.25, 2.32, 1.39, 0.93, 0.46],
  stairs: [1.86, 1.39, 0.93, 0.65, 0.37],
  queues: [1.21, 0.93, 0.65, 0.28, 0.19],
} as const;
export type Setting = keyof typeof LEAST_SPACE;
const SETTINGS = Object.keys(LEAST_SPACE) as Setting[];

/** From 0 for A to 5 for F. */
export function levelOf(setting: Setting, space: number): number {
  const least = LEAST_SPACE[setting];
  let level = 0;
  while (level < least.length && space < least[level]) level++;
  return level;
}

export interface LevelShares {
  setting: Setting;
  personSeconds: number;
  /** Of that time, at A to F. */
  shares: number[];
}

/** The level at each cell and flight that had people, from its mean density over one interval. */
export interface LevelMap {
  interval: number;
  lattice: Lattice;
  nodes: number[];
  levels: number[];
  flights: { surface: Surface; level: number }[];
}

/** An interval's people, summed over its samples: on each node, those of them who stood, and on each flight. */
interface Gathered {
  interval: number;
  samples: number;
  badness: number;
  nodes: [node: number, people: number, standing: number][];
  flights: Map<Surface, number>;
}

/** Fruin's levels of service, from where people are at moments through a run. */
export class ServiceLevels {
  private readonly round: Surroundings;
  /** Samples of a person, by setting and level. */
  private readonly tally = SETTINGS.map(() => LEVELS.map(() => 0));
  /** The present sample: people by node and by flight, and each one's node or flight and setting. */
  private readonly now: Uint16Array;
  private readonly onFlight = new Map<Surface, number>();
  private readonly placed: (number | Surface)[] = [];
  private readonly settings: (Setting | undefined)[] = [];
  /** The present interval. */
  private readonly people: Uint32Array;
  private readonly standing: Uint32Array;
  private used: number[] = [];
  private flights = new Map<Surface, number>();
  private badness = 0;
  private worst: Gathered | undefined;

  constructor(plan: Plan) {
    this.round = new Surroundings(plan);
    const { size } = this.round.lattice;
    this.now = new Uint16Array(size);
    this.people = new Uint32Array(size);
    this.standing = new Uint32Array(size);
  }

  /** Notes someone at a point of the sheet. One with no setting takes up room, but is not judged. */
  addOnFloor(x: number, y: number, setting: Setting | undefined): void {
    const node = this.round.lattice.nodeAt(x, y);
    this.now[node]++;
    if (this.people[node]++ === 0) this.used.push(node);
    if (setting !== "walkways") this.standing[node]++;
    this.placed.push(node);
    this.settings.push(setting);
  }

  addOnFlight(surface: Surface): void {
    this.onFlight.set(surface, (this.onFlight.get(surface) ?? 0) + 1);
    this.flights.set(surface, (this.flights.get(surface) ?? 0) + 1);
    this.placed.push(surface);
    this.settings.push(settingOn(surface));
  }

  endSample(): void {
    const { placed, settings, round, now } = this;
    for (let i = 0; i < placed.length; i++) {
      const [at, setting] = [placed[i], settings[i]];
      if (!setting) continue;
      const people = typeof at === "number" ? round.total(at, now) : (this.onFlight.get(at) as number);
      // Nobody is crowded alone, however narrow the way.
      const level = people > 1 ? levelOf(setting, (typeof at === "number" ? round.area(at) : areaOf(at)) / people) : 0;
      this.tally[SETTINGS.indexOf(setting)][level]++;
      this.badness += level + 0.01;
    }
    for (const at of placed) if (typeof at === "number") now[at] = 0;
    placed.length = settings.length = 0;
    this.onFlight.clear();
  }

  /** The worst interval is the one with most person-time, each moment counted by how many levels it is below A. */
  endInterval(interval: number, samples: number): void {
    const { used, people, standing, flights, badness } = this;
    if (badness > (this.worst?.badness ?? 0))
      this.worst = {
        interval,
        samples,
        badness,
        flights,
        nodes: used.map((node) => [node, people[node], standing[node]]),
      };
    for (const node of used) people[node] = standing[node] = 0;
    this.used = [];
    this.flights = new Map();
    this.badness = 0;
  }

  /** `seconds` is the time that a sample stands for. */
  shares(seconds: number): LevelShares[] {
    return SETTINGS.map((setting, i) => {
      const total = this.tally[i].reduce((sum, count) => sum + count);
      return {
        setting,
        personSeconds: total * seconds,
        shares: this.tally[i].map((count) => (total > 0 ? count / total : 0)),
      };
    });
  }

  worstMap(): LevelMap | undefined {
    const { worst, round } = this;
    if (!worst) return undefined;
    const [people, standing] = [0, 0].map(() => new Uint32Array(round.lattice.size));
    for (const [node, all, still] of worst.nodes) [people[node], standing[node]] = [all, still];
    const nodes = [...new Set(worst.nodes.flatMap(([node]) => round.round(node)))]
      .filter((node) => round.hasFloor(node) && round.total(node, people) > 0)
      .sort((a, b) => a - b);
    const levels = nodes.map((node) => {
      const all = round.total(node, people);
      return all > worst.samples
        ? levelOf(
            round.total(node, standing) > all / 2 ? "queues" : "walkways",
            (round.area(node) * worst.samples) / all,
          )
        : 0;
    });
    const flights = [...worst.flights].map(([surface, all]) => ({
      surface,
      level: levelOf(settingOn(surface), (areaOf(surface) * worst.samples) / all),
    }));
    return { interval: worst.interval, lattice: round.lattice, nodes, levels, flights };
  }
}

const settingOn = ({ flight }: Surface): Setting => (flight?.steps ? "stairs" : "walkways");
const areaOf = ({ flight }: Surface): number => (flight ? flight.length * flight.width : 0);
