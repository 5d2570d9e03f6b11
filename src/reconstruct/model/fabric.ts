import { boxOf, type Element, type Kind, type Part, triangleCount } from "../../formats/model.js";
import { filled, piecesOf, spanOf } from "../../geometry/areas.js";
import { boundsOf, ringOfBounds } from "../../geometry/plane.js";
import { rectangleRound, ringOf } from "../../geometry/rectangle.js";
import { intersect, subtract, unite } from "../../geometry/regions.js";
import { type Block, finderOf, isBuilt, type Opening, THICKEST_WALL } from "./blocks.js";
import { shut } from "./doorways.js";
import { type Flight, facesOf, type Top, withoutFacets } from "./faces.js";
import { withoutLeaves } from "./leaves.js";
import { type Prism, prismsOf, screenOf, silhouette } from "./prisms.js";
import { cornersOf, type Shell, shellsOf } from "./shells.js";

/** A model as the simple shapes that the search for its floors works with. */
export interface Fabric {
  blocks: Block[];
  tops: (Top & { kind: Kind })[];
  slopes: Flight[];
  doors: Opening[];
  spaces: (Prism & { name: string })[];
  /** What the model itself calls a stair or a ramp. */
  stairs: (Prism & { name: string })[];
  /** The boxes round the parts of its lifts. */
  lifts: Prism[];
}

/** Less opaque than this is glass. */
const CLEAR = 0.8;
const LEAST_SIZE = 0.04;

function heightsOf(shells: readonly { base: number; top: number }[]): { base: number; top: number } {
  return {
    base: shells.reduce((least, { base }) => Math.min(least, base), Infinity),
    top: shells.reduce((most, { top }) => Math.max(most, top), -Infinity),
  };
}

const openingOf = (shells: readonly Shell[]): Opening => ({
  ...rectangleRound(cornersOf(shells)),
  ...heightsOf(shells),
});

/** Furniture as its outline, up to the top of its large parts: a tap does not make a counter taller. */
function lumpOf(shells: readonly Shell[]): Prism[] {
  const outlines = shells.map(silhouette);
  const whole = filled(unite(outlines));
  return piecesOf(whole).map((footprint) => {
    const { minX, minY, maxX, maxY } = boundsOf(footprint[0], 0.001);
    const own = [...shells.keys()].filter((i) => {
      const [x, y] = outlines[i][0]?.[0] ?? [];
      return x >= minX && x <= maxX && y >= minY && y <= maxY;
    });
    const isLarge = (i: number): boolean => spanOf(outlines[i].flat()) > 0.4 * spanOf(footprint[0]);
    const [all, large] = [own, own.filter(isLarge)].map((some) => heightsOf(some.map((i) => shells[i])));
    return { footprint, base: all.base, top: Number.isFinite(large.top) ? large.top : all.top };
  });
}

/** What an element is, once its size has been held against its name. */
function kindOf({ kind, parts }: Element): Kind {
  const [width, depth, height] = boxOf(parts).size;
  const isSmall = Math.max(width, depth) < 3 && height < 2.2;
  if (kind === "unknown" && isSmall && triangleCount(parts) > 400) return "furniture";
  return kind;
}

function prismRound(parts: readonly Part[]): Prism {
  const { low, high } = boxOf(parts);
  return { footprint: [ringOfBounds(boundsOf([low, high]))], base: low[2], top: high[2] };
}

