import { best, groupBy } from "../../base/lists.js";
import { distance, type Point } from "../../geometry/plane.js";
import { among, type Feature, isSet, spotOf, type Tags } from "./features.js";
import { isPlatform } from "./ways.js";

export interface Place {
  at: Point;
  use: string;
  size: number;
  name?: string;
}

/** Metres within which two marks are one station or one stop, and an entrance is a station's. */
const SAME = { station: 250, stop: 30, entrance: 400 };
/** A main station has many platforms, which are counted this far from it. */
const PLATFORMS = { reach: 300, usual: 2, most: 6 };

const isHalt = among("station halt");
const isEntrance = among("subway_entrance train_station_entrance");
const isMetro = (tags: Tags): boolean =>
  tags.station === "subway" || isSet(tags.subway) || tags.railway === "subway_entrance";
const isOnRails = (tags: Tags): boolean => isSet(tags.train) || isMetro(tags) || isSet(tags.light_rail);
const isStation = (tags: Tags): boolean =>
  isHalt(tags.railway) || (tags.public_transport === "station" && !tags.amenity && !tags.aerialway);

type Mark = { tags: Tags; at: Point };

/** Each mark that no earlier one stands for. */
function distinct(marks: readonly Mark[], isSame: (earlier: Mark, mark: Mark) => boolean): Mark[] {
  const kept: Mark[] = [];
  for (const mark of marks) if (!kept.some((earlier) => isSame(earlier, mark))) kept.push(mark);
  return kept;
}

const marksOf = (features: readonly Feature[], test: (tags: Tags) => boolean): Mark[] =>
  features
    .filter(({ tags }) => test(tags) && !isSet(tags.disused))
    .map((feature) => ({ tags: feature.tags, at: spotOf(feature) }));

/** A station is used by its entrances, which share its size. Without any it is one place. */
export function stationsOf(features: readonly Feature[]): Place[] {
  const stations = distinct(
    marksOf(features, isStation).sort((a, b) => Number(isHalt(b.tags.railway)) - Number(isHalt(a.tags.railway))),
    (a, b) =>
      distance(a.at, b.at) < SAME.station &&
      (isMetro(a.tags) === isMetro(b.tags) || !isHalt(b.tags.railway)) &&
      (a.tags.name === b.tags.name || !a.tags.name || !b.tags.name || !isHalt(b.tags.railway)),
  );
  const doors = marksOf(
    features,
    (tags) => isEntrance(tags.railway) && !["no", "private"].includes(tags.access) && tags.entrance !== "emergency",
  );
  const byStation = groupBy(doors, (door) =>
    best(
      stations.filter(({ at }) => distance(at, door.at) < SAME.entrance),
      ({ at, tags }) => (isMetro(tags) === isMetro(door.tags) ? SAME.entrance : 0) - distance(at, door.at),
    ),
  );
  const platforms = marksOf(features, (tags) => tags.railway === "platform" && !isSet(tags.tram) && !isMetro(tags));
  const sizeOf = ({ at, tags }: Mark): number => {
    if (tags.railway === "halt") return 0.3;
    if (isMetro(tags)) return 1;
    const count = platforms.filter((platform) => distance(platform.at, at) < PLATFORMS.reach).length;
    return Math.min(PLATFORMS.most, Math.max(1, count / PLATFORMS.usual));
  };
  // The station of these lies beyond the extract.
  const strays = byStation.get(undefined) ?? [];
  const company = ({ at }: Mark): number => strays.filter((other) => distance(at, other.at) < SAME.station).length;
  return [
    ...stations.flatMap((station) => {
      const own = byStation.get(station) ?? [station];
      return own.map(({ at }) => ({ at, use: "station", size: sizeOf(station) / own.length, name: station.tags.name }));
    }),
    ...strays.map((door) => ({
      at: door.at,
      use: "station",
      size: 1 / Math.max(2, company(door)),
      name: door.tags.name,
    })),
  ];
}

/** A stop may be mapped as a pole, a platform and a point on the road, and is counted once. */
export function stopsOf(features: readonly Feature[]): Place[] {
  const isPole = (tags: Tags): boolean => tags.highway === "bus_stop" || tags.railway === "tram_stop";
  const isTram = (tags: Tags): boolean => tags.railway === "tram_stop" || isSet(tags.tram);
  const isForStreet = (tags: Tags): boolean =>
    !isPole(tags) && !isOnRails(tags) && !isSet(tags.ferry) && (isTram(tags) || isSet(tags.bus) || !tags.railway);
  const marks = [
    ...marksOf(features, isPole),
    ...marksOf(features, (tags) => isPlatform(tags) && isForStreet(tags)),
    ...marksOf(features, (tags) => tags.public_transport === "stop_position" && isForStreet(tags)),
  ];
  const isRoadPoint = ({ tags }: Mark): boolean => tags.public_transport === "stop_position";
  const stops = distinct(marks, (a, b) => {
    const isTwin = isPole(b.tags)
      ? isRoadPoint(a) !== isRoadPoint(b) && isTram(a.tags) === isTram(b.tags) && a.tags.name === b.tags.name
      : true;
    return distance(a.at, b.at) < (isTwin ? SAME.stop : 1);
  });
  return stops.map(({ at, tags }) => ({ at, use: "stop", size: isTram(tags) ? 2 : 1, name: tags.name }));
}
