import { InputError } from "../../base/problems.js";
import type { Point } from "../../geometry/plane.js";
import { STREET_SPACING, STREET_TURN, spacingOf } from "../../scene/land-use.js";
import type { Scene } from "../../scene/schema.js";
import type { Network } from "../../world/network/network.js";
import { networkOf } from "../../world/network/of.js";
import type { World } from "../../world/world.js";
import { type Band, bandsOf } from "./bands.js";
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
  bands: Band[];
  /** Of the gates, and from `firstBand` on of the bands. */
  cuts: Cut[];
  firstBand: number;
  counters: Counters;
}

export function siteOf(world: World, given: Scene, spacing = given.footfall?.spacing ?? spacingOf(given)): Site {
  const network = networkOf(world, spacing);
  if (network.nodes.length === 0)
    throw new InputError("floors have no room for anyone to stand. Check that the coordinates are in metres.");
  const scene = given.entrances.length > 0 ? given : { ...given, entrances: edgeEntrances(network) };
  const termini = new Termini(network, scene);
  const { bands, cuts: across } = bandsOf(network, termini.parts);
  if (bands.length === 0)
    throw new InputError("the floor is too small to have routes on it. Use run, which walks each person.");
  const cuts = [...scene.gates.map((gate) => cutOfGate(network, gate)), ...across];
  const turnCost = scene.turnCost ?? (STREET_TURN * spacing) / STREET_SPACING;
  return {
    scene,
    network,
    termini,
    turnCost,
    bands,
    cuts,
    firstBand: scene.gates.length,
    counters: new Counters(network, cuts, termini.parts),
  };
}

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
