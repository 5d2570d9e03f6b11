import { cpus } from "node:os";
import { hasShared } from "../support/scenes.js";
import { scratch } from "./measure.js";

const GROUPS = ["fans", "graph", "crowds", "station", "app", "timeline", "import", "districts", "studies"];

if (!hasShared) {
  console.error("The benchmarks read their scenes from ../shared, which is missing.");
  process.exit(1);
}
const asked = process.argv.length > 2 ? process.argv.slice(2) : GROUPS;
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
try {
  for (const group of asked) {
    console.log(`\n${group}`);
    await import(`./${group}.js`);
  }
} finally {
  scratch.clear();
}
