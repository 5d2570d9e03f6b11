import { writeFileSync } from "node:fs";
import { run } from "../../dist/index.js";
import { doorway, flowThroughDoor } from "../support/crowds.js";
import { speedAt } from "../support/rimea.js";
import { mean, room } from "../support/scenes.js";
import { figure, scratch, timed } from "./measure.js";

const SECONDS = 30;

/** Agents at one to 2 m², each with somewhere far to go. */
function crowd(count) {
  const side = Math.ceil(Math.sqrt(count));
  const at = (i) => [((i % side) + 0.5) * Math.SQRT2, (Math.floor(i / side) + 0.5) * Math.SQRT2];
  const trips = Array.from({ length: count }, (_, i) => ({
    from: at(i),
    to: at((i + (count >> 1) + ((i * 7919) % side)) % count),
  }));
  const scene = room(side * Math.SQRT2, side * Math.SQRT2, {
    duration: SECONDS,
    populations: [{ brain: "commuter", trips }],
  });
  return timed(["run", scratch.write("crowd.json", scene), "--trajectories", "none"], 1).seconds;
}
const [few, many] = [crowd(2000), crowd(20_000)];
figure("2,000 commuters that avoid each other, at one to 2 m²", SECONDS / few, "× real time", { atLeast: 8 });
figure("the cost of ten times as many on ten times the area", many / few, "×", { atMost: 12 });

async function pathsOf(scene, seed) {
  const paths = new Map();
  await run(scene, {
    seed,
    onPoint: ({ id, x, y, z, t }) =>
      paths
        .set(id, paths.get(id) ?? [])
        .get(id)
        .push([x, y, z, t]),
  });
  return paths;
}
const flows = await Promise.all(
  [1, 2, 3, 4, 5].map(async (seed) => flowThroughDoor(await pathsOf(doorway(), seed)) / 1.2),
);
figure("flow through a 1.2 m door, over five seeds", mean(flows), "/m/s", { note: "experiments: 1.2 to 2.0" });

const curve = [];
for (const density of [0.25, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4]) curve.push([density, await speedAt(run, 1, density)]);
console.log(`speed by density: ${curve.map(([density, speed]) => `${density}: ${speed.toFixed(2)}`).join(", ")}`);

if (process.env.PLOT) {
  const [Plot, { parseHTML }] = await Promise.all([import("@observablehq/plot"), import("linkedom")]);
  const weidmann = Array.from({ length: 39 }, (_, i) => 0.2 + i / 10).map((d) => [
    d,
    1.34 * (1 - Math.exp(-1.913 * (1 / d - 1 / 5.4))),
  ]);
  const plot = Plot.plot({
    document: parseHTML("<html></html>").document,
    width: 520,
    height: 300,
    grid: true,
    style: { background: "white", color: "#262e30" },
    x: { label: "People per m²", domain: [0, 4] },
    y: { label: "Speed, m/s", domain: [0, 1.6] },
    marks: [
      Plot.line(weidmann, { stroke: "#6b7476", strokeDasharray: "4 3" }),
      Plot.line(curve, { stroke: "#24666a", marker: "dot" }),
      Plot.text([weidmann[12]], { text: ["Weidmann's curve"], textAnchor: "end", dx: -10 }),
      Plot.text([curve[4]], { text: ["commuter"], fill: "#24666a", textAnchor: "start", dx: 10, dy: -8 }),
    ],
  });
  plot.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  writeFileSync(
    "docs/images/speed-density.svg",
    plot.outerHTML.replace(/(<svg[^>]*>)/, "$1<title>Speed against density</title>"),
  );
}
