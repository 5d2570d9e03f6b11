import { join } from "node:path";
import { readJson, shared, vistawalk } from "../support/scenes.js";
import { figure, scratch, timed } from "./measure.js";

const points = Array.from({ length: 1e6 }, (_, i) => {
  const [id, step] = [Math.floor(i / 2000), i % 2000];
  return `${id},${(id + step / 100).toFixed(2)},${(10 + Math.sin(id + step / 500)).toFixed(3)},${(2 + step * 0.03).toFixed(3)}`;
});
const tracks = scratch.write("million.csv", `id,t,x,y\n${points.join("\n")}`);
figure(
  "compare with a million track points",
  timed(["compare", "plaza", "--tracks", tracks, "--seeds", "1"], 1).seconds,
  "s",
  { atMost: 10 },
);

const calibrated = timed(
  ["calibrate", shared("surveys/barnsbury/scene.json"), "--counts", shared("surveys/barnsbury/counts.csv")],
  1,
);
figure("calibrate on Barnsbury's 55 gates", calibrated.seconds, "s", { atMost: 300 });
figure("its cross-validated R² on logarithms", readJson(join(calibrated.out, "calibration.json")).crossValidated, "", {
  atLeast: 0.6,
});

const [museum, made] = [shared("reference/museum.json"), scratch.path()];
vistawalk("run", museum, "--brain", "threshold", "--seed", 9, "--trajectories", "none", "--out", made);
const evolved = timed(["evolve", museum, "--counts", join(made, "zones.csv")], 1);
figure("evolve: 3,300 evaluations of 500 agents × 1,600 steps in the museum", evolved.seconds, "s", {
  atMost: 300,
  note: "the paper: two hours",
});
figure(
  "its R² on cube roots, against counts made by the paper's genome",
  readJson(join(evolved.out, "evolution.json")).r2CubeRoot,
  "",
  { atLeast: 0.9 },
);
