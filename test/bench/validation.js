// Rewrites the tables in docs/validation.md from runs of the built library.
import { readFileSync, writeFileSync } from "node:fs";
import { calibrate, compare } from "../../dist/index.js";
import { labRun, MEASURED_FLOWS, surveyed } from "../support/lab-crowds.js";
import { mean, readJson, shared } from "../support/scenes.js";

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

const wanted = process.argv.slice(2);
for (const part of [walks, crowds, streets]) if (wanted.length === 0 || wanted.includes(part.name)) await part();
