import { rounded } from "../base/words.js";
import { leftOf, stepped } from "../geometry/rectangle.js";
import { type Hop, runsOf, stripOf } from "../reconstruct/belt-directions.js";
import { idGiver } from "../reconstruct/outlines.js";
import type { Belt } from "../reconstruct/rides.js";
import { shutsOff } from "../reconstruct/standing-room.js";
import { BODIES } from "../scene/body.js";
import { Plan } from "../scene/plan.js";
import type { Position, Scene } from "../scene/schema.js";
import { linksOf } from "../world/links.js";
import { World } from "../world/world.js";

type Ramp = Scene["ramps"][number];

/** Metres per second; the widest that is built; and the width from which one outline holds two. */
const MAKES = {
  escalator: { speed: 0.5, widest: 1, pair: 2.2 },
  travelator: { speed: 0.65, widest: 1.4, pair: 3 },
};
const RISER = 0.2;

/** Where the belts are of which something was assumed or went wrong. */
export interface BeltFindings {
  paired: Position[];
  alone: Position[];
  /** Left standing, since people could not have got back. */
  still: Position[];
  oneWay: Position[];
  misfits: Position[];
}

const isSame = (a: Position, b: Position): boolean => a.every((value, axis) => Math.abs(value - b[axis]) < 0.005);
const isFlightOf = ({ from, to }: Ramp, belt: Belt): boolean =>
  (isSame(from, belt.from) && isSame(to, belt.to)) || (isSame(from, belt.to) && isSame(to, belt.from));

/** The one or two machines in an outline, without their balustrades. */
function lanesOf(belt: Belt): Belt[] {
  const { widest, pair } = MAKES[belt.kind];
  const asides = belt.width >= pair && !belt.isDirected ? [-belt.width / 4, belt.width / 4] : [0];
  const across = leftOf(stripOf(belt).along);
  return asides.map((aside) => {
    const [from, to] = [belt.from, belt.to].map(([x, y, z]) =>
      [...stepped([x, y], across, aside), z].map((value) => rounded(value, 4)),
    );
    return { ...belt, from, to, width: rounded(Math.min(widest, belt.width / asides.length), 3) };
  });
}

function rampOf({ kind, from, to, width }: Belt, way = 1): Ramp {
  const steps = kind === "escalator" ? Math.min(1000, Math.ceil(Math.abs(to[2] - from[2]) / RISER - 0.01)) : undefined;
  return { ...(way > 0 ? { from, to } : { from: to, to: from }), width, steps, moving: MAKES[kind].speed };
}

/** Sets going the escalators and travelators that work. The others stay what they were: stairs, slopes or floor. */
export function withBelts(scene: Scene, given: readonly Belt[]): { scene: Scene; found: BeltFindings } {
  const found: BeltFindings = { paired: [], alone: [], still: [], oneWay: [], misfits: [] };
  let bare: Plan | undefined;
  const isInTheWay = (belt: Belt): boolean => {
    if (belt.from[2] !== belt.to[2]) return false;
    bare ??= new Plan(scene);
    return lanesOf(belt).some((lane) => shutsOff(stripOf(lane), belt.from[2], bare as Plan));
  };
  let belts = [...given];
  const drop = (failed: readonly Belt[], list: Position[]): boolean => {
    list.push(...new Set(failed.map(({ from }) => from)));
    belts = belts.filter((belt) => !failed.includes(belt));
    return failed.length > 0;
  };
  drop(belts.filter(isInTheWay), found.misfits);

  // Each belt that is dropped changes what the others join.
  while (belts.length > 0) {
    const lanes = belts.flatMap((belt) => lanesOf(belt).map((lane) => ({ belt, lane })));
    const flights = scene.ramps.filter((ramp) => !belts.some((belt) => isFlightOf(ramp, belt)));
    const plan = new Plan({ ...scene, ramps: [...lanes.map(({ lane }) => rampOf(lane)), ...flights] });
    const navmesh = new World(plan).navmesh(BODIES.adult);
    const links = linksOf(plan, navmesh).all.map(({ list, index, on, off }) => {
      const hop: Hop = [navmesh.part[on.site], navmesh.part[off.site]];
      return { list, index, hop };
    });
    const ends = lanes.map((_, i) => links.find(({ list, index }) => list === "ramps" && index === i)?.hop);
    const beltsWhere = (test: (i: number) => boolean): Belt[] =>
      lanes.filter((_, i) => test(i)).map(({ belt }) => belt);
    if (
      drop(
        beltsWhere((i) => !ends[i]),
        found.misfits,
      )
    )
      continue;
    const runs = runsOf(
      lanes.map(({ lane }) => lane),
      ends as Hop[],
      links.filter(({ list }) => list === "lifts").map(({ hop }) => hop),
    );
    if (
      drop(
        beltsWhere((i) => runs[i].way === 0),
        found.still,
      )
    )
      continue;

    const named = idGiver();
    const ramps = lanes.map(({ lane }, i) => ({ id: named(lane.name), ...rampOf(lane, runs[i].way) }));
    for (const [i, { by, isOneWay }] of runs.entries()) {
      if (by !== "file") found[by === "pair" ? "paired" : "alone"].push(ramps[i].from);
      if (isOneWay) found.oneWay.push(ramps[i].from);
    }
    return { scene: { ...scene, ramps: [...flights, ...ramps] }, found };
  }
  return { scene, found };
}
