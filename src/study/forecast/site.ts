import { InputError } from "../../base/problems.js";
import type { Point } from "../../geometry/plane.js";
import { endsOf } from "../../scene/flows.js";
import { STREET_SPACING, STREET_TURN, spacingOf } from "../../scene/land-use.js";
import type { Position, Scene } from "../../scene/schema.js";
import type { Network } from "../../world/network/network.js";
import { networkOf } from "../../world/network/of.js";
import type { World } from "../../world/world.js";
import { type Band, Skeleton } from "./bands.js";
import { Counters } from "./counters.js";
import { type Cut, cutOfGate, spotOn } from "./cuts.js";
import { edgeEntrances } from "./edges.js";
import { Termini } from "./termini.js";

/** A layout that is ready for trips to be assigned to it. */
export interface Site {
  /** With entrances round its edge, if it had none. */
  scene: Scene;
  network: Network;
  termini: Termini;
  turnCost: number;
  skeleton: Skeleton;
  bands: Band[];
  /** Of the gates, and from `firstBand` on of the bands. */
  cuts: Cut[];
  firstBand: number;
  counters: Counters;
}

/** Trips that were surveyed one by one have too many ends to give each a node. */
const MOST_ENDS = 400;

function positionsIn({ populations }: Scene): Position[] {
  const ends = populations.flatMap((group) => [
    ...endsOf(group),
    ...(group.trips ?? []).flatMap(({ from, to }) => [from, to]),
  ]);
  const positions = [...new Map(ends.filter(Array.isArray).map((end) => [String(end), end])).values()];
  return positions.length > MOST_ENDS ? [] : positions;
}

export function siteOf(world: World, given: Scene, like?: Site): Site {
  const wanted = like?.network.spacing ?? given.footfall?.spacing ?? spacingOf(given);
  const network = networkOf(world, wanted, { like: like?.network, ends: positionsIn(given) });
  const { spacing } = network;
  if (network.nodes.length === 0)
    throw new InputError("floors have no room for anyone to stand. Check that the coordinates are in metres.");
  const scene = given.entrances.length > 0 ? given : { ...given, entrances: edgeEntrances(network) };
  const termini = new Termini(network, scene);
  const skeleton = new Skeleton(network, termini.parts);
  const { bands, cuts: across } = skeleton;
  if (bands.length === 0)
    throw new InputError("the floor is too small to have routes on it. Use run, which walks each person.");
  const cuts = [...scene.gates.map((gate) => cutOfGate(network, gate)), ...across];
  const turnCost = scene.turnCost ?? (STREET_TURN * spacing) / STREET_SPACING;
  return {
    scene,
    network,
    termini,
    turnCost,
    skeleton,
    bands,
    cuts,
    firstBand: scene.gates.length,
    counters: new Counters(network, cuts, termini.parts),
  };
}

/** Each band's share of the people in its street, by some trips on the links. Where none go, all links count alike. */
export function sharesOn({ skeleton, counters, firstBand }: Site, trips: Float32Array): number[] {
  const trace = (1e-4 * trips.reduce((all, flow) => all + flow, 0)) / trips.length || 1;
  const onLinks = trips.map((flow) => flow + trace);
  return skeleton.sharesOf(onLinks, counters.across(onLinks).subarray(firstBand));
}

/** The metres of street that each band stands for. */
export const lengthsOf = (bands: readonly Band[], shares: readonly number[]): number[] =>
  bands.map(({ metres }, i) => metres * shares[i]);

/** A site that is also read where the bands of another layout are. */
export function withBandsOf(site: Site, other: Site): Site {
  const { network, termini } = site;
  const here = (point: Point): Point => network.plan.toLocal(other.network.plan.toScene(point));
  const more = other.cuts.slice(other.firstBand).map((cut): Cut => {
    const [from, to] = [here(cut.from), here(cut.to)];
    return { ...cut, from, to, spot: spotOn(network, from, to, cut.z) };
  });
  const cuts = [...site.cuts, ...more];
  return { ...site, cuts, counters: new Counters(network, cuts, termini.parts) };
}
