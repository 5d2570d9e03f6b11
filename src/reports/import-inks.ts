import type { Role } from "../formats/drawing.js";
import type { MapRole } from "../scene/source-schema.js";
import { INK } from "./colours.js";

export const ROLE_INKS: Record<Role, string> = {
  ignore: "#d9d6cf",
  zone: "#b79bd1",
  floor: "#7fb069",
  void: "#6f8fb3",
  stair: "#7c8588",
  lift: "#c2528b",
  escalator: "#3d62ad",
  travelator: "#3d62ad",
  low: "#a8875a",
  door: "#e59a12",
  glass: "#3f9fc4",
  wall: INK.wall,
  gate: INK.gate,
  entrance: INK.entrance,
};

export const MAP_INKS: Record<MapRole, string> = {
  tags: "#7fb069",
  building: "#6b675f",
  street: "#b4540a",
  path: "#1f7a4d",
  floor: ROLE_INKS.floor,
  water: "#3f8fc4",
  rail: "#55505c",
  barrier: "#d92d20",
  green: "#9cc287",
  "land-use": ROLE_INKS.zone,
  place: "#7a4fa3",
  tree: "#4f8a3d",
  bench: ROLE_INKS.low,
  ignore: "#a9a59c",
};

export const KEY = {
  "In reach": "#d8ecdf",
  "Cut off": "#f7dba8",
  Furniture: "#e3d5bd",
  Stair: "#c3cfe0",
  Escalator: "#8fa9dc",
  Lift: "#e9a9c9",
  "Open edge": "#d92d20",
  Entrance: INK.entrance,
  Mended: "#7a4fa3",
};
