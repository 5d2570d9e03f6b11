import { indexOf, offset, piecesOf, thicken } from "../../geometry/areas.js";
import { type Segment, segmentsOf } from "../../geometry/lines.js";
import { boundsOf, distance, type Region, regionArea, ringOfBounds } from "../../geometry/plane.js";
import { ringOf } from "../../geometry/rectangle.js";
import { intersect, subtract, unite } from "../../geometry/regions.js";
import { type Feature, isSpace } from "./levels.js";
import { closedUp, hasWalls, regionsOf, type Space, type Storey, sidesOf } from "./storey.js";

const PATH_WIDTH = 2.5;
const COLUMN_WIDTH = 0.5;
/** Footways are followed this far from the mapped rooms and halls. */
const SURROUNDINGS = 30;
/** Half the widest gap between rooms that is taken for a corridor. */
const HALF_CORRIDOR = 3;

const shared = (a: Region, b: Region): number => regionArea(intersect(a, b));

/** The outline within which a level's rooms lie. A building's outline is that of its ground floor. */
function shellOf(features: Feature[], buildings: Feature[], built: Region, isGround: boolean): Region {
  const own = regionsOf(features, /^level$/);
  if (own.length > 0) return own;
  const hasCorridors = features.some(({ kind }) => kind === "open");
  const holding = buildings.filter(({ region }) => {
    const inside = shared(region, built);
    return (
      inside > 1 && (isGround ? inside > 0.02 * regionArea(region) : !hasCorridors && inside > 0.4 * regionArea(region))
    );
  });
  if (holding.length === 0) return hasCorridors ? [] : closedUp(built, HALF_CORRIDOR);
  const others = buildings.filter((building) => isGround && shared(building.region, built) <= 1);
  const shell = regionsOf(holding, /./);
  return subtract(
    shell,
    others.map(({ region }) => region).filter((region) => regionArea(region) < regionArea(shell) / 2),
  );
}

/** The parts of a shell that no polygon covers, but onto which doors, stairs or rooms with no corridor must open. */
function unmappedHalls(features: Feature[], spaces: Space[], rest: Region): Region[] {
  const broad = piecesOf(offset(offset(rest, -0.4), 0.4));
  const pieces = broad.map((piece) => intersect(rest, offset(piece, 0.05)));
  const marks = features.filter(({ kind }) => /^(door|steps|path)$/.test(kind)).flatMap(({ lines }) => lines[0]);
  const isMarked = (piece: Region): boolean => {
    const edges = indexOf(piece);
    return marks.some((mark) => edges.encloses(...mark) || edges.clearance(...mark, 0.3) < 0.3);
  };
  const marked = pieces.filter(isMarked);
  const ways = offset(unite([regionsOf(spaces, /^(open|outdoor)$/), ...marked]), 0.5);
  if (marked.length === pieces.length) return marked;
  const stranded = spaces.filter((space) => space.kind !== "open" && shared(space.region, ways) < 0.3);
  const unserved = regionsOf(stranded, /^(room|stairs)$/);
  return pieces.filter(
    (piece) => marked.includes(piece) || spaces.length === 0 || shared(offset(piece, 0.5), unserved) > 0.3,
  );
}

/** The platforms and squares that the building, its steps or its footways lead to. */
function outdoorAreas(features: Feature[], building: Region): Feature[] {
  const areas = features.filter((own) => own.kind === "outdoor" && isSpace(own));
  if (areas.length === 0 || building.length === 0) return areas;
  const ways = features.flatMap(({ kind, lines }) => (kind === "steps" || kind === "path" ? lines : []));
  const reach = unite([offset(building, 1), thicken(ways, 1)]);
  return areas.filter(({ region }) => shared(region, reach) > 0);
}

