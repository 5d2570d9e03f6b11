import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { diff, run, sweep } from "../../src/index.js";
import { hall } from "../support/buildings.js";
import { mean, readCsv, rect, room, scratchFolder, vistawalk } from "../support/scenes.js";

const scratch = scratchFolder();
afterAll(scratch.clear);
const total = (rows, key) => rows.reduce((sum, row) => sum + row[key], 0);

test("run writes the station's tables, which agree with each other, and its report", () => {
  const out = scratch.path();
  expect(vistawalk("run", "station", "--set", "duration=200", "--trajectories", "none", "--out", out)).toMatchObject({
    status: 0,
    stderr: expect.not.stringMatching(/warning/),
  });
  const [services, stages, people, flows, gates, levels, journeys, agents] =
    "services stages people flows gates levels journeys agents"
      .split(" ")
      .map((name) => readCsv(join(out, `${name}.csv`)));
  expect(Object.keys(services[0]).slice(0, 5)).toEqual(["id", "served", "mean_wait", "p95_wait", "max_queue"]);
  expect(Object.keys(stages[0]).slice(0, 6)).toEqual(["id", "stage", "target", "arrive", "start", "end"]);
  for (const { id, served, mean_wait } of [...services, ...readCsv(join(out, "rides.csv"))].filter(
    (row) => row.served > 0,
  )) {
    const own = stages.filter(({ target, start }) => target === id && start !== null);
    expect(own).toHaveLength(served);
    expect(mean(own.map(({ arrive, start }) => start - arrive))).toBeCloseTo(mean_wait, 2);
  }
  expect(people.map(({ clock }) => clock)).toEqual(["08:01", "08:02", "08:03", "08:03:20"]);
  for (const { released, walking, waiting, riding, gone } of people)
    expect(walking + waiting + riding + gone).toBe(released);
  for (const { id, count } of gates)
    expect(
      total(
        flows.filter((row) => row.id === id),
        "count",
      ),
    ).toBe(count);
  for (const row of levels) expect(row.A + row.B + row.C + row.D + row.E + row.F).toBeCloseTo(1, 2);
  const arrived = agents.filter(({ population, outcome }) => population === 0 && outcome === "arrived");
  expect(journeys[0]).toMatchObject({ name: "Arriving", people: 500, arrived: arrived.length });
  expect(journeys[0].mean_delay).toBeCloseTo(mean(arrived.map(({ delay }) => delay)), 1);
  expect(readFileSync(join(out, "report.html"), "utf8")).toMatch(
    /A journey takes[\s\S]*gates out[\s\S]*In the worst interval, 08:0/,
  );
});

test("names stay text in the new tables and the report, which owns up to a line that outgrew the run", () => {
  const [id, name] = ["=<script>a", '<img src="x">, b'];
  const out = scratch.path();
  const { stderr } = vistawalk(
    "run",
    scratch.write("named.json", hall({ id }, { name, perHour: 900, via: [id] }, { duration: 200 })),
    "--out",
    out,
  );
  expect(stderr).toMatch(/more than its capacity/);
  expect([
    readCsv(join(out, "services.csv"))[0].id,
    readCsv(join(out, "stages.csv"))[0].target,
    readCsv(join(out, "journeys.csv"))[0].name,
  ]).toEqual([`'${id}`, `'${id}`, name]);
  const page = readFileSync(join(out, "report.html"), "utf8");
  expect(page).not.toMatch(/<script|<img|NaN|undefined/);
  expect(page).toMatch(/verdict poor[\s\S]*does not keep up/);
});

test("delay is nothing for a lone walker, and the wait for one who queues", async () => {
  const trips = [0, 5].map((start) => ({ start, from: [20, 6], to: [20, 12] }));
  const { agents, stages } = await run(hall({ time: 40, rotation: 90 }, { trips }));
  expect(agents[0].delay).toBeLessThan(1);
  expect(Math.abs(agents[1].delay - (stages[1].start - stages[1].arrive))).toBeLessThan(2);
});

test.each([
  [0.2, "walkways", 0],
  [1.5, "walkways", 4],
  [3, "walkways", 5],
  [1.3, "queues", 2],
])("%f people to the m² in %s are at level %i of Fruin's 0 to 5", async (density, setting, level) => {
  const gap = 1 / Math.sqrt(density);
  const points = Array.from({ length: 400 }, (_, i) => [((i % 20) + 0.5) * gap, (Math.floor(i / 20) + 0.5) * gap]);
  const still = { name: "still", decide() {} };
  const populations =
    setting === "queues"
      ? points.map((at) => ({ brain: "shortest", via: [{ at, stay: 99 }], trips: [{ from: at }] }))
      : [{ brain: "still", trips: points.map((from) => ({ from })) }];
  const { levels, intervals } = await run(
    room(20 * gap, 20 * gap, { duration: 10, populations, zones: [{ outline: rect(0, 0, 10 * gap, 5 * gap) }] }),
    { brains: [still] },
  );
  const { shares, personSeconds } = levels.find((each) => each.setting === setting);
  expect(personSeconds).toBe(4000);
  expect(shares[level]).toBeGreaterThan(0.6);
  expect(intervals[0]).toMatchObject({ meanInZone: [50], mostInZone: [50] });
});

const shop = (servers) =>
  hall(
    { id: "till", servers, time: { mean: 20 } },
    { name: "Shoppers", brain: "shortest", perHour: 310, via: ["till"] },
    { duration: 3600 },
  );

test("two tills or three is one sweep", async () => {
  const { rows, verdict, html } = await sweep(shop(2), { vary: { "till.servers": [2, 3] } });
  const [two, three] = rows.map(({ figures }) => figures["till.mean_wait"].mean);
  expect(two).toBeGreaterThan(2.5 * three);
  expect(verdict.headline).toBe("Mean wait at till is lowest with till.servers 3.");
  expect(html).not.toMatch(/NaN|undefined/);
  await expect(sweep(shop(2), { vary: { "til.servers": [2] } })).rejects.toThrow(/Did you mean "till.servers"/);
});

test("or one diff, which finds no effect where nothing differs", async () => {
  const { verdict, day } = await diff(shop(2), shop(3), { seeds: 12 });
  expect(day.find(({ id }) => id === "till.mean_wait")).toMatchObject({ clear: true });
  expect(verdict.details.join(" ")).toMatch(/Mean wait at till: down from/);
  expect((await diff(shop(2), shop(2), { seeds: 2 })).effect).toBe(false);
});
