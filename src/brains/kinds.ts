/** A brain as a designer thinks of it. */
export interface Kind {
  /** Follows "Each person". */
  does: string;
  /** Whether it is among the few that serve most projects. */
  isCommon?: boolean;
}

const KINDS: Record<string, Kind> = {
  commuter: { does: "knows the way", isCommon: true },
  vd18s: { does: "heads for a goal by sight", isCommon: true },
  passerby: { does: "passes through, and may eat or sit", isCommon: true },
  wanderer: { does: "strolls, eats and sits", isCommon: true },
  eva: { does: "explores by sight", isCommon: true },
  "eva-graph": { does: "explores by sight, on a grid", isCommon: true },
  shortest: { does: "takes the shortest path" },
  vdpa1: { does: "searches until its goal is in reach" },
  odw: { does: "drifts towards a goal by sight" },
  "los-directed": { does: "takes long views towards a goal" },
  "wall-vector": { does: "keeps off walls, towards a goal" },
  lsem: { does: "takes the longest clear way" },
  los: { does: "explores along long views" },
  junction: { does: "explores towards junctions" },
  threshold: { does: "turns where a view opens" },
  unsighted: { does: "turns at random" },
  particle: { does: "bounces off walls" },
};

export const kindOf = (brain: string): Kind =>
  Object.hasOwn(KINDS, brain) ? KINDS[brain] : { does: "follows a rule that was written for this project" };
