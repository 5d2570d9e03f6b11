import type { SensingBrain } from "./brain.js";
import { eva } from "./eva.js";
import { losDirected } from "./los-directed.js";
import { lsem } from "./lsem.js";
import { odw } from "./odw.js";
import { shortest } from "./shortest.js";
import { vd18s } from "./vd18s.js";
import { vdpa1 } from "./vdpa1.js";
import { wallVector } from "./wall-vector.js";

export const BRAINS: readonly SensingBrain[] = [vd18s, vdpa1, odw, losDirected, wallVector, eva, lsem, shortest];
