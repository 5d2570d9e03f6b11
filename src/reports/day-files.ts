import { rounded } from "../base/words.js";
import { momentText } from "../scene/clock.js";
import type { Scene } from "../scene/schema.js";
import type { WaitFigures } from "../sim/day/waits.js";
import type { Observer } from "../sim/observer.js";
import type { DayFigures } from "../sim/tallies/day-figures.js";
import { LEVELS } from "../sim/tallies/service-levels.js";
import type { Interval } from "../sim/tallies/timeline.js";
import { type Cell, csvRow, writeCsv } from "./csv.js";
import type { Folder } from "./folder.js";

const brief = (value: number | undefined, decimals = 3): Cell => value && rounded(value, decimals);

/** Writes each stop and ride as it ends. */
export function stageTable(folder: Folder): Observer {
  const write = folder.open("stages.csv");
  write("id,stage,target,arrive,start,end,kind,population\n");
  return {
    staged: (_, { id, stage, target, arrive, start, end, kind, population }) =>
      write(csvRow([id, stage, target, arrive, start, end, kind, population])),
  };
}

export function writeDayFigures(folder: Folder, { services, rides, journeys, levels }: DayFigures): void {
  const header = "id served mean_wait p95_wait max_queue mean_queue utilisation gave_up waiting kind".split(" ");
  const row = (own: WaitFigures): Cell[] => [
    own.id,
    own.served,
    brief(own.meanWait),
    brief(own.p95Wait),
    own.maxQueue,
    brief(own.meanQueue, 4),
    brief(own.utilisation),
    own.gaveUp,
    own.waiting,
    own.kind,
  ];
  writeCsv(folder, "services.csv", header, services.map(row));
  writeCsv(folder, "rides.csv", header, rides.map(row));
  writeCsv(
    folder,
    "journeys.csv",
    "population name people arrived mean_time p95_time mean_delay p95_delay".split(" "),
    journeys.map((own) => [
      own.population,
      own.name,
      own.people,
      own.arrived,
      ...[own.meanTime, own.p95Time, own.meanDelay, own.p95Delay].map((value) => brief(value)),
    ]),
  );
  writeCsv(
    folder,
    "levels.csv",
    ["setting", "person_seconds", ...LEVELS],
    levels.map(({ setting, personSeconds, shares }) => [
      setting,
      brief(personSeconds),
      ...shares.map((share) => brief(share, 4)),
    ]),
  );
}

export function writeIntervals(folder: Folder, scene: Scene, intervals: readonly Interval[]): void {
  const when = ({ start, end }: Interval): Cell[] => [start, end, scene.clock && momentText(scene, start)];
  const write = (
    name: string,
    items: readonly { id: string }[],
    header: string[],
    cells: (interval: Interval, item: number) => Cell[],
  ): void => {
    const rows = function* (): Generator<Cell[]> {
      for (const [i, { id }] of items.entries())
        for (const each of intervals) yield [id, ...when(each), ...cells(each, i)];
    };
    writeCsv(folder, name, ["id", "start", "end", "clock", ...header], rows());
  };
  write("flows.csv", scene.gates, ["count", "leftwards", "rightwards"], ({ leftwards, rightwards }, i) => [
    leftwards[i] + rightwards[i],
    leftwards[i],
    rightwards[i],
  ]);
  write("occupancy.csv", scene.zones, ["mean", "max"], ({ meanInZone, mostInZone }, i) => [
    meanInZone[i],
    mostInZone[i],
  ]);
  const census = ["released", "walking", "waiting", "riding", "gone", "queueing", "outside"] as const;
  writeCsv(
    folder,
    "people.csv",
    ["t", "clock", ...census],
    intervals.map(({ end, people }) => [
      end,
      scene.clock && momentText(scene, end),
      ...census.map((key) => people[key]),
    ]),
  );
}
