import { join } from "node:path";
import { readJson } from "../support/scenes.js";
import { figure, scratch, timed } from "./measure.js";

const station = readJson("scenes/station.json");
const peak = timed(["run", "station"], 1);
const people = readJson(join(peak.out, "summary.json")).agents;
figure(`the station's peak hour of ${people} people, with trajectories`, peak.seconds, "s", { atMost: 60 });
figure("its peak memory", peak.megabytes, "MB", { atMost: 500 });
const day = timed(["run", "station", "--set", "duration=36000"], 1);
figure("peak memory of ten such hours", day.megabytes / peak.megabytes, "×", {
  atMost: 1.25,
  note: `in ${day.seconds.toFixed(0)} s`,
});

const [train] = station.populations;
const twoTrains = (apart) => {
  const timetable = [0, apart].map((start) => ({ start, end: start + 45, count: 250 }));
  const scene = { ...station, duration: apart + 300, populations: [{ ...train, timetable }] };
  return timed(["run", scratch.write("trains.json", scene)]).seconds;
};
figure("two trains a day apart, over two trains five minutes apart", twoTrains(86_400) / twoTrains(300), "×", {
  atMost: 1.25,
});
