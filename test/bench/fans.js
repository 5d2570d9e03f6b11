import { join } from "node:path";
import { readJson, shared } from "../support/scenes.js";
import { figure, scratch, timed } from "./measure.js";

const square = readJson(shared("reference/furnished-square.json"));
const populations = [{ brain: "vd18s", rate: 66, lifetime: 100, from: "anywhere", to: "anywhere" }];
const crowd = (duration, runs) => {
  const result = timed(
    ["run", scratch.write("crowd.json", { ...square, populations, duration }), "--trajectories", "none"],
    runs,
  );
  const { steps, tick } = readJson(join(result.out, "summary.json"));
  return { ...result, atOnce: (steps * tick) / duration };
};

const [short, long] = [crowd(300, 3), crowd(3000, 1)];
figure(`${Math.round(short.atOnce)} vd18s agents at once in the furnished square`, 300 / short.seconds, "× real time", {
  atLeast: 10,
});
figure("peak memory of a run ten times as long, over that of the first", long.megabytes / short.megabytes, "×", {
  atMost: 1.25,
  note: `${Math.round(short.megabytes)} MB, ${Math.round(long.megabytes)} MB`,
});
figure("the plaza loaded, run and written", timed(["run", "plaza"]).seconds, "s", { atMost: 2 });
