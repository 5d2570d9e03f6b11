import { groupBy } from "../../base/lists.js";
import { indexOf, offset, pieceFinder, piecesOf, pointIn } from "../../geometry/areas.js";
import { smooth } from "../../geometry/clipper.js";
import { boundsOf, type Region, regionArea } from "../../geometry/plane.js";
import { intersect, subtract } from "../../geometry/regions.js";
import {
  among,
  type Feature,
  isSet,
  isUnderground,
  layerOf,
  measureOf,
  measureWithin,
  regionOf,
  type Tags,
} from "./features.js";
import { unionOf, withoutSlivers } from "./shapes.js";

/** A building or a part of one, between two heights. */
export interface Block {
  region: Region;
  base: number;
  top: number;
}

export interface Buildings {
  blocks: Block[];
  /** All that stands on the ground, with no passages cut. */
  footprint: Region;
  count: number;
  /** How many say nothing of their height. */
  guessed: number;
}

const STOREY = 3.2;
export const USUAL_HEIGHT = 10;
const [SHED_HEIGHT, HOUSE_HEIGHT] = [3, 7];
const ROOF = { clear: 3, thickness: 0.4 };
/** What starts lower than this stands on the ground. */
const HEADROOM = 2.2;
const PASSAGE_HEIGHT = 3.2;
const TOLERANCE = 0.05;

const isRoof = among("roof canopy carport shelter");
const isShed = among("garage garages shed hut kiosk toilets service cabin container transformer_tower greenhouse");
const isHouse = among("house detached semidetached_house terrace bungalow");

export const isBuilding = ({ building }: Tags): boolean => isSet(building);
const isPart = (tags: Tags): boolean => isSet(tags["building:part"]) && !isBuilding(tags);

function statedHeight(tags: Tags): number | undefined {
  const levels = measureWithin(tags["building:levels"], 0.5, 200);
  const roof = measureWithin(tags["roof:height"], 0, 50) ?? STOREY * (measureWithin(tags["roof:levels"], 0, 5) ?? 0);
  return measureWithin(tags.height ?? tags["building:height"], 0.5, 1000) ?? (levels && levels * STOREY + roof / 2);
}

function heightsOf(tags: Tags, usual = USUAL_HEIGHT): { base: number; top: number } {
  const kind = tags.building ?? tags["building:part"];
  const stated = statedHeight(tags);
  const raised =
    measureWithin(tags.min_height, 0, 1000) ?? STOREY * (measureWithin(tags["building:min_level"], 0, 200) ?? 0);
  if (isRoof(kind)) {
    const top = Math.max(stated ?? 0, raised + ROOF.thickness, ROOF.clear + ROOF.thickness);
    return { base: raised >= HEADROOM ? raised : top - ROOF.thickness, top };
  }
  const base = raised >= HEADROOM ? raised : kind === "bridge" ? STOREY * Math.max(1, layerOf(tags)) : 0;
  const top = stated ?? base + (isShed(kind) || base > 0 ? SHED_HEIGHT : isHouse(kind) ? HOUSE_HEIGHT : usual);
  return { base, top: top > base ? top : base + top };
}

function isBuried(tags: Tags): boolean {
  if (tags.location === "underground" || measureOf(tags["building:levels"]) === 0)
    return statedHeight(tags) === undefined || tags.location === "underground";
  return (layerOf(tags) < 0 || isUnderground(tags)) && statedHeight(tags) === undefined;
}

/** The buildings within an outline. Parts give their own heights, and the rest of their building keeps its own. */
export function buildingsOf(features: readonly Feature[], edge: Region): Buildings {
  const edges = indexOf(edge);
  const piecesFor = (test: (tags: Tags) => boolean): { tags: Tags; region: Region }[] =>
    features.flatMap((feature) => {
      if (!test(feature.tags) || isBuried(feature.tags)) return [];
      const whole = smooth(regionOf(feature), TOLERANCE);
      const isWithin = whole.every((ring) => ring.every((corner) => edges.encloses(...corner)));
      return piecesOf(isWithin ? whole : intersect(whole, edge)).map((region) => ({ tags: feature.tags, region }));
    });
  const wholes = piecesFor(isBuilding);
  const wholeAt = pieceFinder(wholes.map(({ region }) => region));
  const parts = groupBy(piecesFor(isPart), ({ region }) => wholeAt(pointIn(withoutRim(region))));

  const blocks = wholes.flatMap(({ tags, region }): Block[] => {
    const heights = heightsOf(tags);
    const own = (parts.get(region) ?? []).map((part) => ({
      region: part.region,
      ...heightsOf(part.tags, heights.top),
    }));
    if (own.length === 0) return [{ region, ...heights }];
    const standing = own.filter(({ base }) => base <= heights.base).map((part) => part.region);
    const rest = withoutSlivers(subtract(region, standing), 0.3);
    // The outline's height is that of its tallest part, so what carries a raised part reaches only up to it.
    const carried = own.filter(
      (part) => part.base > heights.base && regionArea(intersect(part.region, rest)) > regionArea(rest) / 2,
    );
    return [...own, { region: rest, ...heights, top: Math.min(heights.top, ...carried.map(({ base }) => base)) }];
  });
  blocks.push(...(parts.get(undefined) ?? []).map(({ tags, region }) => ({ region, ...heightsOf(tags) })));
  const standing = [
    ...wholes.filter(({ tags }) => heightsOf(tags).base === 0),
    ...blocks.filter(({ base }) => base === 0),
  ];
  return {
    blocks: blocks.filter(({ region }) => region.length > 0),
    footprint: unionOf([...new Set(standing.map(({ region }) => region))]),
    count: wholes.length,
    guessed: wholes.filter(({ tags, region }) => statedHeight(tags) === undefined && !parts.has(region)).length,
  };
}

/** A part shares edges with its building, so only a point well inside it tells which that is. */
function withoutRim(region: Region): Region {
  return piecesOf(offset(region, -0.2))[0] ?? region;
}

/** Cuts passages through the blocks, and keeps what is above them. */
export function withPassages(blocks: readonly Block[], passages: Region): Block[] {
  const pieces = piecesOf(passages).map((region) => ({ region, box: boundsOf(region[0]) }));
  return blocks.flatMap((block) => {
    const { minX, minY, maxX, maxY } = boundsOf(block.region.flat());
    const near = pieces.flatMap(({ region, box }) =>
      box.minX < maxX && minX < box.maxX && box.minY < maxY && minY < box.maxY ? region : [],
    );
    const over = block.base < HEADROOM && near.length > 0 ? intersect(block.region, near) : [];
    if (over.length === 0) return block;
    const beside = { ...block, region: subtract(block.region, [near]) };
    const base = Math.min(PASSAGE_HEIGHT, block.top - ROOF.thickness);
    return base >= HEADROOM ? [beside, { region: over, base, top: block.top }] : beside;
  });
}
