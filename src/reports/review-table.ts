import { sum } from "../base/lists.js";
import { counted, grouped, rounded, some } from "../base/words.js";
import { boundsOf } from "../geometry/plane.js";
import { isDistrict } from "../scene/district.js";
import type { Scene } from "../scene/schema.js";
import { PLACE_REACH } from "../sim/checks/district-figures.js";
import type { StoreyReview } from "../sim/checks/storey-figures.js";

export const REVIEW_HEADER = ["Storey", "Reached", "Free", "Enclosed", "Zones reached", "Doorways", "Headroom"];

const area = (value: number): string => `${grouped(value)} m²`;

export function reviewRow({
  elevation,
  reached,
  free,
  enclosed,
  rooms,
  roomsReached,
  doors,
  headroom,
}: StoreyReview): string[] {
  return [
    `${rounded(elevation)} m`,
    area(reached),
    area(free),
    area(enclosed),
    rooms > 0 ? `${grouped(roomsReached)} of ${grouped(rooms)}` : "none drawn",
    doors
      ? `${grouped(doors.count)} (usual ${doors.usual.toFixed(2)} m, least ${doors.narrowest.toFixed(2)} m)`
      : "none",
    headroom === undefined ? "open" : `${headroom.toFixed(2)} m`,
  ];
}

/** What a district holds, as names and values. Undefined for a building. */
export function districtFacts(storeys: readonly StoreyReview[]): [name: string, value: string][] | undefined {
  const district = storeys.find((storey) => storey.district)?.district;
  if (!district) return undefined;
  const { namedStreets, buildings, entrances, entrancesJoined, toBridges, toTunnels, uses } = district;
  const total = (key: "free" | "reached" | "rooms" | "roomsReached"): number =>
    sum(storeys.map((storey) => storey[key]));
  const [places, reached] = [sum(uses.map(({ count }) => count)), sum(uses.map((use) => use.reached))];
  const share = (part: number, whole: number): string => `${Math.floor((1000 * part) / whole + 1e-6) / 10}%`;
  const ramps = (count: number, to: string): string[] =>
    count > 0 ? [`${counted(count, "ramp or stair", "ramps or stairs")} to ${to}`] : [];
  const facts: [string, string | false][] = [
    ["Floor", `${area(total("free"))}, ${share(total("reached"), total("free") || 1)} of it joined`],
    [
      "Streets",
      namedStreets > 0 &&
        `${namedStreets < 1000 ? `${grouped(namedStreets)} m` : `${rounded(namedStreets / 1000, 1)} km`} with a name`,
    ],
    ["Buildings", buildings > 0 ? `${grouped(buildings)}, counting their parts` : "none"],
    ["Levels", [...ramps(toBridges, "bridges"), ...ramps(toTunnels, "tunnels")].join(", ")],
    [
      "Entrances",
      `${grouped(entrances)}${entrancesJoined < entrances ? `, ${grouped(entrancesJoined)} of them joined` : ""}`,
    ],
    [
      "Places",
      places > 0
        ? `${grouped(places)}: ${some(
            uses.map(({ use, count }) => `${use} ${grouped(count)}`),
            10,
          )}`
        : "none",
    ],
    [
      "Reached",
      places > 0 &&
        `${share(reached, places)} of the places (${grouped(reached)}) are within ${PLACE_REACH} m of the joined floor`,
    ],
    ["Zones", total("rooms") > 0 && `${grouped(total("roomsReached"))} of ${grouped(total("rooms"))} reached`],
  ];
  return facts.filter((fact): fact is [string, string] => !!fact[1]);
}

/** The review as columns of text. */
export function reviewText(storeys: readonly StoreyReview[]): string {
  const facts = districtFacts(storeys);
  if (facts) return facts.map(([name, value]) => `${`${name}:`.padEnd(11)}${value}`).join("\n");
  const rows = [REVIEW_HEADER.map((name) => name.toLowerCase()), ...storeys.map(reviewRow)];
  const widths = REVIEW_HEADER.map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return rows.map((row) => row.map((cell, i) => cell.padStart(widths[i])).join("  ")).join("\n");
}

/** The size and content of an imported scene, in a line. */
export function summaryOf(scene: Scene, storeys: readonly StoreyReview[]): string {
  const { minX, minY, maxX, maxY } = boundsOf(scene.floors.flatMap(({ outline }) => outline));
  const counts: [number, string][] = [
    [storeys.length > 1 && !isDistrict(scene) ? storeys.length : 0, "storey"],
    [scene.ramps.filter(({ steps, moving }) => steps && !moving).length, "flight"],
    [scene.ramps.filter(({ steps, moving }) => !steps && !moving).length, "ramp"],
    [scene.ramps.filter(({ steps, moving }) => steps && moving).length, "escalator"],
    [scene.ramps.filter(({ steps, moving }) => !steps && moving).length, "travelator"],
    [scene.lifts.length, "lift"],
    [scene.entrances.length, "entrance"],
    [scene.places.length, "place"],
    [scene.gates.length, "gate"],
    [scene.zones.length, "zone"],
  ];
  return [
    `${rounded(maxX - minX, 1)} × ${rounded(maxY - minY, 1)} m`,
    `${area(sum(storeys.map(({ reached }) => reached)))} of floor in reach`,
    ...counts.flatMap(([count, name]) => (count > 0 ? counted(count, name) : [])),
  ].join(", ");
}
