import { describe, expect, test } from "vitest";
import { rideOfName } from "../../src/formats/rides.js";
import { withSource } from "../../src/reconstruct/revise.js";
import { previewSheet } from "../../src/reports/import-preview.js";
import { summaryOf } from "../../src/reports/review-table.js";
import { validateScene } from "../../src/scene/validate.js";
import { imported } from "../support/imported.js";
import { box, line, mapFile, point } from "../support/indoor.js";
import { errorsOf } from "../support/models.js";
import { belts, doorSides, tripErrors } from "../support/rides.js";

test("names tell rides from what lies beside them", () => {
  const names = {
    lift: ["LIFT", "A-FLOR-EVTR", "Personenaufzüge", "Ascenseur 2", "xref$0$Elevators", "电梯"],
    escalator: ["ESCALATOR", "Rolltreppe", "Escalier mécanique", "Stair:Escalator:1234", "Escalera mecánica"],
    travelator: ["TRAVELATOR", "MovingWalkway", "Fahrsteig"],
    undefined: ["Lift lobby", "Elevator_Door", "Aufzugsvorraum", "Forklift", "A-ELEV", "Escalier", "Stairs & lifts"],
  };
  for (const [kind, own] of Object.entries(names))
    expect(own.filter((name) => String(rideOfName(name)) !== kind)).toEqual([]);
});

