import type { IndoorFeature, Kind } from "../indoor.js";
import type { RideKind } from "../rides.js";
import { capacityOf, conveyingOf } from "./conveying.js";
import type { Shape } from "./features.js";
import { levelsIn } from "./levels.js";
import type { Tags } from "./tags.js";

const INDOOR = /^(room|area|corridor|wall|column|level|door)$/;
const FOOTWAY = /^(footway|corridor|pedestrian|path)$/;
const STAIRS = /^(stairs?|staircase|stairway|stairwell|steps|escalator)$/;
const USES = ["room", "shop", "amenity", "office", "leisure", "tourism", "craft"];
/** Before Simple Indoor Tagging, rooms were parts of buildings. */
const OLD_PARTS: Record<string, Kind> = { room: "room", corridor: "open", hall: "open", shell: "level" };

/** Whether the tags describe the inside of a building, and not merely something that is under a roof. */
export const isIndoorTagged = (tags: Tags): boolean =>
  INDOOR.test(tags.word("indoor")) || Object.hasOwn(OLD_PARTS, tags.word("buildingpart"));

const isLift = (tags: Tags): boolean =>
  // On a shop or a whole building, `elevator=yes` says only that it has one.
  (tags.has("elevator") && !["building", "shop", "railway"].some((key) => tags.has(key))) ||
  ["highway", "room", "indoor", "building:part", "buildingpart:verticalpassage"].some(
    (key) => tags.word(key) === "elevator",
  );

const isStairs = (tags: Tags): boolean =>
  tags.has("stairs") ||
  ["highway", "area:highway", "room", "indoor", "buildingpart:verticalpassage"].some((key) =>
    STAIRS.test(tags.word(key)),
  );

/** Whatever is tagged as moving is an escalator if it has steps. */
function beltKind(tags: Tags): RideKind | undefined {
  const isEscalator =
    tags.has("escalator") || ["highway", "room", "indoor"].some((key) => tags.word(key) === "escalator");
  if (!isEscalator && !tags.has("conveying")) return undefined;
  return isStairs(tags) ? "escalator" : FOOTWAY.test(tags.word("highway")) ? "travelator" : undefined;
}

const isSlope = (tags: Tags): boolean => FOOTWAY.test(tags.word("highway")) && levelsIn(tags.text("level")).length > 1;

const isPlatform = (tags: Tags): boolean =>
  ["railway", "publictransport", "highway"].some((key) => tags.word(key) === "platform");

function areaKind(tags: Tags, hasLevel: boolean): Kind {
  const indoor = tags.word("indoor");
  if (isLift(tags)) return "lift";
  if (isStairs(tags)) return "stairs";
  if (/^(void|open_to_below)$/.test(indoor) || tags.word("room") === "void") return "void";
  if (tags.word("room") === "shaft") return "closed";
  if (indoor === "room") return /^(corridor|hallway)$/.test(tags.word("room")) ? "open" : "room";
  if (indoor === "area" || indoor === "corridor") return "open";
  if (/^(wall|column|pillar)$/.test(indoor)) return "solid";
  if (indoor === "level") return "level";
  if (Object.hasOwn(OLD_PARTS, tags.word("buildingpart"))) return OLD_PARTS[tags.word("buildingpart")];
  if (tags.has("building")) return tags.word("building") === "roof" ? "other" : "building";
  if (tags.word("shop") === "mall") return "building";
  if (isPlatform(tags)) return "outdoor";
  if (FOOTWAY.test(tags.word("highway")) || FOOTWAY.test(tags.word("area:highway")))
    return tags.has("indoor") || tags.has("tunnel") || tags.word("highway") === "corridor" ? "open" : "outdoor";
  if (!hasLevel) return "other";
  if (/^(parking|food_court)$/.test(tags.word("amenity"))) return "open";
  if (/^(bench|fountain|vending_machine|table|lockers?)$/.test(tags.word("amenity"))) return "fixture";
  if (tags.word("amenity") === "parking_space") return "other";
  return USES.some((key) => tags.has(key)) ? "room" : "other";
}

const isDoor = (tags: Tags): boolean =>
  // `door=no` is an opening without a leaf.
  tags.word("door") !== "" ||
  tags.has("entrance") ||
  tags.word("indoor") === "door" ||
  /^(subway|train_station)_entrance$/.test(tags.word("railway")) ||
  /^(turnstile|gate|entrance|full-height_turnstile)$/.test(tags.word("barrier"));

function lineKind(tags: Tags, hasLevel: boolean): Kind {
  const isInside = hasLevel || tags.has("indoor");
  if (tags.word("indoor") === "wall" || (isInside && tags.word("barrier") === "wall")) return "wall";
  if (isDoor(tags) && !tags.has("highway")) return "door";
  if (isInside && /^(handrail|railing|fence|guard_rail)$/.test(tags.word("barrier"))) return "railing";
  if (isInside && (isStairs(tags) || isSlope(tags))) return "steps";
  return FOOTWAY.test(tags.word("highway")) && (isInside || tags.word("highway") === "corridor") ? "path" : "other";
}

function entranceOf(tags: Tags): IndoorFeature["entrance"] {
  if (/^(emergency|service|exit|garage)$/.test(tags.word("entrance"))) return "emergency";
  return tags.has("entrance") || tags.word("railway").endsWith("_entrance") ? "public" : undefined;
}

/** A feature as OpenStreetMap's Simple Indoor Tagging means it. */
export function fromOsm(tags: Tags, { type, lines }: Shape): IndoorFeature {
  const levels = tags.levels();
  const hasLevel = levels.length > 0;
  const [first, last] = [lines[0][0], lines[0][lines[0].length - 1]];
  const isLoop = lines[0].length > 3 && first[0] === last[0] && first[1] === last[1];
  const use = isPlatform(tags) ? "platform" : USES.map((key) => tags.word(key)).find((word) => word && word !== "yes");
  const name = tags.text("name", "ref");
  const asLine = lineKind(tags, hasLevel);
  const asArea = areaKind(tags, hasLevel);
  let kind: Kind;
  if (type === "Point") {
    if (isLift(tags)) kind = "lift";
    else if (isDoor(tags)) kind = "door";
    else if (/^(column|pillar)$/.test(tags.word("indoor"))) kind = "solid";
    else kind = name && use ? "label" : "other";
  } else if (type === "Polygon") kind = asLine === "wall" && asArea !== "solid" ? "wall" : asArea;
  else if (asLine !== "other" && !(isLoop && (tags.has("area") || /^(room|area)$/.test(tags.word("indoor")))))
    kind = asLine;
  // Exporters write a closed way as a line unless they know its tags to mean an area.
  else kind = isLoop || asArea === "room" ? asArea : "other";
  const incline = tags.word("incline");
  return {
    kind,
    lines,
    levels,
    name,
    use,
    width: tags.width(),
    isWalled: tags.word("indoor") === "room",
    rises: /^(up|\+?[1-9])/.test(incline) ? true : /^(down|-[1-9])/.test(incline) ? false : undefined,
    isSmooth: isSlope(tags),
    conveying: conveyingOf(beltKind(tags), tags),
    capacity: capacityOf(tags),
    entrance: entranceOf(tags),
  };
}
