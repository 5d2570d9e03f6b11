import { theBest } from "../../base/lists.js";
import { counted, quote } from "../../base/words.js";
import { BASELINE, type TrackComparison } from "../../study/compare-tracks.js";
import { fixed, percent, type Verdict } from "./page.js";

type Tone = Verdict["tone"];

/** What the survey says of one use of the model. */
interface Finding {
  use: string;
  /** Undefined if the survey cannot tell. */
  tone: Tone | undefined;
  text: string;
}

/** The least map R² that is good and fair, and the most by which times and flows may then be out. */
const MAP = { good: 0.7, fair: 0.4 };
const TIMES = { good: 0.1, fair: 0.2 };
const FLOWS = { good: 0.2, fair: 0.35 };
/** Fewer walks than this make no map, and fewer people at a gate no flow. */
const LEAST = { walks: 30, atGate: 20 };
/** Metres of energy that nobody would see on a plan. */
const NEGLIGIBLE = 0.005;
const MOST_LOST = 0.1;

const toneWithin = (error: number, { good, fair }: typeof TIMES): Tone =>
  Math.abs(error) <= good ? "good" : Math.abs(error) <= fair ? "fair" : "poor";

/** The best brain other than the baseline, if there is one. */
export function leaderOf({ brains }: TrackComparison): string {
  const names = Object.keys(brains).filter((name) => name !== BASELINE);
  return names.length > 0 ? theBest(names, (name) => -brains[name].energy) : BASELINE;
}

function ofMap({ brains, replay }: TrackComparison, name: string): Finding {
  const { mapR2 } = brains[name];
  const use = "heat maps";
  if (replay.trips.length < LEAST.walks || Number.isNaN(mapR2))
    return { use, tone: undefined, text: `A map needs ${LEAST.walks} walks or more to be judged.` };
  const tone = mapR2 >= MAP.good ? "good" : mapR2 >= MAP.fair ? "fair" : "poor";
  const words = {
    good: "The map shows where people walked",
    fair: "The map shows only the broad pattern",
    poor: mapR2 < 0 ? "The map is worse than a flat colour" : "The map misses most of the pattern",
  };
  const beside = name === BASELINE ? "" : `, and the shortest path's is ${fixed(brains[BASELINE].mapR2)}`;
  return { use, tone, text: `${words[tone]}: its R² is ${fixed(mapR2)}${beside}.` };
}

function ofRoutes({ brains }: TrackComparison, name: string): Finding {
  const { pathError, energy, intervals } = brains[name];
  const apart = `One agent is on average ${fixed(pathError)} m from its person.`;
  if (name === BASELINE) return { use: "routes", tone: undefined, text: apart };
  const [low, high] = intervals.energyOverShortest;
  const tone = high < -NEGLIGIBLE ? "good" : low > NEGLIGIBLE ? "poor" : "fair";
  const relation = {
    good: "nearer to people's than",
    fair: "about as near to people's as",
    poor: "further from people's than",
  };
  return {
    use: "routes",
    tone,
    text: `Routes are ${relation[tone]} the shortest path is: energy is ${fixed(energy)} m against ${fixed(brains[BASELINE].energy)} m. ${apart}`,
  };
}

function ofTimes({ brains, observed }: TrackComparison, name: string): Finding {
  const use = "walking times";
  const { time } = brains[name];
  if (!(observed.time > 0)) return { use, tone: undefined, text: "The tracks have no times, so speeds are untested." };
  const tone = toneWithin(time / observed.time - 1, TIMES);
  const remedy = tone === "good" ? "" : " Calibrating fits the speeds.";
  return {
    use,
    tone,
    text: `A trip takes agents ${fixed(time, 1)} s, and took people ${fixed(observed.time, 1)} s.${remedy}`,
  };
}

function ofFlows({ brains, observed }: TrackComparison, name: string): Finding[] {
  const gates = observed.gates.flatMap(({ id, count, flow }, gate) => {
    const simulated = brains[name].gates[gate].flow || 0;
    return count >= LEAST.atGate && flow > 0 ? { id, flow, simulated, error: simulated / flow - 1 } : [];
  });
  if (gates.length === 0) return [];
  const { id, flow, simulated, error } = theBest(gates, (gate) => Math.abs(gate.error));
  const which = gates.length > 1 ? `, the worst of ${counted(gates.length, "gate")},` : "";
  const text = `At ${quote(id)}${which} ${fixed(simulated)} agents pass each second, and ${fixed(flow)} people did.`;
  return [{ use: "flows", tone: toneWithin(error, FLOWS), text }];
}

const inWords = new Intl.ListFormat("en-GB");

/** How far a brain can be trusted on this plan, and for what. */
export function tracksVerdict(comparison: TrackComparison, name: string): Verdict {
  const findings = [ofMap, ofRoutes, ofTimes, ofFlows].flatMap((judge) => judge(comparison, name));
  const { arrived } = comparison.brains[name];
  const details = [
    ...findings.map(({ text }) => text),
    `Of ${counted(comparison.replay.trips.length, "trip")}, ${percent(arrived)} arrive. Agents were given people's true starts and ends, so this says nothing of who comes or where they are bound.`,
  ];
  if (arrived < 1 - MOST_LOST)
    return {
      tone: "poor",
      headline: `Do not rely on ${name} here: ${percent(1 - arrived)} of its agents never arrive.`,
      details,
    };
  const [good, fair, poor] = (["good", "fair", "poor"] as const).map((tone) =>
    inWords.format(findings.filter((finding) => finding.tone === tone).map(({ use }) => use)),
  );
  const clauses = [
    good && `can be trusted for ${good}`,
    fair && `is a rough guide to ${fair}`,
    poor && `is not to be trusted for ${poor}`,
  ].filter(Boolean);
  const [map, routes] = findings;
  const isPoor = map.tone === "poor" || (map.tone === undefined && routes.tone === "poor");
  return {
    tone: isPoor ? "poor" : map.tone === "good" && !poor ? "good" : "fair",
    headline:
      clauses.length > 0 ? `Here ${name} ${clauses.join("; it ")}.` : `These tracks are too few to judge ${name} by.`,
    details,
  };
}
