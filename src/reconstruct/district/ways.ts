import { clamp } from "../../geometry/plane.js";
import { among, isSet, isUnderground, layerOf, levelsOf, lookUp, measureWithin, type Tags } from "./features.js";

/** What a street or a path is to someone on foot. Widths are in metres. */
export interface Way {
  /** People cross a `street` anywhere, and a `fast` road only where something leads across it. */
  kind: "street" | "path" | "fast";
  name?: string;
  /** Of its floor, with any pavements that are not mapped apart. 0 for a road that nobody walks along. */
  width: number;
  carriageway: number;
  /** How many it brings into the district, beside other ways. */
  weight: number;
  /** Above 0 it may pass over other ways, and below 0 under them. */
  tier: number;
  /** A bridge, a tunnel or a ford: water and rails do not stop it. */
  spans: boolean;
  isPassage: boolean;
  /** The gap between it and a street or a façade is paved too. */
  isKerbside: boolean;
  isSteps: boolean;
  isMotorway: boolean;
}

type Class = readonly [kind: Way["kind"], width: number, pavement: number, weight: number];

/** The width is of the carriageway, for both directions. */
const CLASSES: Record<string, Class> = {
  motorway: ["fast", 14, 0, 0],
  trunk: ["fast", 13, 3, 6],
  primary: ["street", 12, 3, 8],
  secondary: ["street", 10, 3, 6],
  tertiary: ["street", 8, 2.5, 4],
  unclassified: ["street", 6.5, 2, 2],
  residential: ["street", 6.5, 2, 2],
  road: ["street", 6.5, 2, 2],
  living_street: ["street", 6, 0, 2],
  busway: ["street", 6.5, 0, 1],
  service: ["street", 4, 0, 0.5],
  pedestrian: ["path", 7, 0, 6],
  track: ["path", 3, 0, 0.5],
  footway: ["path", 2.5, 0, 1],
  cycleway: ["path", 2.5, 0, 1],
  steps: ["path", 2.5, 0, 1],
  platform: ["path", 3, 0, 0],
  path: ["path", 2, 0, 0.5],
  bridleway: ["path", 2, 0, 0.5],
  corridor: ["path", 3, 0, 0],
};

const LANE = 3.2;
/** Two people can pass, and a line that is mapped a little astray still fits. */
export const LEAST_WIDTH = 1.5;
/** Ways below this layer or level belong to stations and car parks. */
const DEEPEST = { layer: -2, level: -1 };

const isShut = among("no private military");
const isAllowed = among("yes designated permissive official destination customers");
const hasNoPavement = among("no none separate");

export const isPrivate = ({ foot, access }: Tags): boolean => !isAllowed(foot) && (isShut(foot) || isShut(access));

export const isPlatform = (tags: Tags): boolean =>
  [tags.highway, tags.railway, tags.public_transport].includes("platform");

function classOf(tags: Tags): Class | undefined {
  if (isPlatform(tags) || tags.man_made === "pier") return CLASSES.platform;
  return lookUp(CLASSES, tags.highway?.replace(/_link$/, ""));
}

/** How many of its sides have a pavement that is not mapped as a way of its own; undefined if it does not say. */
function pavementsOf(tags: Tags): number | undefined {
  const sides = ["left", "right"].map((own) => {
    const value = tags[`sidewalk:${own}`] ?? tags["sidewalk:both"] ?? tags.sidewalk;
    return value && (value === own || !(hasNoPavement(value) || value === "left" || value === "right"));
  });
  if (sides.every((side) => side === undefined)) return tags.foot === "use_sidepath" ? 0 : undefined;
  return sides.filter(Boolean).length;
}

function tierOf(tags: Tags): number {
  const [layer, levels] = [layerOf(tags), levelsOf(tags)];
  if (isSet(tags.bridge)) return Math.max(1, layer);
  if (isUnderground(tags)) return Math.min(-1, layer);
  // Steps between the street and a tunnel are often mapped by their levels alone.
  if (levels.some((level) => level < 0)) return -1;
  // A layer alone says less than a bridge or a tunnel does.
  return tags.tunnel === "building_passage" ? 0 : Math.sign(layer) / 2;
}

