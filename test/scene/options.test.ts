import { expect, test } from "vitest";
import { lasting } from "../../src/app/people/demand.js";
import { inPlainWords } from "../../src/app/plain-words.js";
import { Session } from "../../src/app/session.js";
import { check, readScene } from "../../src/index.js";
import { changesInWords } from "../../src/scene/changes.js";
import { looksLikeProject, projectOf, projectText, readProject } from "../../src/scene/project.js";
import { followPlaces } from "../../src/scene/references.js";
import { peopleIn } from "../../src/scene/stand-ins.js";
import { rect, room } from "../support/scenes.js";

const doors = [
  { id: "west", at: [1, 10] },
  { id: "east", at: [39, 10] },
  { id: "north", at: [20, 19] },
];
const hall = (rest = {}) => readScene(room(40, 20, { entrances: doors, ...rest }));
const table = (x, y, rest = {}) => ({ kind: "table", at: [x, y], ...rest });

test.each([
  [{ furniture: [table(20, 3)] }, { furniture: [table(23, 6)] }, ["A table was moved 4.2 m north-east."]],
  [
    { furniture: [table(4, 10)] },
    { furniture: [table(4, 10, { rotation: 270 })] },
    ['A table near the entrance "west" was turned by 90°.'],
  ],
  [
    { furniture: [table(18, 3), table(20, 3), table(22, 3)] },
    { furniture: [table(17, 3), table(19, 3), table(21, 3)] },
    ["3 tables were moved 1 m west."],
  ],
  [{ furniture: [table(20, 3), table(22, 3)] }, { furniture: [table(22, 3), table(20, 3)] }, []],
  [
    { furniture: [table(20, 3)] },
    {
      furniture: [
        { kind: "bench", at: [20, 3] },
        { kind: "bench", at: [22, 3] },
      ],
    },
    ["2 benches were added.", "A table was removed."],
  ],
  [{}, { entrances: doors.slice(1), gates: [{ from: [0, 0], to: [1, 1] }] }, ['The entrance "west" was removed.']],
  [
    { obstacles: [{ outline: rect(18, 2, 20, 3) }] },
    { obstacles: [{ outline: rect(18, 2, 21, 3) }] },
    ["A low obstacle was reshaped."],
  ],
  [
    { services: [{ id: "tea", at: [5, 5], time: 9 }] },
    { services: [{ id: "tea", at: [5, 5], time: 9, servers: 3 }] },
    ['The desk "tea" was changed (servers from 1 to 3).'],
  ],
])("changes are told in words: %j to %j", (before, after, words) => {
  expect(changesInWords(hall(before), hall(after))).toEqual(words);
});

function twoOptions(populations) {
  const scene = hall({ populations, furniture: [table(5, 5), table(9, 9)] });
  const session = new Session({
    work: {
      ...projectOf([
        { name: "A", scene },
        { name: "B", scene: { ...scene } },
      ]),
      current: 1,
    },
  });
  return { session, scenes: () => session.work.value.options.map((option) => option.scene) };
}

test("options share people, timing and gates, and keep their own layouts", () => {
  const { session, scenes } = twoOptions([{ perHour: 60 }]);
  session.edit({ furniture: [table(5, 5)] });
  session.edit({ duration: 90, gates: [{ from: [3, 0], to: [3, 9] }], populations: [{ brain: "eva", perHour: 5 }] });
  const [a, b] = scenes();
  expect([a.furniture.length, b.furniture.length]).toEqual([2, 1]);
  expect({ ...a, furniture: [] }).toEqual({ ...b, furniture: [] });
  // What a step did not change is stored once.
  expect(b.floors).toBe(session.history.past[0].options[1].scene.floors);
  expect(b.furniture[0]).toBe(a.furniture[0]);
});

test("a door that one option closes stays in the other's journeys, through later edits and a new name", () => {
  const { session, scenes } = twoOptions([{ perHour: 60, from: ["west", "north"], to: ["east"] }]);
  const withDoors = (entrances, rename, renamed) =>
    session.edit({ entrances, ...followPlaces(session.scene.value, rename) }, renamed);
  withDoors(doors.slice(0, 2), (id) => (id === "north" ? undefined : id));
  session.edit({ populations: [{ ...session.scene.value.populations[0], perHour: 500 }] });
  withDoors(
    [doors[0], { ...doors[1], id: "exit" }],
    (id) => (id === "east" ? "exit" : id),
    new Map([["east", "exit"]]),
  );
  expect(scenes().map(({ populations: [{ perHour, from, to }] }) => [perHour, from, to])).toEqual([
    [500, ["west", "north"], ["exit"]],
    [500, ["west"], ["exit"]],
  ]);
  session.switchTo(0);
  session.edit({ populations: [...session.scene.value.populations, { perHour: 9, from: "north", to: "west" }] });
  expect(scenes().map(({ populations }) => populations[1].from)).toEqual(["north", ["exit"]]);
});

