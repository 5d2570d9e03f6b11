// Rewrites the tables in docs/validation.md from runs of the built library.
import { readFileSync, writeFileSync } from "node:fs";
import { calibrate, compare, forecast, run } from "../../dist/index.js";
import { labRun, MEASURED_FLOWS, surveyed } from "../support/lab-crowds.js";
import { againstTheory, randomQueue } from "../support/queueing.js";
import * as tests from "../support/rimea.js";
import { mean, readJson, shared } from "../support/scenes.js";
import { surveyedDistrict } from "../support/street-counts.js";

const PAGE = "docs/validation.md";
const RIVALS = ["passerby", "vd18s", "vdpa1", "odw", "los-directed", "wall-vector"];
const EXPLORERS = ["eva-graph", "los", "junction", "threshold", "unsighted", "particle", "eva", "lsem"];
const WALKS = { "mall/11h": "Mall, 11:00", "mall/15h": "Mall, 15:00", thor: "THÖR", "stanford-plaza": "Stanford" };

const fixed = (value, digits = 2) => value.toFixed(digits).replace("-", "−");
const signed = (share) => `${share > 0 ? "+" : ""}${fixed(100 * share, 0)}%`;

/** Replaces the table whose first heading is the same. */
function publish(head, rows) {
  const table = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
  const old = new RegExp(`^\\| ${head[0]} +\\|.*\\n(\\|.*\\n)*`, "m");
  writeFileSync(PAGE, readFileSync(PAGE, "utf8").replace(old, table));
  console.log(table);
}

async function walks() {
  const [own, all] = [[], []];
  for (const name of Object.keys(WALKS)) {
    const { scene, tracks } = surveyed(name);
    own.push(await compare(scene, { tracks, brain: "commuter", seeds: 10 }));
    all.push((await compare(scene, { tracks, brain: RIVALS, seeds: 3 })).brains);
  }
  const pair = ({ commuter, shortest }, key, digits) =>
    `${fixed(commuter[key], digits)} (${fixed(shortest[key], digits)})`;
  publish(
    ["survey", "map R²", "energy, m", "path error, m", "arrived", "trip, s: agents; people"],
    own.map(({ brains, observed }, i) => [
      Object.values(WALKS)[i],
      pair(brains, "mapR2", 2),
      pair(brains, "energy", 3),
      fixed(brains.commuter.pathError, 3),
      `${Math.floor(100 * brains.commuter.arrived)}%`,
      `${fixed(brains.commuter.time, 1)}; ${fixed(observed.time, 1)}`,
    ]),
  );
  const cell = ({ mapR2, energy, arrived }) =>
    `${fixed(mapR2)}; ${fixed(energy)}${arrived < 0.995 ? ` (${Math.round(100 * arrived)}%)` : ""}`;
  publish(
    ["brain", ...Object.values(WALKS)],
    RIVALS.map((name) => [`\`${name}\``, ...all.map((brains) => cell(brains[name]))]),
  );
}

async function crowds() {
  const [rows, errors] = [[], []];
  for (const name of Object.keys(MEASURED_FLOWS)) {
    const { scene, tracks } = labRun(name);
    const { observed, brains } = await compare(scene, { tracks, seeds: 3 });
    const [[people], [agents]] = [observed.gates, brains.commuter.gates];
    const both = (key) => `${fixed(agents[key])} (${fixed(people[key])})`;
    errors.push(agents.flow / people.flow - 1);
    rows.push([`\`${name}\``, both("flow"), signed(errors.at(-1)), both("density"), both("speed")]);
  }
  publish(
    ["run", "flow, per s", "error", "density, per m²", "speed, m/s"],
    [...rows, ["_mean size_", "", `${fixed(100 * mean(errors.map(Math.abs)), 0)}%`, "", ""]],
  );
}

async function queues() {
  const rows = [];
  for (const [servers, seconds, load] of [
    [1, 30, 0.6],
    [3, 30, 0.7],
    [1, 6, 0.5],
    [3, 6, 0.6],
  ]) {
    const { meanWait, theory, stepUp } = againstTheory(
      await run(randomQueue(servers, seconds, load, 100_000)),
      servers,
    );
    rows.push([servers, seconds, load, fixed(stepUp), fixed(meanWait), fixed(theory), signed(meanWait / theory - 1)]);
  }
  publish(["servers", "mean time, s", "load", "step up, s", "mean wait, s", "theory, s", "error"], rows);
}

