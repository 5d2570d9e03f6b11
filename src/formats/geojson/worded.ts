import type { IndoorFeature, Kind } from "../indoor.js";
import { roleOfName } from "../layer-names.js";
import { type RideKind, rideOfName } from "../rides.js";
import { capacityOf, conveyingOf } from "./conveying.js";
import type { Shape } from "./features.js";
import { LAYER_KEYS } from "./plain.js";
import type { Tags } from "./tags.js";

const startOfWord = (words: string): RegExp => new RegExp(`(^|[^a-z])(${words.split(" ").join("|")})`);

/** The first that matches wins: a lift lobby is a lobby. */
const AREAS: [Kind, RegExp][] = [
  ["void", startOfWord("void open.?to.?below luftraum vide$ vacio")],
  ["stairs", startOfWord("stair steps escalat escalier escalera treppe rolltreppe")],
  [
    "open",
    startOfWord(
      "corridor hallway hall$ walkway passage lobby foyer concourse circulation atrium aisle platform flur gang$ couloir pasillo vestib",
    ),
  ],
  ["lift", startOfWord("elevator lifts?([^a-z]|$) aufzug ascens")],
  ["closed", startOfWord("shaft non.?public")],
];
const RIDES: Record<RideKind, Partial<Record<Shape["type"], Kind>>> = {
  lift: { Polygon: "lift", Point: "lift" },
  escalator: { Polygon: "stairs", LineString: "steps" },
  travelator: { Polygon: "open", LineString: "path" },
};
const OUTLINE = startOfWord("outline footprint building level$ floor.?plan perimeter boundary shell");

const plainly = (text = ""): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const kindIn = (text: string): Kind | undefined => AREAS.find(([, pattern]) => pattern.test(text))?.[0];

function kindOf(type: Shape["type"], category: string, name: string, unnamed: Kind): Kind {
  const role = roleOfName(category);
  const worded = kindIn(category);
  if (role === "door" || (role === "entrance" && type !== "Polygon")) return "door";
  if (type === "Point") {
    if (worded === "lift") return "lift";
    return category ? (name ? "label" : "other") : "door";
  }
  if (type === "LineString") {
    if (worded === "stairs") return "steps";
    if (role === "low" || role === "glass") return "railing";
    return !category || role === "wall" || OUTLINE.test(category) ? "wall" : "other";
  }
  if (worded) return worded;
  if (OUTLINE.test(category)) return "level";
  if (role === "wall") return "solid";
  if (role === "floor") return "open";
  if (/furnit|obstac|fixture|desk$|table$|bench|shel[fv]|counter/.test(category)) return "fixture";
  return kindIn(name) ?? (category || name ? "room" : unnamed);
}

/** A feature of a map that follows no standard, by the words in its category or else in its name. A polygon with neither is `unnamed`. */
export function fromWords(tags: Tags, { type, lines }: Shape, unnamed: Kind): IndoorFeature {
  const category = tags.text(
    ...LAYER_KEYS,
    "featuretype",
    "roomtype",
    "spacetype",
    "usetype",
    "use",
    "usage",
    "function",
  );
  const name = tags.text("name", "roomname", "label", "title", "ref", "room", "roomnumber", "roomid", "number");
  const worded = kindOf(type, plainly(category), plainly(name), unnamed);
  // A name tells only where the category does not: a shop may be called anything.
  const isPlain = !category || /^(room|unit|space|area|poi|stairs?|steps)$/i.test(category);
  const ride = rideOfName(category ?? "") ?? (isPlain ? rideOfName(name ?? "") : undefined);
  const kind = (ride && RIDES[ride][type]) ?? worded;
  const isEntrance = kind === "door" && (!category || roleOfName(category) === "entrance");
  return {
    kind,
    lines,
    levels: tags.levels(),
    name: name ?? tags.text("id"),
    use: tags.has("building") ? "building" : category,
    width: tags.width(),
    conveying: type === "Point" ? undefined : conveyingOf(ride, tags),
    capacity: capacityOf(tags),
    entrance: isEntrance ? "public" : undefined,
  };
}
