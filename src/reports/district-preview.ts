import { groupBy } from "../base/lists.js";
import { simplify } from "../geometry/lines.js";
import { anticlockwise, type Point, type Region } from "../geometry/plane.js";
import type { Building } from "../reconstruct/building.js";
import { BODIES, headroom } from "../scene/body.js";
import type { Position } from "../scene/schema.js";
import { blocksFeet } from "../scene/solids.js";
import type { Review } from "../sim/checks/review.js";
import { Navmesh } from "../world/navmesh.js";
import { KEY, MAP_INKS } from "./import-inks.js";
import { type Markup, markup } from "./markup.js";
import type { Pen } from "./preview-pen.js";
import { inkOfUse, useKey } from "./use-inks.js";

const INKS = {
  Floor: "#f6ecd2",
  "Cut off": "#f3b66b",
  Building: "#c4c0b8",
  Passage: "#e9c6e2",
  Bridge: "#8fa9dc",
  Tunnel: "#b08ed0",
  Ramp: "#35508f",
  Fence: MAP_INKS.barrier,
  Entrance: KEY.Entrance,
};
const COVER_INKS = { green: "#dcebd2", water: "#bfdcf0", rail: "#e2dfe6", road: "#eadcb9" };

/** The colours that a district's picture uses, with their names. */
export function districtKey({ district, places, storeys }: Review): [string, string][] {
  const { walls, obstacles, ramps } = places.plan.scene;
  const isUsed: Partial<Record<string, boolean>> = {
    "Cut off": storeys.some(({ figures }) => figures.reached < figures.free - 0.5),
    Building: obstacles.length > 0,
    Passage: obstacles.some(({ base }) => base > 0),
    Bridge: places.plan.ground < storeys.length - 1,
    Tunnel: places.plan.ground > 0,
    Ramp: ramps.length > 0,
    Fence: walls.length > 0,
  };
  return [
    ...Object.entries(INKS).filter(([name]) => isUsed[name] ?? true),
    ...useKey(district?.figures.uses.map(({ use }) => use) ?? []),
  ];
}

const flat = (ring: readonly Position[]): Point[] => ring.map(([x, y]) => [x, y]);

/** All the levels of a district in one picture, with the map's own lines over them. */
export function districtOf(pen: Pen, { mapLines = [] }: Building, { places, district }: Review): Markup {
  const { plan, terrain } = places;
  const { scene } = plan;
  const placed = (region: Region): Region => region.map((ring) => ring.map(plan.toScene));
  const floors = (test: (elevation: number) => boolean): Region =>
    placed(plan.storeys.flatMap(({ elevation, floor }) => (test(elevation) ? floor : [])));
  const street = plan.storeys[plan.ground].elevation;
  const solids = (list: string, blocks: boolean): Region =>
    placed(
      plan.solids
        .filter((solid) => solid.list === list && blocksFeet(solid, headroom(BODIES.adult), street) === blocks)
        .flatMap(({ footprint }) => footprint),
    );
  const covers = Object.entries(COVER_INKS).map(([kind, ink]) =>
    pen.area(
      scene.covers
        .filter((cover) => cover.kind === kind)
        .flatMap(({ outline, holes }) => [
          anticlockwise(flat(outline)),
          ...holes.map((hole) => anticlockwise(flat(hole)).toReversed()),
        ]),
      ink,
    ),
  );
  const lost =
    terrain instanceof Navmesh
      ? [...terrain.part.keys()].flatMap((site) =>
          district?.joined.has(terrain.part[site]) ? [] : [terrain.mesh.corners(site)],
        )
      : [];
  const hair = 0.02 / pen.frame.perMetre;
  const lines = mapLines.map(({ role, lines: own }) =>
    pen.ink(pen.path(own.map((line) => simplify(line, hair))), MAP_INKS[role], 0.5),
  );
  const crowd = Math.min(1, Math.sqrt(300 / Math.max(1, scene.places.length)));
  const dots = [...groupBy(scene.places, ({ use }) => use)].map(([use, own]) =>
    pen.ink(
      own.map(({ at }) => `M${pen.at(at).join(" ")}h0.001`).join(""),
      inkOfUse(use),
      use === "station" ? 8 : Math.max(3, 7 * crowd),
    ),
  );
  return markup`${covers.slice(0, -1)}${pen.area(
    floors((z) => z === street),
    INKS.Floor,
  )}${covers.slice(-1)}
<g fill-opacity="0.6">${pen.area(solids("obstacles", false), INKS.Passage)}</g>${pen.area(solids("obstacles", true), INKS.Building)}
<g fill-opacity="0.75">${pen.area(
    floors((z) => z < street),
    INKS.Tunnel,
  )}${pen.area(
    floors((z) => z > street),
    INKS.Bridge,
  )}</g>
${pen.area(placed(lost), INKS["Cut off"])}${pen.ink(pen.path(placed(lost), "Z"), INKS["Cut off"], 0.5)}${pen.area(placed(plan.surfaces.flatMap(({ flight, region }) => (flight ? region : []))), INKS.Ramp)}
<g stroke-opacity="0.7">${lines}</g>${pen.ink(pen.path(scene.walls.map(({ points }) => flat(points))), INKS.Fence, 1)}${pen.area(solids("furniture", true), MAP_INKS.tree)}
${dots}${pen.dots(
  scene.entrances.map(({ at }) => at),
  INKS.Entrance,
  8,
)}`;
}