export function fabricOf(elements: readonly Element[]): Fabric {
  const fabric: Fabric = { blocks: [], tops: [], slopes: [], doors: [], spaces: [], stairs: [], lifts: [] };
  const windows: Opening[] = [];
  const add = (kind: Kind, prisms: readonly Prism[]): void => {
    const { base: foot, top: crown } = heightsOf(prisms);
    for (const prism of prisms) if (prism.top > prism.base) fabric.blocks.push({ ...prism, kind, foot, crown });
  };
  const addShells = (kind: Kind, parts: readonly Part[]): void => {
    for (const shell of shellsOf(parts)) {
      if (shell.top - shell.base < LEAST_SIZE && spanOf(cornersOf([shell])) < LEAST_SIZE) continue;
      const isIntricate = shell.triangles.length > 400 && shell.top - shell.base < 2.2;
      if (kind !== "floor" && kind !== "stair" && isIntricate && spanOf(cornersOf([shell])) < 2) {
        add(kind === "unknown" ? "furniture" : kind, lumpOf([shell]));
        continue;
      }
      const prisms = prismsOf(shell);
      add(kind, prisms);
      if (kind !== "floor" && kind !== "stair" && kind !== "unknown") continue;
      const { tops, slopes } = facesOf(shell, prisms);
      fabric.tops.push(...tops.map((top) => ({ ...top, kind })));
      fabric.slopes.push(...slopes);
    }
  };

  for (const element of elements) {
    const [kind, { parts, name }] = [kindOf(element), element];
    if (kind === "decor" || kind === "terrain") continue;
    if (kind === "stair") fabric.stairs.push({ name, ...prismRound(parts) });
    if (element.ride?.kind === "lift" && kind !== "space") fabric.lifts.push(prismRound(parts));
    if (kind === "floor" || kind === "stair" || kind === "wall" || kind === "roof" || kind === "unknown") {
      const isClear = ({ finish }: Part): boolean => finish.opacity < CLEAR && (kind === "wall" || kind === "unknown");
      addShells("glass", parts.filter(isClear));
      addShells(
        kind,
        parts.filter((part) => !isClear(part)),
      );
      continue;
    }
    const shells = shellsOf(parts);
    if (shells.length === 0) continue;
    if (kind === "furniture") add(kind, lumpOf(shells));
    else if (kind === "railing") add("glass", screenOf(shells));
    else if (kind === "door") fabric.doors.push(...openingsOf(shells));
    else if (kind === "space")
      fabric.spaces.push({ name, footprint: unite(shells.map(silhouette)), ...heightsOf(shells) });
    else if (kind === "cover") add(kind, lumpOf(shells));
    else {
      const pane = openingOf(shells);
      const isPlain = pane.width < 0.5 && pane.length * (pane.top - pane.base) < 12;
      if (isPlain) windows.push(pane);
      else addShells(kind, parts);
    }
  }
  fabric.tops = withoutFacets(fabric.tops);
  fabric.doors = shut(fabric.doors, fabric.blocks);
  const opened = withoutLeaves(fabric.blocks);
  fabric.doors.push(...opened.doors);
  fabric.blocks = pierced(opened.blocks, [...fabric.doors, ...windows.filter(isPane)]);
  for (const { base, top, ...pane } of windows)
    add("glass", [{ footprint: [ringOf({ ...pane, width: Math.max(pane.width, 0.01) })], base, top }]);
  return fabric;
}

export const joined = (a: Fabric, b: Fabric): Fabric => ({
  blocks: [...a.blocks, ...b.blocks],
  tops: [...a.tops, ...b.tops],
  slopes: [...a.slopes, ...b.slopes],
  doors: [...a.doors, ...b.doors],
  spaces: [...a.spaces, ...b.spaces],
  stairs: [...a.stairs, ...b.stairs],
  lifts: [...a.lifts, ...b.lifts],
});

/** As against a mullion or a transom. */
const isPane = ({ length, base, top }: Opening): boolean => Math.min(length, top - base) > 0.4;

/** One door, unless the element is all the doors of a building in one mesh. */
function openingsOf(shells: readonly Shell[]): Opening[] {
  const whole = openingOf(shells);
  const isOne = whole.width < 1.6 && whole.length < 6 && whole.top - whole.base < 4.5;
  const openings = isOne ? [whole] : shells.map((shell) => openingOf([shell]));
  return openings.filter(({ length, base, top }) => length > 0.5 && top - base > 1.2);
}

/** Cuts the holes for doors and windows that were only laid on a solid wall. */
function pierced(blocks: readonly Block[], openings: readonly Opening[]): Block[] {
  const near = finderOf(blocks);
  const results = new Map(blocks.map((block) => [block, [block]]));
  for (const opening of openings) {
    const middle = (opening.base + opening.top) / 2;
    const probe = [ringOf({ ...opening, length: opening.length / 2, width: opening.width + 0.02 })];
    const cut = [ringOf({ ...opening, width: opening.width + 2 * THICKEST_WALL })];
    for (const original of near(probe)) {
      if (!isBuilt(original)) continue;
      const parts = (results.get(original) as Block[]).flatMap((block) => {
        if (block.base > opening.base + 0.3 || block.top < Math.max(middle, opening.top - 0.3)) return [block];
        const inTheWay = intersect(block.footprint, probe);
        if (inTheWay.length === 0 || spanOf(inTheWay.flat()) < opening.length / 3) return [block];
        const hole = intersect(block.footprint, cut);
        return [
          { ...block, footprint: subtract(block.footprint, [cut]) },
          { ...block, footprint: hole, top: opening.base },
          { ...block, footprint: hole, base: opening.top },
        ].filter(({ footprint, base, top }) => footprint.length > 0 && top > base + 0.01);
      });
      results.set(original, parts);
    }
  }
  return [...results.values()].flat();
}
