import type { Conveying, IndoorFeature, Kind, Reference } from "../indoor.js";
import { type Feature, fieldsOf, type Shape, textOf } from "./features.js";
import type { Tags } from "./tags.js";

const TYPES =
  /^(address|amenity|anchor|building|detail|fixture|footprint|geofence|kiosk|level|occupant|opening|relationship|section|unit|venue)$/;

/** A unit of any other category is a room. */
const UNITS: [Kind, RegExp][] = [
  ["open", /^(walkway(\..*)?|lobby|ramp|steps|movingwalkway|parking|unenclosedarea)$/],
  ["outdoor", /^(platform|footbridge|terrace|plaza)$/],
  ["stairs", /^(stairs|escalator)$/],
  ["lift", /^elevator$/],
  ["closed", /^(nonpublic|shaft)$/],
  ["solid", /^(structure|column|brick|concrete|drywall|glass|wood|wall)$/],
  ["fixture", /^vegetation$/],
  ["void", /^(opentobelow|road)$/],
];

const BELTS = new Map<string, Conveying>([
  ["escalator", { kind: "escalator" }],
  ["movingwalkway", { kind: "travelator" }],
]);

/** Its IMDF feature type, or empty. A GIS moves that member among the properties, or leaves only the file's name. */
export function imdfTypeOf({ members }: Feature, tags: Tags, collection: unknown): string {
  const named = tags.text("levelid") && tags.text("category") ? textOf(collection) : "";
  const type = (
    textOf(members.feature_type) ||
    (tags.text("levelid", "ordinal") && tags.text("featuretype")) ||
    named
  ).toLowerCase();
  return TYPES.test(type) ? type : "";
}

const idOf = ({ members }: Feature, tags: Tags): string | undefined => textOf(members.id) || tags.text("id");

function kindOf(type: string, category: string, shape: Shape["type"]): Kind {
  if (type === "opening") return "door";
  if (shape !== "Polygon") return "other";
  if (type === "unit") return UNITS.find(([, pattern]) => pattern.test(category))?.[0] ?? "room";
  if (type === "fixture") return category === "wall" ? "solid" : "fixture";
  if (type === "kiosk") return "closed";
  if (type === "footprint") return category === "ground" ? "building" : "other";
  return type === "level" ? "level" : "other";
}

export function fromImdf(type: string, feature: Feature, tags: Tags, shape: Shape): IndoorFeature {
  const category = tags.word("category").replace(/[\s_-]/g, "");
  const id = idOf(feature, tags);
  const level = type === "level" ? id : tags.text("levelid");
  const isEmergency = /^(emergencyexit|service)$/.test(category);
  return {
    kind: kindOf(type, category, shape.type),
    lines: shape.lines,
    levels: level ? [level] : [],
    name: tags.text("name", "altname"),
    use: category === "unspecified" ? undefined : category,
    id,
    isWalled: category === "stairs",
    conveying: type === "unit" ? BELTS.get(category) : undefined,
    entrance: category === "pedestrian.principal" ? "public" : isEmergency ? "emergency" : undefined,
  };
}

export function referencesOf(type: string, feature: Feature, tags: Tags): Reference[] {
  const id = idOf(feature, tags);
  const ordinal = Number(tags.text("ordinal"));
  if (!id) return [];
  if (type === "level") return Math.abs(ordinal) < 1000 ? [{ id, ordinal }] : [];
  if (type === "relationship" && tags.word("direction") === "directed") {
    const { origin, intermediary, destination } = feature.properties;
    return [{ id, leads: [origin, intermediary, destination].flat().map((end) => textOf(fieldsOf(end).id)) }];
  }
  if (type === "anchor") return [{ id, within: tags.text("unitid") }];
  return type === "occupant" ? [{ id, name: tags.text("name"), within: tags.text("anchorid") }] : [];
}
