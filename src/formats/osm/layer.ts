import { InputError } from "../../base/problems.js";
import { counted, quote, some } from "../../base/words.js";
import type { Line } from "../../geometry/lines.js";
import type { Point } from "../../geometry/plane.js";
import { DEGREES } from "../../geometry/projection.js";
import type { Content } from "../format.js";
import type { Shape } from "../geojson/features.js";
import type { Box, MapFeature } from "../map.js";
import { isArea, isWater } from "./areas.js";
import { boxOf, boxText, coreOf, exampleBox, overlap, shared, tooLarge } from "./boxes.js";
import type { Extract, Member, OsmTags } from "./extract.js";
import { closedAcross, closedRound, isNearlyWhole, isRing, joined, piecesOf, polygonsOf } from "./rings.js";
import { spreadOf, townPoints } from "./spread.js";

/** An area whose outline the file holds only in part. */
interface Broken {
  id: string;
  tags: OsmTags;
  rings: Line[];
  chains: Line[];
}

/** Closing compares every end with every other. */
const MOST_CHAINS = 200;
const MOST_LAND_POINTS = 1000;

function readWays(extract: Extract, features: MapFeature[], broken: Broken[]): void {
  for (const [way, tags] of extract.taggedWays) {
    const refs = extract.refsOf(way) as Float64Array;
    if (extract.kept && !overlap(extract.spanOf(refs)[0], extract.kept)) continue;
    const [id, course] = [`way/${way}`, extract.courseOf(refs)];
    const pieces = piecesOf(course);
    const known = course.filter((point) => point !== undefined);
    const isClosed = known.length === course.length ? isRing(known) : refs[0] === refs[refs.length - 1];
    const add = (shapes: Shape[]): number => features.push({ id, tags, shapes });
    if (pieces.length === 0) continue;
    if (!isClosed || !isArea(tags)) add(pieces.map((piece) => ({ type: "LineString", lines: [piece] })));
    else if (known.length === course.length) add([{ type: "Polygon", lines: [known] }]);
    else if (isWater(tags)) broken.push({ id, tags, rings: [], chains: joined(pieces) });
    else if (known.length > 2) add([{ type: "Polygon", lines: [isRing(known) ? known : [...known, known[0]]] }]);
  }
}

function readRelations(extract: Extract, features: MapFeature[], broken: Broken[]): void {
  const refsOf = ({ way }: Member): Float64Array => extract.refsOf(way) ?? new Float64Array();
  for (const [relation, { tags, members }] of extract.relations) {
    // The outline of a building in parts is mostly tagged as a building itself.
    const edges =
      tags.type === "building"
        ? members.filter(({ role, way }) => role === "outline" && !extract.taggedWays.get(way)?.building)
        : members;
    const distinct = [...new Map(edges.map((member) => [member.way, member])).values()];
    if (extract.kept) {
      const box = boxOf(distinct.flatMap(({ course = [] }) => course.filter((point) => point !== undefined)));
      for (const member of distinct) extract.spanOf(refsOf(member), box);
      if (!overlap(box, extract.kept)) continue;
    }
    const linesOf = (own: Member[]): Line[] =>
      joined(own.flatMap((member) => piecesOf(member.course ?? extract.courseOf(refsOf(member)))));
    const id = `relation/${relation}`;
    const [outer, inner] = [false, true].map((isInner) =>
      linesOf(distinct.filter(({ role }) => (role === "inner") === isInner)),
    );
    // Holes alone would be taken for the thing itself.
    if (outer.length === 0) continue;
    const lines = joined([...outer, ...inner]);
    const [rings, chains] = [lines.filter(isRing), lines.filter((line) => !isRing(line))];
    if (chains.length > 0) broken.push({ id, tags, rings, chains });
    else features.push({ id, tags, shapes: polygonsOf(rings) });
  }
}

function mended({ tags, rings, chains }: Broken, box: Box, land: readonly Point[]): Shape[] {
  if (chains.length > MOST_CHAINS) return [];
  const across = closedAcross(chains);
  if (!isWater(tags) || isNearlyWhole(chains, across)) return polygonsOf([...rings, ...across]);
  const round = closedRound(chains, box, land);
  return round ? polygonsOf([...rings, ...round]) : [];
}

function refuseEmpty(extract: Extract): never {
  const { bbox } = extract.cut;
  const sample = extract.sample();
  if (bbox && sample.length > 0)
    throw new InputError(
      `nothing of the extract is inside --bbox ${boxText(bbox)}: it covers ${boxText(extract.header ?? coreOf(sample, 0.01))}. Give west, south, east and north in degrees, such as --bbox ${boxText(exampleBox(sample))}.`,
    );
  throw new InputError(
    "the extract holds no streets, buildings or places. Download it again, for an area that has some.",
  );
}

/** The tagged things of an extract, with their shapes. */
export function mapOf(extract: Extract): Content {
  const { header, notes, cut } = extract;
  const found: MapFeature[] = [];
  const broken: Broken[] = [];
  readWays(extract, found, broken);
  if (extract.taggedWays.size > 0 && extract.nodeIds.length === 0)
    throw new InputError(
      'its ways have no nodes, and so no shapes. End the Overpass query with "out geom;", or download the whole area.',
    );
  readRelations(extract, found, broken);
  const shaped = new Set(found.map(({ id }) => id));
  for (const [id, { at, tags }] of extract.points)
    if (!shaped.has(id)) found.push({ id, tags, shapes: [{ type: "Point", lines: [[at]] }] });
  const features = found.filter(({ shapes }) => shapes.length > 0);
  if (features.length === 0) refuseEmpty(extract);

  const town = townPoints(features);
  const spread = spreadOf(features, header);
  if (spread.tooWide && !cut.bbox && !cut.overview) throw tooLarge(spread.tooWide, town);
  if (spread.note && !cut.bbox) notes.push(spread.note);
  const box = cut.bbox ? (spread.box === header ? header : undefined) : spread.box;

  const built = townPoints(features.filter(({ tags }) => (tags.building || tags.highway) && !tags.bridge));
  const land = built.filter((_, i) => i % Math.ceil(built.length / MOST_LAND_POINTS) === 0);
  const frame = box ?? (cut.bbox ? shared(cut.bbox, boxOf(town)) : boxOf(town));
  const lost: string[] = [];
  for (const area of broken) {
    const shapes = mended(area, frame, land);
    if (shapes.length > 0) features.push({ id: area.id, tags: area.tags, shapes });
    else if (isWater(area.tags) || area.tags.building) lost.push(area.tags.name ? quote(area.tags.name) : area.id);
  }
  if (lost.length > 0)
    notes.push(
      `${counted(lost.length, "area")} of water or building had to be left out, since the extract holds too little of the outline: ${some(lost, 4)}. Download an extract with complete relations.`,
    );
  const isOverview = !cut.bbox && (!!spread.tooWide || extract.isThinned);
  return {
    kind: "map",
    layers: [
      { name: "OpenStreetMap", crs: DEGREES, features, box, isOsm: true, notes, ...(isOverview && { isOverview }) },
    ],
  };
}
