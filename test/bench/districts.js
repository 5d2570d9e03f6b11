import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, statSync } from "node:fs";
import { CLI, readJson, shared } from "../support/scenes.js";
import { surveyedDistrict } from "../support/street-counts.js";
import { syntheticCity } from "../support/street-maps.js";
import { figure, scratch, timed } from "./measure.js";

/** The scene that a map becomes, under a name that the other commands take. */
function imported(map, runs) {
  const result = timed(["import", map], runs);
  const scene = `${result.out}.json`;
  copyFileSync(result.out, scene);
  return { ...result, scene };
}

function checked(scene) {
  const began = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, "check", scene], { encoding: "utf8" });
  if (status !== 0) throw new Error(`check failed: ${stderr}`);
  return { seconds: (performance.now() - began) / 1000, reached: Number(stdout.match(/([\d.]+)% of the places/)[1]) };
}

function encloses(ring, x, y) {
  const crossings = ring.filter(([ax, ay], i) => {
    const [bx, by] = ring.at(i - 1);
    return ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay);
  });
  return crossings.length % 2 === 1;
}

/** How many points of a run's traces are inside a building, at the height of someone's waist. */
function trespasses(scene, out) {
  const blocks = readJson(scene).obstacles.map(({ outline, base = 0, height }) => {
    const [xs, ys] = [0, 1].map((axis) => outline.map((corner) => corner[axis]));
    return {
      outline,
      base,
      top: base + height,
      box: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)],
    };
  });
  const [header, ...rows] = readFileSync(`${out}/trajectories.csv`, "utf8").trim().split("\n");
  const columns = ["x", "y", "z"].map((name) => header.trim().split(",").indexOf(name));
  const points = rows.map((row) => row.split(",")).map((cells) => columns.map((i) => Number(cells[i] ?? 0)));
  const inside = points.filter(([x, y, z]) =>
    blocks.some(
      ({ outline, base, top, box }) =>
        x > box[0] && y > box[1] && x < box[2] && y < box[3] && z + 1 > base && z + 1 < top && encloses(outline, x, y),
    ),
  );
  return { count: inside.length, of: points.length };
}

const forSeconds = (seconds) => ["--set", "warmup=0", "--set", `duration=${seconds}`];

const helsinki = imported(shared("sites/helsinki.osm.pbf"));
figure("central Helsinki imported: 1 × 1.7 km", helsinki.seconds, "s", { atMost: 20 });
figure("  its peak memory", helsinki.megabytes, "MB", { atMost: 1500 });
figure("  its scene file", statSync(helsinki.scene).size / 1e6, "MB", { atMost: 2 });
const review = checked(helsinki.scene);
figure("  check", review.seconds, "s", { atMost: 10 });
figure("  its places within 50 m of the joined floor", review.reached, "%", { atLeast: 95 });
const walked = timed(["run", helsinki.scene, ...forSeconds(300)], 1);
figure("  run of its first five minutes", walked.seconds, "s", { atMost: 30 });
const { count, of } = trespasses(helsinki.scene, walked.out);
figure("  points of those traces in a building", count, "", { atMost: 0, note: `of ${of}` });

const relative = timed(["forecast", helsinki.scene], 1);
figure("  its forecast, without counts", relative.seconds, "s", { atMost: 30 });
// Synthetic counts, at every fiftieth stretch of named street.
const points = readJson(`${relative.out}/flows.geojson`)
  .features.filter(({ properties }, i) => properties.street && i % 50 === 0)
  .map(
    ({
      geometry: {
        coordinates: [a, b],
      },
      properties,
    }) => `${(a[0] + b[0]) / 2},${(a[1] + b[1]) / 2},${Math.ceil(5 * properties.count)}\n`,
  );
const counted = timed(
  ["forecast", helsinki.scene, "--counts", scratch.write("points.csv", `lon,lat,count\n${points.join("")}`)],
  1,
);
figure(`  fitted to ${points.length} counts at points`, counted.seconds, "s", { atMost: 30 });
const fitted = `${counted.out}/scene.json`;
figure("  diff of two such districts", timed(["diff", fitted, fitted], 1).seconds, "s", { atMost: 45 });
const barnsbury = scratch.write("barnsbury.json", surveyedDistrict("barnsbury").scene);
const fit = timed(["forecast", barnsbury, "--counts", shared("surveys/barnsbury/counts.csv")]);
figure("Barnsbury fitted to 55 counts", fit.seconds, "s", { atMost: 20 });

const melbourne = scratch.write("melbourne.json", surveyedDistrict("melbourne").scene);
const large = timed(["forecast", melbourne, "--counts", shared("surveys/melbourne/counts.csv")], 1);
figure("central Melbourne fitted to 29 counts", large.seconds, "s", { atMost: 30 });
const { r2, coverage } = readJson(`${large.out}/forecast.json`);
figure("  its R² at unseen counts", r2.count, "", { atLeast: 0.4 });
figure("  that of its model alone", r2.model, "", { atLeast: 0.3 });
figure("  unseen counts within their intervals", 100 * coverage, "%", { atLeast: 80, atMost: 97 });

const city = imported(scratch.write("city.osm", syntheticCity(2000)), 1);
figure("a synthetic city of 4 km² imported, with 3,400 trees and 25 bridges", city.seconds, "s", {
  atMost: 30,
  note: `${Math.round(city.megabytes)} MB`,
});
figure("  check", checked(city.scene).seconds, "s", { atMost: 30 });
figure("  its forecast", timed(["forecast", city.scene], 1).seconds, "s", { atMost: 60 });
for (const brain of ["commuter", "vd18s", "eva-graph"]) {
  const { seconds, megabytes } = timed(["run", city.scene, "--brain", brain, ...forSeconds(60)], 1);
  figure(`  run of a minute with ${brain}`, seconds, "s", { atMost: 40, note: `${Math.round(megabytes)} MB` });
}
const { seconds } = timed(["analyse", city.scene, "--measures", "connectivity"], 1);
figure("  analyse of its connectivity", seconds, "s", { atMost: 40 });
