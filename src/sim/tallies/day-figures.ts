import type { WaitFigures } from "../day/waits.js";
import type { State } from "../state.js";
import { type JourneyFigures, JourneyTimes } from "./journey-times.js";
import type { LevelMap, LevelShares } from "./service-levels.js";
import { type Interval, isFollowed, Timeline } from "./timeline.js";

/** What a planner reports of a run, in brief. */
export interface DayFigures {
  services: WaitFigures[];
  /** Of lifts, escalators and travelators. */
  rides: WaitFigures[];
  journeys: JourneyFigures[];
  levels: LevelShares[];
}

/** Follows a run for those figures. Make it before the observers that read an agent's delay. */
export class DayWatch {
  readonly times: JourneyTimes;
  private readonly timeline: Timeline | undefined;

  constructor(private readonly state: State) {
    this.times = new JourneyTimes(state);
    this.timeline = isFollowed(state) ? new Timeline(state) : undefined;
    state.observers.push(this.times, ...(this.timeline ? [this.timeline] : []));
  }

  /** These three are for when the run has ended. */
  figures(): DayFigures {
    const { timeline, state } = this;
    const { services = [], rides = [] } = state.day?.premises.waits ?? {};
    return {
      services: services.map((waits) => waits.figures()),
      rides: rides.map((waits) => waits.figures()),
      journeys: this.times.figures(),
      levels: timeline?.levels.shares(timeline.period * state.clock.tick) ?? [],
    };
  }

  intervals(): Interval[] {
    this.timeline?.finish();
    return this.timeline?.intervals ?? [];
  }

  worstMap(): LevelMap | undefined {
    this.timeline?.finish();
    return this.timeline?.levels.worstMap();
  }
}

/** The share of person-time, on foot or in a line, that is at level E or F. */
export function crowdedShare(levels: readonly LevelShares[]): number {
  const total = (of: (level: LevelShares) => number): number =>
    levels.reduce((sum, level) => sum + level.personSeconds * of(level), 0);
  return total(({ shares }) => shares[4] + shares[5]) / total(() => 1);
}
