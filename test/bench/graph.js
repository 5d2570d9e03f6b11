import { join } from "node:path";
import { readJson, shared } from "../support/scenes.js";
import { figure, scratch, timed } from "./measure.js";

const museum = shared("reference/museum.json");
const UNTRACED = ["--trajectories", "none"];
const millions = ({ out }) => readJson(join(out, "summary.json")).steps / 1e6;

figure("analyse the museum, all measures", timed(["analyse", museum]).seconds, "s", {
  atMost: 2.5,
  note: "depthmapX: 78 s without the local measures",
});

const explored = timed(["run", museum, "--set", "rate=3.333", "--set", "solid=false", ...UNTRACED]);
figure(`${Math.round(millions(explored))} million steps of eva-graph in the museum`, explored.seconds, "s", {
  atMost: 3.3,
  note: "depthmapX: 13.2 s",
});

const large = timed(["analyse", shared("reference/museum-large.json"), "--measures", "connectivity"]);
figure("the graph of the large museum", large.seconds, "s", { atMost: 6, note: "depthmapX: 11.8 s" });
figure("its peak memory", large.megabytes, "MB", { atMost: 500, note: "depthmapX: 430 MB" });

const district = timed(["run", shared("surveys/barnsbury/scene.json"), ...UNTRACED], 1);
figure("Barnsbury, a district of 1.3 × 1.5 km", district.seconds, "s", { atMost: 15 });

const crowd = (duration) => {
  const populations = [{ brain: "threshold", rate: 500 / 800, lifetime: 800, params: { input: "comparative" } }];
  const scene = scratch.write("threshold.json", { ...readJson(museum), duration, populations });
  return timed(["run", scene, "--threads", "1", ...UNTRACED], 1);
};
const [short, long] = [crowd(2000), crowd(20_000)];
const perStep = (1000 * (long.seconds - short.seconds)) / (millions(long) - millions(short));
figure("a step of one of 500 solid threshold agents, on one thread", perStep, "ns");