async function rimea() {
  const byName = { ...tests };
  const of = (name, ...rest) => byName[name](run, 1, ...rest);
  const [stairs, corner, speeds, exits] = [
    await of("stairs"),
    await of("corner"),
    await of("spreadOfSpeeds", 2000),
    await of("halfTheExits"),
  ];
  const [assigned, necks, curve] = [await of("assignedExits"), await of("twoBottlenecks"), []];
  for (const density of [0.5, 1, 2, 3, 4]) curve.push(fixed(await of("speedAt", density)));
  publish(
    ["RiMEA", "what is run", "expected", "result"],
    [
      ["1", "40 m of corridor at 1.33 m/s", "26 to 34 s", `${fixed(await of("corridor"), 1)} s`],
      ["2", "10 m of stair, up at 0.55 m/s in plan", "that speed", `${fixed(stairs.up[0])} m/s`],
      ["3", "the same, down at 0.75 m/s", "that speed", `${fixed(stairs.down[0])} m/s`],
      [
        "4",
        "speed at 0.5, 1, 2, 3 and 4 people to the m²",
        "falling; Weidmann: 1.30, 1.06, 0.61, 0.33, 0.16",
        `${curve.join(", ")} m/s`,
      ],
      [
        "6",
        "20 people round a corner",
        "all pass, and none through a wall",
        `${corner.arrived} pass; nearest ${fixed(corner.nearest)} m`,
      ],
      [
        "7",
        "free speeds of 1.34 ± 0.26 m/s",
        "that spread, cut at twice it: ± 0.23",
        `${fixed(speeds.mean)} ± ${fixed(speeds.sd)} m/s`,
      ],
      [
        "9",
        "1,000 people leave by four doors, and by two",
        "about twice as long",
        `${fixed(exits.four, 0)} s and ${fixed(exits.two, 0)} s`,
      ],
      ["10", "23 people in 12 rooms, each given an exit", "all take theirs", `${assigned.right} do`],
      [
        "12",
        "150 people pass two bottlenecks of 1 m",
        "a jam before the first alone",
        `at most ${necks.first} and ${necks.second} within 3 m`,
      ],
      [
        "13",
        "a crowd before a stair 2 m wide: up; down",
        "Fruin: about 1.0; 1.1 /m/s",
        `${fixed(await of("stairFlow", true))}; ${fixed(await of("stairFlow", false))} /m/s`,
      ],
    ],
  );
}

async function streets() {
  const scene = readJson(shared("surveys/barnsbury/scene.json"));
  const counts = readFileSync(shared("surveys/barnsbury/counts.csv"));
  const { brains } = await compare(scene, { counts, brain: EXPLORERS, seeds: 1, measures: [] });
  const { params, fitted, crossValidated } = await calibrate(scene, { counts });
  const settings = Object.entries(params).map((entry) => entry.join(" "));
  publish(
    ["explorer", "R² on logarithms"],
    [
      ["_depthmapX, the papers' settings_", "0.50"],
      ["_depthmapX, best of eight settings_", "0.67"],
      ...Object.entries(brains).map(([name, { r2Log, slopeLog }]) => [
        `\`${name}\``,
        `${fixed(r2Log)}${slopeLog < 0 ? ", wrong sign" : ""}`,
      ]),
      [
        `\`eva-graph\` calibrated: ${settings.join(", ")}`,
        `${fixed(fitted)}; cross-validated ${fixed(crossValidated)}`,
      ],
    ],
  );
}

async function forecasts() {
  const rows = [];
  for (const name of ["Barnsbury", "Melbourne"]) {
    const { scene, counts, observed } = surveyedDistrict(name.toLowerCase());
    const { r2, r2ByDistrict, coverage } = await forecast(scene, { counts });
    const relative = (await forecast(scene)).gates.filter(({ id }) => observed.has(id));
    const ratios = relative.map(({ id, count }) => observed.get(id) / count).sort((a, b) => a - b);
    const scaled = (id) => observed.get(id) / ratios[ratios.length >> 1];
    const held = mean(relative.map(({ id, low, high }) => Number(scaled(id) >= low && scaled(id) <= high)));
    const both = ({ count, model }) => `${fixed(count)}; ${fixed(model)}`;
    rows.push([
      name,
      observed.size,
      both(r2),
      both(r2ByDistrict),
      ...[coverage, held].map((share) => `${fixed(100 * share, 0)}%`),
    ]);
  }
  publish(
    ["district", "counts", "random folds: `count`; `model`", "by district", "within the interval", "without counts"],
    rows,
  );
}

const wanted = process.argv.slice(2);
for (const part of [walks, crowds, queues, rimea, streets, forecasts])
  if (wanted.length === 0 || wanted.includes(part.name)) await part();
