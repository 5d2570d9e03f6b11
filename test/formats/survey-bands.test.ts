import { expect, test } from "vitest";
import writeExcel from "write-excel-file/node";
import { withTrips } from "../../src/formats/survey/trips.js";
import { readScene } from "../../src/index.js";
import { room } from "../support/scenes.js";
import { inCafe } from "../support/surveys.js";

const hall = (more = {}) =>
  readScene(
    room(20, 10, {
      entrances: [
        { id: "in", at: [1, 5] },
        { id: "out", at: [19, 5] },
      ],
      zones: [
        {
          id: "Shop",
          outline: [
            [8, 1],
            [12, 1],
            [12, 4],
          ],
        },
      ],
      duration: 600,
      ...more,
    }),
  );
const plain = hall();
const read = (content, scene = plain) =>
  inCafe(typeof content === "string" ? content.replaceAll("|", "\n") : content, {}, scene);
const starts = async (content, scene = plain) => (await read(content, scene)).trips.map(({ start }) => start);

/** How many set out on each way in each hour of the run. */
function byHour({ trips }) {
  const tally = {};
  for (const { start, from, to } of trips) {
    const key = `${Math.floor(start / 3600)} ${from}>${to}`;
    tally[key] = (tally[key] ?? 0) + 1;
  }
  return tally;
}
const MORNING = { "0 in>Shop": 4, "0 Shop>out": 2, "1 in>Shop": 3, "1 Shop>out": 6 };
const long = (header, first, second) =>
  `${header}|in,shop,4,${first}|shop,out,2,${first}|in,shop,3,${second}|shop,out,6,${second}`;
const wide = (first, second) => `from,to,${first},${second}|in,shop,4,3|shop,out,2,6`;
const [EARLY, LATE] = ["in,4,0|shop,0,2", "in,3,0|shop,0,6"];

test.each([
  ...[
    ["08:00", "09:00"],
    ["08:00-09:00", "09:00-10:00"],
    ["08:00 – 09:00", "09:00 – 10:00"],
    ["08:00:00-09:00:00", "09:00:00-10:00:00"],
    ["08:00 09:00", "09:00 10:00"],
    ["8-9", "9-10"],
    ["8am to 9am", "9am to 10am"],
    ["8-9 AM", "9-10 AM"],
    ["0800-0900", "0900-1000"],
    ["8.00-9.00 Uhr", "9.00-10.00 Uhr"],
    ["8h-9h", "9h-10h"],
    ["0800", "0900"],
    ["0.333333", "0.375"],
    ["2024-05-13 08:00", "2024-05-13 09:00"],
    ["2024-05-13 08:00-09:00", "2024-05-13 09:00-10:00"],
    ["2024-05-13T08:00:00-05:00", "2024-05-13T09:00:00-05:00"],
    ["2024-05-13 08:00-05:00", "2024-05-13 09:00-05:00"],
  ].flatMap(([first, second]) => [long("from,to,count,time", first, second), wide(first, second)]),
  long("from,to,count,start,end", "8:00,9:00", "9:00,10:00"),
  long("From zone,To zone,People,From time,To time", "8 am,9 am", "9 am,10 am"),
  long("origin,destination,count,from,to", "8:00,9:00", "9:00,10:00"),
  long("from,to,count,date,start,end", "13/5/24,8:00,9:00", "13/5/24,9:00,10:00"),
  long("from,to,count,start,end", "13/5/24 8:00,9:00", "13/5/24 9:00,10:00"),
  long("from,to,count,Beginn,Ende", "8:00,9:00", "9:00,10:00"),
  long("from,to,count,hour", "8", "9"),
  long("from,to,count,age,Uhrzeit", "18-24,8:00", "18-24,9:00"),
  `${long("from,to,count,period", "8-9", "9-10")}|in,shop,7,Total`,
  "band,from,to,count|8-9,in,shop,4|,shop,out,2|9-10,in,shop,3|,shop,out,6",
  wide("8", "9"),
  wide("Count 8:00-9:00", "Count 9:00-10:00"),
  "Monday||FROM;TO;8-9;9-10;Total|in;shop;4;3;7|shop;out;2;6;8|Total;;6;9;15",
  "time,from,shop,out|8:00,in,4,0|8:00,shop,0,2|9:00,in,3,0|9:00,shop,0,6",
  "start,end,,shop,out|8:00,9:00,in,4,0|,,shop,0,2|9:00,10:00,in,3,0|,,shop,0,6",
  "band,from,shop,out|8-9,in,4,0|,shop,0,2|9-10,in,3,0|,shop,0,6|Total,in,7,0|,shop,0,8",
  `08:00-09:00|,shop,out|${EARLY}||09:00-10:00|,shop,out|${LATE}||Total|,shop,out|in,7,0|shop,0,8`,
  `Printed 17:42|Early (8am to 9am)|,shop,out|${EARLY}|Total,4,2|Late (9am to 10am)|,out,shop|in,0,3|shop,6,0`,
  `8-9,shop,out|${EARLY}|9-10,shop,out|${LATE}`,
  `,shop,out|08:00|${EARLY}|09:00|${LATE}`,
])("two hours of demand: %s", async (content) => {
  const table = await read(content);
  expect([byHour(table), table.clock, table.end]).toEqual([MORNING, "08:00", 7200]);
  // Four in an hour are a quarter of an hour apart.
  const [first, second] = table.trips.filter(({ from }) => from === "in");
  expect(second.start - first.start).toBeCloseTo(900, 2);
});