/** Floor along the footways that are drawn only as lines, where they leave the mapped floor. */
function footways(features: Feature[], built: Region, within: Region): Region[] {
  const edges = indexOf(built);
  const strips = features
    .filter(({ kind }) => kind === "path")
    .map(({ lines, width = PATH_WIDTH }) =>
      thicken(
        segmentsOf(lines)
          .flatMap((segment) => edges.stretchesOutside(...segment))
          .filter((stretch) => distance(...stretch) > 0.1),
        Math.max(1, width) / 2,
      ),
    );
  const steps = thicken(
    features.flatMap(({ kind, lines }) => (kind === "steps" ? lines : [])),
    0.5,
  );
  const anchors = unite([offset(built, 0.1), steps]);
  return piecesOf(subtract(intersect(unite(strips), within), [built])).filter(
    (piece) => regionArea(piece) > 0.5 && shared(piece, anchors) > 0,
  );
}

/** A level with its floor and what stands on it, but no walls yet. `all` holds the features of every level. */
export function storeyOf(all: Feature[], level: number, z: number, isGround: boolean): Storey {
  const features = all.filter(({ levels }) => levels.includes(level));
  const columns = features
    .filter(({ kind, lines }) => kind === "solid" && lines[0].length === 1)
    .map(({ lines, width = COLUMN_WIDTH }) => ringOf({ centre: lines[0][0], along: [1, 0], length: width, width }));
  const [voids, closed] = [regionsOf(features, /^void$/), regionsOf(features, /^(closed|lift)$/)];
  const drawnSolids = features.filter(({ kind }) => kind === "solid");
  // A wall that was drawn as a loop round a room is exported as the area inside it.
  const isLoop = ({ region }: Feature): boolean =>
    offset(region, -1).length > 0 && shared(region, regionsOf(features, /^room$/)) > regionArea(region) / 2;
  const loops = drawnSolids.filter(isLoop);
  const solids = unite([columns, ...drawnSolids.filter((own) => !loops.includes(own)).map(({ region }) => region)]);

  const mapped = features.filter(isSpace);
  const indoor: Space[] = mapped.filter(({ kind }) => kind !== "outdoor");
  const built = unite([regionsOf(indoor, /./), closed, voids]);
  const shell = shellOf(
    features,
    all.filter(({ kind }) => kind === "building"),
    built,
    isGround,
  );
  const outdoor = outdoorAreas(features, unite([built, shell])).map((space) => ({
    ...space,
    region: subtract(space.region, [built]),
  }));
  const spaces = [...indoor, ...outdoor];
  const rest = subtract(shell, [built, regionsOf(outdoor, /./)]);
  for (const region of unmappedHalls(features, spaces, rest))
    spaces.push({ kind: "open", region, levels: [], isAssumed: true });
  const site = all.filter((own) => isSpace(own) && (own.kind !== "outdoor" || own.use === "platform"));
  const near =
    site.length > 0
      ? [
          ringOfBounds(
            boundsOf(
              site.flatMap(({ lines }) => lines[0]),
              SURROUNDINGS,
            ),
          ),
        ]
      : [];
  for (const region of footways(features, unite([built, regionsOf(spaces, /./)]), near))
    spaces.push({ kind: level === 0 ? "outdoor" : "open", region, levels: [] });

  const linesOf = (kind: string): Segment[] =>
    segmentsOf(features.flatMap((own) => (own.kind === kind ? own.lines : []))).filter(
      (own) => distance(...own) > 0.001,
    );
  const unwalled = spaces.filter((space) => !hasWalls(space));
  return {
    level,
    z,
    features,
    spaces,
    floor: subtract(closedUp(unite([regionsOf(spaces, /./), closedUp(regionsOf(unwalled, /./), 0.15)]), 0.02), [voids]),
    walls: [...linesOf("wall"), ...loops.flatMap(({ region }) => sidesOf(region))],
    railings: linesOf("railing"),
    solids,
    closed,
    fixtures: regionsOf(features, /^fixture$/),
    voids,
    doors: [],
    entrances: [],
  };
}
