export interface AgentRecord {
  id: string;
  brain: string;
  /** Seconds. */
  start: number;
  end: number;
  outcome: "arrived" | "expired" | "walking";
  /** Metres walked. */
  length: number;
  /** The straight distance to the destination, by way of any stops, if there was one. */
  straight: number | undefined;
  /** Entrance ids, or empty. */
  from: string;
  to: string;
  /** The population's index in the scene. */
  population: number;
  /** The agent's id in PedPy files. */
  number: number;
  /** Seconds lost in lines, outside a full entrance, and in walking below its own pace. Not for agents of the grid. */
  delay?: number;
  /** The share of the floor that it could have seen, if the run was asked for that. */
  cumulativeIsovist?: number;
}

export type EventName = "eat" | "sit" | "induced" | "sign";

export type StageKind = "service" | "gave up" | "stay" | "lift" | "escalator" | "travelator";

/** A stop or a ride that an agent has finished. Times are seconds. */
export interface StageRecord {
  /** The agent's. */
  id: string;
  /** Counts its stages from 1. */
  stage: number;
  target: string;
  /** When it began to wait, when its turn came (never, if it gave up), and when it went on. */
  arrive: number;
  start: number | undefined;
  end: number;
  kind: StageKind;
  population: number;
}

/** Hears what happens in a run. Positions are read from the components. */
export interface Observer {
  released?(entity: number): void;
  moved?(entities: readonly number[]): void;
  happened?(entity: number, event: EventName, target: string): void;
  staged?(entity: number, record: StageRecord): void;
  /** A tick is over, or a stretch with nobody in the scene. */
  ticked?(): void;
  /** Also called, at the end of the run, for agents that are still walking. */
  retired?(entity: number, record: AgentRecord, serial: number): void;
}