test("a workbook's time cells, down a column and across the header", async () => {
  const at = (hour) => ({ value: hour / 24, format: "h:mm" });
  for (const rows of [
    [
      ["from", "to", at(8), at(9)],
      ["in", "shop", 4, 3],
      ["shop", "out", 2, 6],
    ],
    [
      ["time", "from", "shop", "out"],
      [at(8), "in", 4, 0],
      [null, "shop", 0, 2],
      [at(9), "in", 3, 0],
      [null, "shop", 0, 6],
    ],
  ])
    expect(byHour(await read(await writeExcel(rows).toBuffer()))).toEqual(MORNING);
});

const flows = (...times) => `from,to,count,time|${times.map((time) => `in,out,2,${time}`).join("|")}`;

test.each([
  ["irregular times are trains", flows("8:03", "8:11", "8:26"), [0, 0, 480, 480, 1380, 1380], /not evenly spaced/],
  ["so are arrivals", flows("8:00", "8:10").replace("time", "arrival"), [0, 0, 600, 600], /^$/],
  ["and named parties", "id,from,to,count,time|a,in,out,2,8:00|b,in,out,1,8:05", [0, 0, 300], /have ids/],
  ["seconds are moments", flows(0, 60, 120), [0, 0, 60, 60, 120, 120], /all at once/],
  ["one person's end is no band", "from,to,start,end|in,out,8:15,8:20|in,out,8:15:30,8:10", [0, 30], /^$/],
  ["a stopwatch keeps its start", "from,to,time|in,out,0:00:20", [20], /^$/],
  ["1:30 is in doubt", "from,to,time|in,out,1:30|in,out,2:30", [0, 3600], /line 3.*hours and minutes.*mm:ss/],
  ["so is 1:00 after noon", "from,to,time|in,out,12:00|in,out,1:00", [0, 39_600], /line 3.*add pm/],
  ["and 8.15", "from,to,time|in,out,8.15|in,out,8.30", [8.15, 8.3], /line 2.*seconds.*hh:mm/],
  [
    "a long night",
    "from,to,time|in,out,18:00|in,out,23:00|in,out,01:00|in,out,06:00",
    [0, 18e3, 25_200, 43_200],
    /midnight/,
  ],
  ["a named period is no time", "from,to,period|in,out,AM", [0], /"period" was not taken/],
  ["nor is a duration", "from,to,time taken|in,out,0:45", [0], /"time taken" was not taken/],
  ["minutes", "from,to,count,time (min)|in,out,2,0-15", [0, 450], /^$/],
  ["11-1pm", flows("11-1pm"), [0, 3600], /^$/],
  ["a band over midnight", flows("11:30pm-12:30am"), [0, 1800], /^$/],
  ["an hourly rate", "from,to,flow (people/h),time|in,out,2,8:00-8:30", [0, 900], /per hour/],
])("%s", async (_, content, expected, note) => {
  const { trips, notes } = await read(content);
  expect([trips.map(({ start }) => start), notes.join(" ")]).toEqual([expected, expect.stringMatching(note)]);
});

