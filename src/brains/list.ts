import type { SensingBrain } from "./brain.js";
import { commuter } from "./commuter.js";
import { eva } from "./eva.js";
import { evaGraph } from "./eva-graph.js";
import { junction } from "./junction.js";
import { los } from "./los.js";
import { losDirected } from "./los-directed.js";
import { lsem } from "./lsem.js";
import { odw } from "./odw.js";
import { particle } from "./particle.js";
import { passerby } from "./passerby.js";
import { shortest } from "./shortest.js";
import { threshold } from "./threshold.js";
import { unsighted } from "./unsighted.js";
import { vd18s } from "./vd18s.js";
import { vdpa1 } from "./vdpa1.js";
import { wallVector } from "./wall-vector.js";
import { wanderer } from "./wanderer.js";

export const BRAINS: readonly SensingBrain[] = [
  commuter,
  vd18s,
  vdpa1,
  odw,
  losDirected,
  wallVector,
  eva,
  lsem,
  shortest,
  passerby,
  wanderer,
  evaGraph,
  los,
  junction,
  threshold,
  unsighted,
  particle,
];