/** Undefined for what is no way, or none that the public walks on or is stopped by. */
export function wayOf(tags: Tags): Way | undefined {
  const found = classOf(tags);
  if (!found) return undefined;
  const [usual, usualWidth, pavement, weight] = found;
  const [tier, levels, layer] = [tierOf(tags), levelsOf(tags), layerOf(tags)];
  const isMotorway = tags.highway?.startsWith("motorway") || isSet(tags.motorroad);
  const isFast = usual === "fast" || isMotorway || (usual === "street" && pavement > 0 && tags.foot === "no");
  if (!isFast && isPrivate(tags)) return undefined;
  if (layer < DEEPEST.layer || levels.some((level) => level < DEEPEST.level)) return undefined;

  const isBelow = layer < 0 || levels.some((level) => level < 0) || tags.location === "underground";
  const isUpstairs = levels.length > 0 && Math.min(...levels) > 1;
  const isCovered = isSet(tags.covered) || isSet(tags.tunnel) || isSet(tags.arcade);
  const isIndoors = tags.highway === "corridor" || isSet(tags.indoor);
  if ((isIndoors && !isCovered) || (isUpstairs && !isSet(tags.bridge))) return undefined;

  const sides = pavementsOf(tags);
  // Roads go underground to car parks and to pass a district by.
  const isRoadTunnel = usual !== "path" && tier <= -1 && isBelow && !sides && !isAllowed(tags.foot);
  if (isRoadTunnel && (isFast || tags.highway === "service")) return undefined;

  const lanes = measureWithin(tags.lanes, 1, 12);
  const isHalf = (isSet(tags.oneway) && usualWidth > 7) || tags.highway?.endsWith("_link");
  const guess = usual !== "path" && lanes ? Math.max(4, lanes * LANE) : isHalf ? 0.55 * usualWidth : usualWidth;
  const own = measureWithin(tags.width ?? tags["width:carriageway"] ?? tags.est_width, 0.3, 60) ?? guess;
  const isWalked =
    !isFast ||
    (!!sides && !isMotorway && tags.foot === "no") ||
    (tags.foot !== "no" && !isPrivate(tags) && (sides ?? Number(!isMotorway)) > 0);
  const pavements = sides === 0 ? 0 : 2 * (sides && !pavement ? 2 : pavement);
  return {
    kind: isFast ? "fast" : usual,
    name: isPlatform(tags) ? undefined : (tags.name ?? (usual === "path" ? undefined : tags.ref)),
    width: isWalked ? clamp(own + pavements, LEAST_WIDTH, 60) : 0,
    carriageway: usual === "path" ? 0 : own,
    weight: tags.service && tags.service !== "alley" ? 0 : weight,
    tier,
    spans: isSet(tags.bridge) || tier <= -1 || isSet(tags.ford) || isSet(tags.embankment) || tags.man_made === "pier",
    isPassage: tags.tunnel === "building_passage" || (isCovered && !isBelow && tier < 1),
    isKerbside:
      pavement > 0 ||
      ["pedestrian", "living_street"].includes(tags.highway) ||
      [tags.footway, tags.cycleway, tags.path].includes("sidewalk"),
    isSteps: tags.highway === "steps",
    isMotorway: !!isMotorway,
  };
}

const isSquare = among("pedestrian footway path living_street service residential unclassified steps cycleway");

/** Whether an outline is ground that people walk on: a square, a platform, a pier, or a street drawn as an area. */
export function isPaved(tags: Tags, isPolygon: boolean): boolean {
  if (isPrivate(tags) || isUnderground(tags) || isSet(tags.indoor) || tags.area === "no") return false;
  if (layerOf(tags) < -1 || levelsOf(tags).some((level) => level > 1)) return false;
  if (isPlatform(tags) || tags.man_made === "pier" || tags.place === "square") return true;
  if (tags.amenity === "marketplace") return !isSet(tags.building);
  if (tags["area:highway"]) return !/^(motorway|trunk)/.test(tags["area:highway"]);
  return isSquare(tags.highway) && (isSet(tags.area) || isPolygon);
}
