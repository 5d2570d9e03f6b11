import { type Problem, warning } from "../../base/problems.js";
import { coordinates, counted, quote, rounded } from "../../base/words.js";
import { closedUp, merge, offset } from "../../geometry/areas.js";
import { type Point, type Region, regionArea } from "../../geometry/plane.js";
import { intersect, subtract } from "../../geometry/regions.js";
import type { Position, Scene } from "../../scene/schema.js";
import { solidsOf } from "../../scene/solids.js";
import { withoutSlivers } from "../district/shapes.js";
import { floorOutlines, idGiver } from "../outlines.js";
import { Approaches, LONGEST_PATH } from "./approaches.js";
import { Clearing } from "./clearing.js";
import { movedScene } from "./move.js";
import { groundOf, liesIn, moveInto, type Placement } from "./placement.js";

const NAMED = ["entrances", "places", "gates", "zones", "attractors", "services", "lifts", "ramps", "models"] as const;
/** Metres of path that go without saying. */
const SHORT_PATH = 3;
const AT_ORIGIN = 30;

/** Of a map, the ends of its ways are no doors; and if it has only buildings, the space round them is no floor. */
export type Part = "all" | "ways" | "buildings";

/** The ground that a scheme takes up. One with no walls is only paving, and leaves what it runs round. */
function siteOf(scheme: Scene, clearing: Clearing, ground: number): Region {
  const floors = scheme.floors.filter(({ elevation }) => Math.abs(elevation - ground) < 1.5).map(clearing.regionOf);
  const solids = solidsOf({ ...scheme, furniture: [] }, clearing.local).filter(
    ({ base, top }) => base < ground + 1.5 && top > ground,
  );
  const whole = merge([...floors, ...solids.map(({ footprint }) => footprint)]);
  return solids.length > 0 ? closedUp(whole, 0.1) : whole;
}

/** The scheme, with ids that the district does not use. */
function renamed(scheme: Scene, host: Scene): Scene {
  const taken = new Set(NAMED.flatMap((list) => host[list].flatMap(({ id }) => id ?? [])));
  const idOf = idGiver(taken);
  const names = new Map(NAMED.flatMap((list) => scheme[list].map(({ id }) => id)).map((id) => [id, id]));
  for (const id of names.keys()) names.set(id, idOf(id && taken.has(id) ? `${scheme.name} ${id}` : id));
  const lists = NAMED.map((list) => [
    list,
    scheme[list].map((item) => (item.id ? { ...item, id: names.get(item.id) } : item)),
  ]);
  const furniture = scheme.furniture.map((piece) =>
    piece.model ? { ...piece, model: names.get(piece.model) } : piece,
  );
  return { ...scheme, ...Object.fromEntries(lists), furniture };
}

/** What states no height is on the lowest storey, which a scheme's basement would become. */
function pinned(host: Scene, scheme: Scene): Scene {
  const [own, other] = [host, scheme].map(({ floors }) =>
    floors.reduce((low, { elevation }) => Math.min(low, elevation), Infinity),
  );
  if (other > own - 0.5) return host;
  const at = ([x, y, z = own]: Position): Position => [x, y, z];
  return {
    ...host,
    gates: host.gates.map((gate) => ({ ...gate, from: at(gate.from), to: at(gate.to) })),
    zones: host.zones.map((zone) => ({ ...zone, outline: zone.outline.map(at) })),
  };
}

