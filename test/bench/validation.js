// Rewrites the table in docs/validation.md from runs of the built command.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readJson, scratchFolder, shared, vistawalk } from "../support/scenes.js";

const PAGE = "docs/validation.md";
const WITH_DESTINATIONS = "commuter,passerby,vd18s,vdpa1,odw,los-directed,wall-vector";
const EXPLORERS = "eva-graph,los,junction,threshold,unsighted,particle,eva,lsem";

const scratch = scratchFolder();

function result(file, command, survey, kind, ...options) {
  console.error(`${command} ${survey}`);
  const [folder, out] = [shared(`surveys/${survey}`), scratch.path()];
  const { status, stderr } = vistawalk(
    command,
    join(folder, "scene.json"),
    `--${kind}`,
    join(folder, `${kind}.csv`),
    ...options,
    "--out",
    out,
  );
  if (status !== 0) throw new Error(stderr);
  return readJson(join(out, file));
}

const [thor, stanford] = ["thor", "stanford-plaza"].map((survey) =>
  result("comparison.json", "compare", survey, "tracks", "--brain", WITH_DESTINATIONS),
);
const barnsbury = result("comparison.json", "compare", "barnsbury", "counts", "--brain", EXPLORERS, "--seeds", 1);
const fitted = result("calibration.json", "calibrate", "barnsbury", "counts");
scratch.clear();

const gait = ({ turning, clearance }) => `${turning.toFixed(1)}, ${clearance.toFixed(3)}`;
const tracks = (fit) => [
  `${fit.pathError.toFixed(3)}${fit.arrived < 0.995 ? ` (${Math.round(100 * fit.arrived)}%)` : ""}`,
  gait(fit),
];
const both = (cells) => [...cells(thor), ...cells(stanford), ""];
const counts = (text) => ["", "", "", "", text];
const settings = Object.entries(fitted.params)
  .map(([name, value]) => `${name} ${value}`)
  .join(", ");
const rows = [
  [
    "brain",
    "THÖR: path error, m",
    "turning, clearance",
    "Stanford: path error, m",
    "turning, clearance",
    "Barnsbury: R² on logarithms",
  ],
  Array(6).fill("---"),
  ["*observed*", ...both(({ observed }) => ["", gait(observed)])],
  ["*straight line*", ...both(({ straightLineError }) => [straightLineError.toFixed(3), ""])],
  ...["shortest", ...WITH_DESTINATIONS.split(",")].map((name) => [
    `\`${name}\``,
    ...both(({ brains }) => tracks(brains[name])),
  ]),
  ["*depthmapX, the papers' settings*", ...counts("0.50")],
  ["*depthmapX, best of eight settings*", ...counts("0.67")],
  ...Object.entries(barnsbury.brains).map(([name, { r2Log, slopeLog }]) => [
    `\`${name}\``,
    ...counts(`${r2Log.toFixed(2)}${slopeLog < 0 ? ", wrong sign" : ""}`),
  ]),
  [
    `\`eva-graph\` calibrated: ${settings}`,
    ...counts(`${fitted.fitted.toFixed(2)}; cross-validated ${fitted.crossValidated.toFixed(2)}`),
  ],
];
const table = rows.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
writeFileSync(PAGE, readFileSync(PAGE, "utf8").replace(/^\| brain \|.*\n(\|.*\n)*/m, table));
console.log(table);
