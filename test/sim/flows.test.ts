import { expect, test } from "vitest";
import { readPastedFlows } from "../../src/formats/survey/pasted-flows.js";
import { readScene, run } from "../../src/index.js";
import { sceneText } from "../../src/scene/scene-text.js";
import { room } from "../support/scenes.js";

const hall = (population, ids = ["a", "b", "c"]) =>
  room(10, 10, {
    entrances: [
      [1, 1],
      [9, 1],
      [5, 9],
    ].map((at, i) => ({ id: ids[i], at, weight: i })),
    duration: 1000,
    populations: [{ brain: "shortest", perHour: 7200, ...population }],
  });
const flows = [
  { from: "a", to: "b", weight: 6 },
  { from: "b", to: "a", weight: 3 },
  { from: "c", to: "b" },
  { from: "c", to: "a", weight: 0 },
];

test.each([1, 2, 3])(
  "flows share the people by their own weights, and no other pair is walked (seed %i)",
  async (seed) => {
    const { agents } = await run(hall({ flows }), { seed });
    const share = (pair) => agents.filter(({ from, to }) => from + to === pair).length / agents.length;
    expect(["ab", "ba", "cb"].map(share)).toEqual([0.6, 0.3, 0.1].map((value) => expect.closeTo(value, 1.1)));
    expect(share("ab") + share("ba") + share("cb")).toBeCloseTo(1, 9);
  },
);

test("flows are saved with a scene", () => {
  const scene = readScene(hall({ flows }));
  expect(readScene(sceneText(scene))).toEqual(scene);
});

test.each([
  [{ flows, from: "a" }, /has "flows", and "from" or "to" as well/],
  [{ flows: [{ from: "a", to: "d" }] }, /flows\[0\].to names "d"/],
  [{ flows: [{ from: "a", to: "a" }] }, /flows\[0\] leads from "a" only to itself/],
  [{ flows: [flows[3]] }, /all have a weight of 0/],
])("%j is refused", (population, message) => {
  expect(() => readScene(hall(population))).toThrow(message);
});

async function pasted(text, ids = ["a", "b", "c"]) {
  const { flows: read } = await readPastedFlows(text, readScene(hall({}, ids)), ids, ids);
  return read.flatMap(({ from, to, count }) => (count > 0 ? `${from}>${to} ${count}` : [])).sort();
}

test.each([
  ["bare figures", "\t1200\r\n7.5\t\r\n"],
  ["a decimal comma, and spaces in thousands", "-\t1\u00a0200\n7,5\t-"],
  ["grouped thousands", "0\t1,200\n7.5\t0"],
  ["names in another case and order", "\tB\tA\nB\t\t7.5\nA\t1200\t\n"],
  [
    "a title, and totals",
    "Peak hour\t\t\t\n\t\t\t\nFrom/To\ta\tb\tTotal\na\t0\t1200\t1200\nb\t7.5\t0\t7.5\nTotal\t7.5\t1200\t1207.5",
  ],
  ["names and grouped thousands", "\ta\tb\na\t\t1,200\nb\t7.5\t"],
  ["a list", "From\tTo\tCount\na\tb\t1200\nb\ta\t7.5"],
])("a paste of %s gives the same flows", async (_, text) => {
  expect(await pasted(text)).toEqual(["a>b 1200", "b>a 7.5"]);
});

test("a lone 1,200 is over a thousand", async () => {
  expect(await pasted("\t1,200\n300\t")).toEqual(["a>b 1200", "b>a 300"]);
});

test("where places are numbered, figures are not taken for names", async () => {
  const ids = ["1", "2", "3"];
  expect(await pasted("\t1\t2\n1\t\t40\n2\t50\t", ids)).toEqual(["1>2 40", "2>1 50"]);
  expect(await pasted("\t2\t2\n3\t\t1\n9\t4\t", ids)).toEqual(["1>2 2", "1>3 2", "2>1 3", "2>3 1", "3>1 9", "3>2 4"]);
});

test.each([
  ["1\t2\t3\t4", /1 row and 4 columns, but from this cell there is room for 3 and 3/],
  ["\t-5", /cannot be below 0/],
  ["\t1.200\n300\t", /could be 1200 or 1.2/],
  ["\n\n", /nothing was pasted/],
])("a paste of %j is refused", async (text, message) => {
  await expect(pasted(text)).rejects.toThrow(message);
});