test("bands run on past midnight, and may leave gaps", async () => {
  const hours = async (...times) => byHour(await read(flows(...times)));
  const twoIn = (...list) => Object.fromEntries(list.map((hour) => [`${hour} in>out`, 2]));
  expect(await hours("22-23", "23-0", "0-1")).toEqual(twoIn(0, 1, 2));
  expect(await hours("8:00", "9:00", "17:00", "18:00")).toEqual(twoIn(0, 1, 9, 10));
  expect((await read(flows("8:00", "9:00", "17:00", "18:00"))).end).toBe(11 * 3600);
});

test("fractions add up within each band", async () => {
  const { trips } = await read("from,to,8-9,9-10|in,out,1.5,0.5|out,in,1.5,0.5");
  expect(trips.map(({ start }) => Math.floor(start / 3600))).toEqual([0, 0, 0, 1]);
});

test.each([
  [flows("8:00-9:00", "10:00-09:00"), /line 3: the band "10:00-09:00" ends before it starts. Swap/],
  [flows("11-12", "12-1"), /line 3: .*24-hour clock/],
  ["from,to,count,start,end|in,out,2,30,10", /line 2: the band "30 to 10" ends before/],
  [flows("0-15", "15-30"), /line 3: "15-30" is not evidently a time of day.*\(min\)/],
  ["from,to,count,start,end|in,out,1,9:00,8:00", /line 2: the band "9:00 to 8:00" ends before/],
  [wide("2023", "2024"), /line 1: "2023" is not evidently a time of day/],
  [wide("8:00", "8:75"), /line 1: the time is "8:75"/],
  [`8-9|,shop,out|${EARLY}|9-10|,shop,out|${LATE}|Later|,shop,out|${LATE}`, /line 11: this matrix has no time/],
  ["time,from,shop,out|8:00,in,4,|9:00,inn,3,|9:00,shop,,6", /line 3: "inn" is not evidently/],
  ["from,to|in,shap", /line 2: "shap" is not evidently one entrance or zone.*Shop/],
])("%s is refused", async (content, message) => {
  await expect(read(content)).rejects.toThrow(message);
});

test("times of day count from the scene's clock", async () => {
  const scene = hall({ clock: "07:00" });
  for (const time of ["08:15", "8:15:00", "8:15 am", "13/05/2024 08:15", "2024-05-13T08:15+02:00"])
    expect(await starts(`from,to,time|in,out,${time}`, scene)).toEqual([4500]);
  expect(await starts("from,to,time (mm:ss)|in,out,1:30", scene)).toEqual([90]);
  expect(await starts("from,to,time|in,out,00:30|in,out,23:30", hall({ clock: "00:00" }))).toEqual([1800, 84_600]);
  await expect(read(flows("8:00", "6:45"), scene)).rejects.toThrow(
    /line 3: "6:45" is before .*07:00. Set the clock to 06:45/,
  );
});

test("a table replaces demand, but not who people are or where they stop", async () => {
  const kept = { name: "Visitors", brain: "shortest", via: ["Shop"], body: { speed: 1 } };
  const staff = { name: "Staff", rate: 0.01 };
  const scene = hall({ populations: [{ ...kept, perHour: 60, timetable: [{ start: 0, count: 5 }], party: 2 }, staff] });
  const run = withTrips(scene, await read("from,to,count,time|in,in,2,8-9", scene));
  const trips = [0, 1800].map((start) => ({ start, from: "in", to: "in" }));
  expect(run.populations).toEqual([{ ...kept, params: {}, trips }, scene.populations[1]]);
  expect([run.clock, run.duration]).toEqual(["08:00", 3750]);

  const shared = withTrips(scene, await read("from,to,group|in,out,STAFF", scene)).populations;
  expect([shared[0], shared[1].rate, shared[1].trips?.length]).toEqual([scene.populations[0], undefined, 1]);
  await expect(read("from,to,group|in,out,staff|in,out,Visiters", scene)).rejects.toThrow(/line 3: .*"Visitors"/);
});

test("a lone matrix takes a title's band only if the title says nothing else", async () => {
  const under = (title) => read(`${title}|,in,out|in,0,2|out,1,0`);
  expect(await under("8:00-9:00")).toMatchObject({ clock: "08:00", end: 3600 });
  const [bare, titled] = [await under(""), await under("Survey of 13 May, 8:00-9:00")];
  expect([titled.trips, titled.notes.join(" ")]).toEqual([bare.trips, expect.stringMatching(/title on line 1/)]);
});
