import { best } from "../../base/lists.js";
import type { Imprint } from "../../reconstruct/model/imprints.js";
import { ItemSpace } from "./item-space.js";
import type { Shell } from "./mesh-data.js";
import { divide, extentOf, type Face, holds, overlap } from "./volumes.js";

/** Solids only approximate the shapes. What goes is taken generously, and what stays is spared closely. */
const [TAKEN, SPARED] = [0.025, 0.004];
/** A tap or a lamp on a piece is no part of its solid, but goes with it. */
const ON_TOP = 0.5;

const isLevel = (face: Face): boolean => face.every((vertex) => Math.abs(vertex[2] - face[0][2]) < 0.003);

/** Takes out of a model what stood for items that have gone, and spares what stands for the others. */
export class Carving {
  private readonly gone: ItemSpace[];
  private readonly kept: ItemSpace[];

  constructor(gone: readonly Imprint[], kept: readonly Imprint[]) {
    const levels = [...new Set([...gone, ...kept].flatMap(({ list, low }) => (list === "floors" ? low : [])))];
    this.gone = gone.map((imprint) => new ItemSpace(imprint, levels));
    this.kept = kept
      .map((imprint) => new ItemSpace(imprint, levels))
      .filter(({ reach }) => this.gone.some((space) => overlap(reach, space.reach)));
  }

  /** A shell that lies within one item shares its fate. One that spans several has to be cut. */
  fateOf(shell: Shell): "kept" | "cut" | Imprint {
    const near = (spaces: ItemSpace[]): ItemSpace[] => spaces.filter(({ reach }) => overlap(reach, shell));
    const gone = near(this.gone);
    if (gone.length === 0) return "kept";
    const all = [...gone, ...near(this.kept)];
    const smallestRound = (spaces: ItemSpace[], overhead: number): ItemSpace | undefined =>
      best(
        spaces.filter((space) => {
          const cells = space.cells(TAKEN, overhead);
          return shell.faces.every((face) => face.every((vertex) => holds(cells, vertex)));
        }),
        ({ volume }) => -volume,
      );
    const bearers = all.filter(({ imprint }) => imprint.list === "obstacles" && shell.low[2] < imprint.high + 0.1);
    const owner = smallestRound(all, 0) ?? smallestRound(bearers, ON_TOP);
    if (!owner) return "cut";
    return gone.includes(owner) ? owner.imprint : "kept";
  }

  /** What remains of faces or lines. */
  cut(faces: readonly Face[]): Face[] {
    return faces.flatMap((face) => {
      const extent = extentOf(face);
      const cellsOf = (spaces: ItemSpace[], margin: number) =>
        spaces
          .filter(({ reach }) => overlap(reach, extent))
          .flatMap((space) => space.cells(margin).filter((cell) => overlap(cell, extent)));
      const { inside, outside } = divide([face], cellsOf(this.gone, TAKEN));
      if (inside.length === 0) return [face];
      // A floor would else keep a stub of all that stood on it, and the line round its foot.
      const isFloor = (level: number): boolean => extent.high[2] <= level + 0.001 || isLevel(face);
      const owners = this.kept.filter(({ imprint: { list, low } }) =>
        list === "floors" ? face.length > 2 && isFloor(low) : true,
      );
      const spared = divide(inside, cellsOf(owners, SPARED));
      return spared.outside.length === 0 ? [face] : [...outside, ...spared.inside];
    });
  }
}
