import { sum, theBest } from "../../base/lists.js";
import { InputError, type Problem, warning } from "../../base/problems.js";
import { coordinates, counted, grouped } from "../../base/words.js";
import { type MapLayer, OSM_CREDIT } from "../../formats/map.js";
import { indexOf } from "../../geometry/areas.js";
import { convexHull } from "../../geometry/hull.js";
import { type Point, type Region, regionArea, signedArea } from "../../geometry/plane.js";
import type { Scene } from "../../scene/schema.js";
import type { ImportChoices } from "../../scene/source-schema.js";
import { validateScene } from "../../scene/validate.js";
import type { Building } from "../building.js";
import { buildingsOf, USUAL_HEIGHT, withPassages } from "./buildings.js";
import { entrancesAt, exitsOf, openingsOf } from "./entrances.js";
import { cornersOf, fabricOf } from "./extent.js";
import { fencesOf, shutGates } from "./fences.js";
import { Floors } from "./floors.js";
import { furnitureOf } from "./furniture.js";
import { decksOf, groundOf, openSpaceOf, passagesOf } from "./ground.js";
import { landOf } from "./land.js";
import { rolesOf } from "./layers.js";
import { Network } from "./network.js";
import { placesOf } from "./places.js";
import { type District, itemsOf } from "./scene-of.js";
import { withoutGaps } from "./shapes.js";
import { type Site, siteOf } from "./site.js";
import { sketchOf } from "./sketch.js";
import { separateLevels } from "./structures.js";

type Findings = District & { hasWays: boolean; unjoined: Point[]; levelled: Point[] };

/** Less than this share of the floor is dropped without a word. */
const TRIFLE = 0.001;
const CARRIAGEWAY = 16;

function districtOf(site: Site): Findings {
  const { features, edge } = site;
  const network = new Network(features, indexOf(edge));
  const buildings = buildingsOf(features, edge);
  const land = landOf(features, edge);
  const hasWays = land.squares.length > 0 || [...network.links].some(({ way }) => way.width > 0);
  if (!hasWays) land.squares = openSpaceOf([...cornersOf(fabricOf(features))], buildings, edge);
  // A layer of pavements alone leaves out the streets between them, which people cross.
  else if (network.links.size === 0 && features.some(({ tags }) => tags["area:highway"]))
    land.squares = withoutGaps(land.squares, CARRIAGEWAY);

  const walls = indexOf(buildings.footprint);
  const gates = shutGates(features, network);
  const { ramps, ...faults } = separateLevels(network, { buildings: walls, squares: indexOf(land.squares) });
  const level = [...network.links].filter(({ z, way }) => z === 0 && way.width > 0);
  const passages = passagesOf(level);
  const blocks = withPassages(buildings.blocks, passages);
  const makings = {
    features,
    network,
    land,
    buildings,
    passages,
    ramps,
    edge,
    fences: [...fencesOf(features, level), ...gates],
  };

  const exits = exitsOf(network, site, walls);
  const levels = new Map<number, Region>([[0, groundOf(makings)], ...decksOf(makings, blocks)]);
  const floors = new Floors(
    levels,
    ramps,
    exits.map(({ at }) => at),
  );
  if (!floors.levels.has(0))
    throw new InputError(
      "it has no streets, paths or open space to walk on. Choose another box, or say what a layer is with --layer NAME=ROLE.",
    );
  let entrances = entrancesAt(exits, floors);
  if (entrances.length === 0)
    entrances = openingsOf(
      hasWays ? convexHull((floors.levels.get(0) ?? []).flat()) : theBest(land.squares, signedArea),
      floors,
    );
  const around = { edge, buildings: walls, entrances: entrances.map(({ at }) => at) };
  const mapped = placesOf(features, edge, floors, false);
  const places = mapped.length > 0 && hasWays ? mapped : placesOf(features, edge, floors, true);
  return {
    ...makings,
    floors,
    blocks,
    entrances,
    places,
    furniture: furnitureOf(features, level, floors, around),
    hasWays,
    ...faults,
  };
}

function* warningsOf(
  { hasWays, buildings, floors, unjoined, levelled, places, entrances }: Findings,
  origin: Point,
): Generator<Problem> {
  const place = ([x, y]: Point): Point => [Math.round(x + origin[0]), Math.round(y + origin[1])];
  if (!hasWays)
    yield warning(
      buildings.count > 0
        ? "the map has no streets or paths, so all the space between its buildings is floor, back gardens too. For truer routes, import it together with a layer of streets."
        : "the map has no streets, paths or buildings, so the floor is one open field and people walk in straight lines. Its flows say nothing of real streets: import it together with streets and buildings, or with an OpenStreetMap extract.",
    );
  if (buildings.guessed > buildings.count / 2)
    yield warning(
      `${grouped(buildings.guessed)} of ${counted(buildings.count, "building")} have no height or storeys, so most are made ${USUAL_HEIGHT} m high. That changes only the look.`,
    );
  if (places.length === 0)
    yield warning(
      "the map has no shops, stops or other places, so people only pass through. Add some with: import places.csv --into SCENE.",
    );
  if (entrances.length === 0)
    yield warning("no street leaves the map, so it has no entrances. Add some with --entrance X,Y.");
  const dropped = sum(floors.islands.map(({ area }) => area));
  if (dropped > TRIFLE * sum([...floors.levels.values()].map(regionArea))) {
    const [{ area, at }] = floors.islands;
    yield warning(
      `${grouped(dropped)} m² of floor in ${counted(floors.islands.length, "piece")} is left out, since no public way in the map leads there. The largest is ${grouped(area)} m² at ${coordinates(place(at))}.`,
      place(at),
    );
  }
  for (const at of levelled.map(place))
    yield warning(
      `a bridge or a tunnel at ${coordinates(at)} has no room for ramps, so it lies on the ground and joins what it crosses. If it matters, draw a wall between them in the app.`,
      at,
      "levelled bridge",
    );
  for (const at of unjoined.map(place))
    yield warning(
      `a bridge or a tunnel ends at ${coordinates(at)} with no room for a ramp, so it is not joined to the ground there. If it matters, draw stairs in the app.`,
      at,
      "unjoined bridge",
    );
}

/** Makes one district of the layers of some maps. `previous` is what an earlier version of them became. */
export async function fromMaps(
  name: string,
  maps: readonly MapLayer[],
  choices: ImportChoices = {},
  previous?: Scene,
): Promise<Building> {
  const layers = rolesOf(maps, choices.layers, previous?.source?.choices.layers);
  const site = await siteOf(maps, layers, choices, previous?.crs);
  const district = districtOf(site);
  const notes = [...new Set(maps.flatMap((map) => map.notes)), ...site.doubts];
  return {
    scene: validateScene({
      version: 1,
      name: name.replace(/(\.osm)?\.\w+$/i, ""),
      description: `Imported from ${name}.`,
      crs: site.crs,
      credit: maps.some(({ isOsm }, i) => isOsm && layers[i].role !== "ignore") ? OSM_CREDIT : undefined,
      ...itemsOf(district, site.origin),
    }),
    problems: [...notes.map((note) => warning(note)), ...warningsOf(district, site.origin)],
    units: site.units,
    layers,
    mapLines: sketchOf(site),
    isDistrict: true,
    hasMarkedEntrances: true,
  };
}
