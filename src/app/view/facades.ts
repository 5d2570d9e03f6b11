import {
  BufferGeometry,
  CanvasTexture,
  Color,
  Float32BufferAttribute,
  RepeatWrapping,
  SRGBColorSpace,
  type Texture,
} from "three";
import { distance, type Point } from "../../geometry/plane.js";
import type { Solid } from "../../scene/solids.js";
import { blankCanvas } from "./paving.js";
import { Surfaces } from "./surfaces.js";

const [STOREY, BAY] = [3.2, 2.8];
const ROOF = new Color("#fbfaf6");
/** Neighbours differ a little, as they do in a street. */
const WALLS = ["#fbfaf6", "#f8f1e4", "#f3f2ee", "#f7ece2"].map((colour) => new Color(colour));
/** What is lower or shorter has no windows. */
const LEAST = { height: 2.8, length: 1.8 };

/** One bay of one storey. A district has too many windows to give each its own triangles. */
export function windowTexture(): Texture {
  const pen = blankCanvas(128, 128);
  const pane = (colour: string, x: number, y: number, width: number, height: number): void => {
    pen.fillStyle = colour;
    pen.fillRect(x, y, width, height);
  };
  pane("#e4e1d9", 33, 24, 62, 78);
  pane("#b4c3c7", 36, 27, 27, 69);
  pane("#b4c3c7", 65, 27, 27, 69);
  const texture = new CanvasTexture(pen.canvas, undefined, RepeatWrapping, RepeatWrapping);
  return Object.assign(texture, { colorSpace: SRGBColorSpace, anisotropy: 4 });
}

/** Buildings as one geometry, whose texture coordinates count bays and storeys. */
export function facades(solids: readonly Solid[]): BufferGeometry {
  const faces = new Surfaces();
  const bays: number[] = [];
  for (const { footprint, base, top } of solids) {
    // The parts of one building mostly share its height, and so its colour.
    const colour = WALLS[Math.abs(Math.round(top * 10)) % WALLS.length];
    const storeys = top - base < LEAST.height ? 0 : Math.round((top - base) / STOREY);
    for (const ring of footprint)
      for (const [i, a] of ring.entries()) {
        const b = ring[(i + 1) % ring.length];
        const across = storeys > 0 && distance(a, b) > LEAST.length ? Math.round(distance(a, b) / BAY) : 0;
        const up = across > 0 ? storeys : 0;
        faces.upright(a, b, base, top, colour);
        bays.push(0, 0, across, 0, across, up, 0, 0, across, up, 0, up);
      }
  }
  for (const { footprint, base, top } of solids) {
    faces.level(footprint, top, ROOF);
    if (base > 0) faces.level(footprint, base, ROOF, true);
  }
  const geometry = faces.geometry();
  (geometry.getAttribute("uv").array as Float32Array).fill(0).set(bays);
  return geometry;
}

/** The edges of roofs, but for the cuts by which a building with a courtyard is stored in pieces. */
export function eaves(solids: readonly Solid[]): BufferGeometry {
  const edges = new Map<string, number[]>();
  const keyOf = (a: Point, b: Point, top: number): string => `${a[0]} ${a[1]} ${b[0]} ${b[1]} ${top}`;
  for (const { footprint, top } of solids)
    for (const ring of footprint)
      for (const [i, a] of ring.entries()) {
        const b = ring[(i + 1) % ring.length];
        if (!edges.delete(keyOf(b, a, top))) edges.set(keyOf(a, b, top), [...a, top, ...b, top]);
      }
  return new BufferGeometry().setAttribute("position", new Float32BufferAttribute([...edges.values()].flat(), 3));
}