/** A district with a scheme in place of what stood there, joined to the streets at its doors. */
export async function setInto(district: Scene, drawn: Scene, placement: Placement, part: Part = "all") {
  const move = await moveInto(district, drawn, placement);
  const scheme = renamed(
    { ...movedScene(drawn, move), ...(part === "buildings" && { floors: [], entrances: [] }) },
    district,
  );
  const host = pinned(district, scheme);
  const ground = placement.at?.[2] ?? groundOf(host);
  const clearing = new Clearing([Math.round(move.to[0]), Math.round(move.to[1])], ground);
  const site = siteOf(scheme, clearing, ground);
  const { obstacles, removed, cut } = clearing.buildings(host.obstacles, site);

  const around = offset(site, 2 * LONGEST_PATH);
  const level = clearing.near(host.floors, around).filter(({ elevation }) => clearing.isOnGround(elevation));
  const buildings = clearing.footprints(obstacles, site, 2 * LONGEST_PATH);
  const streets = subtract(merge(level.map((floor) => intersect(clearing.regionOf(floor), around))), [site, buildings]);
  const before = new Set(host.obstacles);
  const whole = obstacles.filter((obstacle) => before.has(obstacle));
  const approaches = new Approaches(site, streets, buildings, clearing.footprints(whole, site, 2 * LONGEST_PATH));
  const doors = scheme.entrances.flatMap(({ id, at, width }) => {
    const way = clearing.isOnGround(at[2]) && approaches.from(clearing.local(at), width);
    return way ? { id, at, ...way } : [];
  });
  const paths = subtract(merge(doors.map(({ path }) => path ?? [])), [offset(site, -0.5)]);
  const paving = floorOutlines(paths, clearing.place).map(({ outline, holes }) => ({
    outline: outline.map((point: Point) => [...point]),
    holes: holes.map((hole) => hole.map((point) => [...point])),
    elevation: ground,
  }));

  const cleared = merge([site, paths]);
  const { walls, furniture } = clearing.fittings(host, cleared);
  const remnants = obstacles.filter((obstacle) => !before.has(obstacle));
  const rests = paths.length > 0 ? clearing.buildings(remnants, paths).obstacles : remnants;
  // The district's floor stays as it is under the scheme's, and goes only where that has a void or is sunk.
  const paved = scheme.floors
    .filter(({ elevation }) => elevation >= ground && elevation < ground + 1.5)
    .map(clearing.regionOf);
  const joined = Object.fromEntries(NAMED.map((list) => [list, [...host[list], ...scheme[list]]]));
  const scene: Scene = {
    ...host,
    ...joined,
    floors: [...clearing.areas(host.floors, withoutSlivers(subtract(site, paved), 1)), ...paving, ...scheme.floors],
    walls: [...walls, ...scheme.walls],
    obstacles: [...whole, ...rests, ...scheme.obstacles],
    furniture: [...furniture, ...scheme.furniture],
    streets: [...host.streets, ...scheme.streets],
    ...(!host.credit && scheme.credit && { credit: scheme.credit }),
    covers: clearing.areas(host.covers, cleared),
    // Its doors are no edge of the district, so nobody appears there unless a population names them.
    entrances: [...host.entrances, ...(part === "all" ? scheme.entrances : []).map((door) => ({ ...door, weight: 0 }))],
  };

  const problems = doors.flatMap(({ id, at, length }): Problem[] => {
    const door = `its entrance ${quote(id)} at ${coordinates(at.slice(0, 2))}`;
    if (length === Infinity)
      return [
        warning(
          `${door} has no clear way to a street within ${LONGEST_PATH} m. Draw a path to it.`,
          at,
          "door to nowhere",
        ),
      ];
    return length > SHORT_PATH
      ? [warning(`${door} is joined to the street by a new path, ${rounded(length, 0)} m long.`, at, "new path")]
      : [];
  });
  // A district from degrees starts at (0, 0), and so does a plan in its own coordinates.
  if (!placement.at && !drawn.crs && district.crs && liesIn(drawn, [0, 0], AT_ORIGIN))
    problems.push(
      warning(
        `it has no place on the map, so it lies as it was drawn, by the district's (0, 0). If it belongs elsewhere, say where its middle goes, as with --at X,Y.`,
      ),
    );
  const touches =
    regionArea(intersect(offset(site, 0.1), streets)) > 0 && scheme.walls.length + scheme.obstacles.length === 0;
  if (doors.length === 0 && !touches && part === "all")
    problems.push(
      warning(
        "it has no entrance on its outside, so people may not get in. Mark one with --entrance X,Y, in its own coordinates.",
      ),
    );
  const changes = [
    removed > 0 && `in place of ${counted(removed, "building")}`,
    cut > 0 && `cutting into ${counted(cut, "building")}`,
  ];
  const open = part === "all" && `${counted(doors.filter(({ path }) => path).length, "entrance")} on the street`;
  return {
    scene,
    problems,
    summary: [`${quote(drawn.name)} at ${coordinates(move.to)}`, ...changes, open].filter(Boolean).join(", "),
  };
}