describe("an indoor map", () => {
  const from = (features, options = {}) => imported(mapFile(features), options);
  const hall = (corners, level) => box(corners, { indoor: "corridor", level });
  const way = (y, tags, [x0, x1] = [10, 18]) =>
    line(
      [
        [x0, y],
        [x1, y],
      ],
      { highway: "steps", level: "0;1", ...tags },
    );
  const mall = [hall([0, 0, 30, 20], "0;1"), point([0, 10], { entrance: "main" })];

  test("has a lift that opens on the corridor of each level that it names", async () => {
    const { scene, plan, said, building, review } = await from([
      hall([0, 0, 20, 4], "0-3"),
      ...["0", "1", "3"].map((level) => box([0, 4, 8, 12], { indoor: "room", level })),
      box([8, 4, 10, 6], { room: "elevator", indoor: "room", level: "0", repeat_on: "1;3;7", name: "West" }),
      point([9, 5], { highway: "elevator", level: "0;1", capacity: "13" }),
    ]);
    expect(scene.lifts).toMatchObject([{ id: "West", at: [9, 5], stops: [0, 4, 12], capacity: 13 }]);
    expect(doorSides(plan)).toEqual(["SSS"]);
    expect(await tripErrors(scene, "E1", [15, 2, 12], "wheelchair")).toEqual([]);
    expect(said).toMatch(/^level 2: the map has no stair or lift/m);
    expect(summaryOf(scene, [])).toMatch(/, 1 lift,/);
    expect(previewSheet(building, review, "").match(/d="M[^"]+" fill="#e9a9c9"/g)).toHaveLength(3);
  });

  test("loses the stops and the lifts that have no floor beside them", async () => {
    const { scene, said } = await from([
      hall([0, 0, 20, 4], "0;1"),
      hall([0, 10, 20, 14], "2"),
      box([8, 4, 10, 6], { highway: "elevator", level: "0-2" }),
      box([14, 14, 16, 16], { highway: "elevator", level: "1;2" }),
    ]);
    expect([scene.lifts.map(({ stops }) => stops), await errorsOf(scene)]).toEqual([[[0, 4]], []]);
    expect(said).toMatch(/left out 1 lift for .*\(15, 15, 4\).*\nleft out 1 lift stop .*\(9, 5, 8\)/);
  });

  test("keeps a narrow corridor open past a lift that is only a node", async () => {
    const { scene, joins } = await from([
      hall([0, 0, 20, 2], "0;1"),
      point([6, 1], { highway: "elevator", level: "0;1" }),
    ]);
    expect([scene.lifts.length, joins([1, 1, 0], [19, 1, 0]), joins([1, 1, 4], [19, 1, 4])]).toEqual([1, true, true]);
    expect(await tripErrors(scene, [1, 1, 0], [19, 1, 4], "wheelchair")).toEqual([]);
  });

  test("has escalators and travelators that run as they are tagged", async () => {
    const { scene, said } = await from([
      ...mall,
      way(2, { conveying: "forward", incline: "up" }),
      way(6, { conveying: "backward", incline: "up" }),
      way(10, { conveying: "forward", incline: "down" }),
      way(16, { highway: "footway", level: "1", conveying: "backward" }, [5, 25]),
    ]);
    expect(belts(scene)).toEqual([
      [[10, 2, 0], [18, 2, 4], 0.5],
      [[18, 6, 4], [10, 6, 0], 0.5],
      [[10, 10, 4], [18, 10, 0], 0.5],
      [[25, 16, 4], [5, 16, 4], 0.65],
    ]);
    expect([said, scene.ramps.length, await errorsOf(scene)]).toEqual(["", 4, []]);
    expect(summaryOf(scene, [])).toMatch(/reach, 3 escalators, 1 travelator,/);
  });

  const unknown = { conveying: "yes", incline: "up" };
  test.each([
    ["a pair goes both ways", [way(4, unknown), way(5.5, unknown)], [4, 0], /side by side/],
    ["one opposes its neighbour", [way(4, unknown), way(5.5, { ...unknown, conveying: "forward" })], [0, 4], /side by/],
    ["a lone one goes up if there is a stair", [way(4, { ...unknown, incline: "down" }), way(16, {})], [4], /go up/],
    ["or a lift", [way(4, unknown), point([25, 16], { highway: "elevator", level: "0;1" })], [4], /go up/],
    ["and is else a stair", [way(4, { ...unknown, conveying: "reversible" })], [], /kept 1 escalator .* as stairs/],
    ["as is one too short to ride", [way(4, { conveying: "forward" }, [10, 11.5])], [], /could not be set going/],
  ])("with no direction, %s", async (_, features, arrivals, note) => {
    const { scene, said } = await from([...mall, ...features]);
    expect([belts(scene).map(([, to]) => to[2]), said]).toEqual([arrivals, expect.stringMatching(note)]);
    expect(await tripErrors(scene, [2, 2, 4], "E1")).toEqual([]);
  });

  test("can be run though its only escalator leads out", async () => {
    const { scene, said } = await from([
      hall([0, 0, 10, 10], "0"),
      point([0, 5], { entrance: "main" }),
      hall([18, 0, 60, 30], "-1"),
      box([60, 0, 80, 30], { indoor: "room", level: "-1" }),
      point([30, 30], { entrance: "main", level: "-1" }),
      point([40, 30], { entrance: "main", level: "-1" }),
      way(5, { level: "-1;0", conveying: "backward", incline: "down" }),
    ]);
    expect([belts(scene).length, said, await errorsOf(scene)]).toEqual([1, expect.stringMatching(/no way back/), []]);
  });

  test("has no travelator that would shut off a room", async () => {
    const { scene, said } = await from([
      hall([0, 0, 30, 3], "0"),
      box([10, 3, 20, 9], { indoor: "room", level: "0" }),
      point([15, 3], { door: "yes", level: "0" }),
      way(2.4, { highway: "footway", level: "0", conveying: "forward" }, [5, 25]),
    ]);
    expect([scene.ramps, said]).toEqual([[], expect.stringMatching(/could not be set going/)]);
  });

  test("in IMDF has lifts, and escalators that follow their relationships", async () => {
    const unit = (corners, level_id, category) =>
      box(corners, { level_id, category }, { feature_type: "unit", id: `${category} ${level_id}` });
    const bare = (feature_type, id, properties) => ({ type: "Feature", id, feature_type, geometry: null, properties });
    const { scene } = await from([
      ...["a", "b"].flatMap((level, ordinal) => [
        bare("level", level, { ordinal }),
        unit([0, 0, 30, 20], level, "walkway"),
        unit([4, 20, 6, 22], level, "elevator"),
        unit([10, 4, 18, 5.5], level, "escalator"),
      ]),
      unit([5, 14, 25, 15], "a", "movingwalkway"),
      bare("relationship", "r", {
        direction: "directed",
        origin: { id: "escalator b" },
        destination: { id: "escalator a" },
      }),
    ]);
    expect(scene.lifts).toMatchObject([{ at: [5, 21], stops: [0, 4] }]);
    expect(belts(scene).map(([on, off, speed]) => [on[2], off[2], speed])).toEqual([
      [4, 0, 0.5],
      [0, 0, 0.65],
    ]);
  });

  test("in plain words has a lift, and two escalators in one broad outline", async () => {
    const { scene } = await from(
      [0, 1].flatMap((floor) => [
        box([0, 0, 30, 20], { floor, type: "corridor" }),
        box([4, 20, 6, 22], { floor, type: "room", name: "Aufzug" }),
        box([6, 20, 9, 23], { floor, type: "room", name: "Lift lobby" }),
        box([10, 4, 18, 7], { floor, type: "Escalators" }),
      ]),
    );
    expect(scene.lifts).toMatchObject([{ at: [5, 21], stops: [0, 4] }]);
    expect(
      belts(scene)
        .map(([, to]) => to[2])
        .sort(),
    ).toEqual([0, 4]);
  });

  describe("that is revised", () => {
    const tower = (level, x = 8) => [hall([0, 0, 20, 4], level), box([x, 4, x + 2, 6], { highway: "elevator", level })];

    test("gains a stop, and keeps the user's day", async () => {
      const { scene } = await from(tower("0;1"));
      const day = {
        clock: "08:00",
        interval: 60,
        services: [{ id: "desk", at: [3, 2, 0], time: 20 }],
        populations: [{ ...scene.populations[0], name: "Staff", party: 2, via: ["desk"] }],
      };
      const own = { id: "Goods", at: [16, 5], stops: [0, 4] };
      const edited = { ...scene, ...day, lifts: [{ ...scene.lifts[0], id: "Main" }, own] };
      expect((await from(tower("0-2", 9), { revise: edited })).scene).toMatchObject({
        ...day,
        populations: [{ name: "Staff", party: 2, via: ["desk"] }],
        lifts: [{ id: "Main", at: [10, 5], stops: [0, 4, 8] }, own],
      });
    });

    test("keeps a changed lift in place of the imported one, and an escalator that was stopped", async () => {
      const rest = [way(2, { conveying: "forward", incline: "up" })];
      const { scene } = await from([...tower("0;1", 2), ...rest]);
      const lifts = [{ ...scene.lifts[0], capacity: 20 }];
      const ramps = [{ ...scene.ramps[0], moving: 0.75 }];
      const revised = await from([...tower("0-2", 2), ...rest], { revise: { ...scene, lifts, ramps } });
      expect(revised.scene).toMatchObject({ lifts, ramps });
    });

    test("knows the fingerprints that earlier releases stored", () => {
      const scene = validateScene({
        version: 1,
        floors: [
          {
            outline: [
              [0, 0],
              [9, 0],
              [9, 9],
            ],
          },
        ],
        ramps: [{ from: [1, 1, 0], to: [5, 1, 2], steps: 10 }],
        populations: [{ rate: 0.1, from: "anywhere" }],
      });
      expect(withSource(scene, { files: [], choices: {} }).source?.made).toMatchObject({
        ramps: "0zmies8",
        populations: "0nlbdzs",
      });
    });
  });
});
