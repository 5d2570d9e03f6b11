// Walks a thousand cluttered rooms from both ends, and fails if anyone is left in one.
import { createHash } from "node:crypto";
import { check, run } from "../../dist/index.js";
import { cluttered } from "../support/crowds.js";

const SCENES = 1000;

function randomFrom(seed) {
  let drawn = 0;
  return () => createHash("md5").update(`${seed} ${drawn++}`).digest().readUInt32LE() / 2 ** 32;
}

const jammed = [];
let longest = 0;
for (let seed = 1, walked = 0; walked < SCENES; seed++) {
  const scene = cluttered(randomFrom(seed), walked % 2 ? "wheelchair" : "adult");
  if ((await check(scene)).some(({ severity }) => severity === "error")) continue;
  const onPoint = ({ t }) => {
    longest = Math.max(longest, t);
  };
  const { summary } = await run(scene, { seed, onPoint });
  if (summary.arrived < scene.populations[0].trips.length) jammed.push(seed);
  walked++;
}
console.log(`${SCENES - jammed.length} of ${SCENES} cluttered rooms cleared, the slowest in ${longest} s.`);
if (jammed.length > 0) throw new Error(`Jammed: seeds ${jammed}.`);