test("a project is read as it was written, and a damaged one is refused with its place", () => {
  const view = { name: "Hall", view: "plan", position: [1, 2, 500], target: [1, 2, 0], span: 30, storeys: "all" };
  const project = {
    ...twoOptions([{ perHour: 6 }]).session.work.value,
    seed: 7,
    views: [view],
    ranges: { density: 2 },
  };
  const text = projectText(project);
  expect(readProject(text)).toEqual(project);
  expect(() => readScene(text)).toThrow(/this is a project/);
  const reordered = `// Saved by hand\n${JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(text)).reverse()))}`;
  expect([text, reordered, JSON.stringify(hall())].map((each) => looksLikeProject(Buffer.from(each)))).toEqual([
    true,
    true,
    false,
  ]);
  expect(() => readProject(text.replace('"span":30', '"span":-1'))).toThrow(/damaged at views\[0\].span/);
  expect(() => readProject(text.replace('"perHour": 6', '"perHour": -6'))).toThrow(
    /^option "A": populations\[0\].perHour/,
  );
  expect(() => readProject(text.replace('"project": 1', '"project": 2'))).toThrow(/Update Vistawalk/);
});

test("no message about a scene keeps its file's paths in the app", async () => {
  const scene = hall({
    entrances: [...doors, { id: "lost", at: [60, 5] }],
    gates: [{ from: [50, 0], to: [50, 5] }],
    services: [{ id: "idle", at: [5, 5], time: 1 }],
    populations: [{ name: "Staff", perHour: 1e6, from: "west", to: [70, 5], trips: [{ from: [80, 5] }] }],
  });
  const messages = (await check(scene)).map(({ message }) => message);
  const plain = messages.map((message) => inPlainWords(message, scene));
  expect(messages.filter((message) => /\w\[\d+\]/.test(message)).length).toBeGreaterThan(3);
  expect(plain.filter((message) => /\[\d|"(via|rate|perHour)"|"(\w+)" "\2"/.test(message))).toEqual([]);
  expect(plain.join()).toMatch(/Trip 1, From of the group "Staff"/);
});

test("journeys by a closed door take the nearest, and editing them there loses none in the other option", () => {
  const flows = [
    { from: "west", to: "east", weight: 1200 },
    { from: "west", to: "north", weight: 300 },
    { from: "north", to: "west", weight: 100 },
  ];
  const trips = [
    { from: "east", to: "north" },
    { from: "west", to: "east" },
  ];
  const { session, scenes } = twoOptions([{ perHour: 1600, flows, trips }]);
  const closed = { ...session.scene.value, entrances: session.scene.value.entrances.toSpliced(1, 1) };
  session.edit({ entrances: closed.entrances, populations: peopleIn(closed, session.scene.value).populations });
  const told = (key) =>
    scenes().map(({ populations }) => populations[0][key].map(({ from, to, weight = "" }) => `${from}>${to}${weight}`));
  expect(told("flows")[1]).toEqual(["west>north1500", "north>west100"]);
  // Nobody is sent from a door to itself.
  expect(told("trips")[1]).toEqual(["west>north", "west>north"]);

  const [group] = session.scene.value.populations;
  const edited = [
    { ...group.flows[0], weight: 750 },
    { ...group.flows[1], weight: 700 },
  ];
  session.edit({
    populations: [{ ...group, perHour: 1450, flows: edited, trips: [...group.trips, { from: "north" }] }],
  });
  expect(told("flows")[0]).toEqual(["west>east600", "west>north150", "north>west700"]);
  expect(told("trips")[0]).toEqual(["east>north", "west>east", "north>undefined"]);
});

test("a curve of arrivals is stretched with the run, and keeps its people an hour", () => {
  const timetable = [10, 50, 20, 0].map((count, i) => ({ start: 150 * i, end: 150 * (i + 1), count }));
  const [{ timetable: bands }] = lasting(hall({ duration: 600, populations: [{ timetable }] }), 7200).populations;
  const between = (from, to) =>
    bands.filter(({ start }) => start >= from && start < to).reduce((sum, { count }) => sum + count, 0);
  expect([between(0, 1800), between(1800, 3600), between(3600, 7200)]).toEqual([120, 600, 240]);
});

function closeEast(session) {
  const closed = { ...session.scene.value, entrances: session.scene.value.entrances.toSpliced(1, 1) };
  session.edit({ entrances: closed.entrances, populations: peopleIn(closed, session.scene.value).populations });
}
const editGroup = (session, changes) =>
  session.edit({ populations: [{ ...session.scene.value.populations[0], ...changes }] });

test("the layout as opened keeps its journeys by a door that is closed, and takes the people's later changes", () => {
  const session = new Session({ work: projectOf(hall({ populations: [{ perHour: 60, from: "west", to: "east" }] })) });
  closeEast(session);
  editGroup(session, { perHour: 900 });
  expect(session.scene.value.populations[0].to).toEqual(["north"]);
  expect(session.work.value.original.populations[0]).toMatchObject({ perHour: 900, to: "east" });
  session.undo();
  expect(session.work.value.original.populations[0].perHour).toBe(60);
});

test("a grid of flows that is made where a door is closed leaves it open in the other option", () => {
  const { session, scenes } = twoOptions([{ perHour: 900, from: "west", to: "east" }]);
  closeEast(session);
  editGroup(session, { from: undefined, to: undefined, flows: [{ from: "west", to: "north", weight: 900 }] });
  expect(scenes()[0].populations[0].flows).toEqual([{ from: "west", to: "east", weight: 900 }]);
});

test("people are shared in the edit after something has been given its name", () => {
  const { session, scenes } = twoOptions([{ perHour: 900 }]);
  session.edit({ services: [{ at: [5, 15], time: 5 }] });
  editGroup(session, { via: ["north"] });
  expect(scenes()[0].populations[0].via).toEqual(["north"]);
});
