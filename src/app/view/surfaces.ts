import { BufferGeometry, Color, Float32BufferAttribute, ShapeUtils, Vector2 } from "three";
import { type Point, type Region, type Ring, ringContains, signedArea } from "../../geometry/plane.js";

/** A region's triangles, as three anticlockwise corners each. */
export function trianglesOf(region: Region): Point[] {
  const outlines = region.filter((ring) => signedArea(ring) > 0).sort((a, b) => signedArea(a) - signedArea(b));
  const holes = new Map<Ring | undefined, Ring[]>(outlines.map((outline) => [outline, []]));
  for (const hole of region.filter((ring) => signedArea(ring) < 0)) {
    holes.get(outlines.find((outline) => hole.some((corner) => ringContains(outline, ...corner))))?.push(hole);
  }
  const vectors = (ring: Ring): Vector2[] => ring.map(([x, y]) => new Vector2(x, y));
  return outlines.flatMap((outline) => {
    const [outer, inner] = [vectors(outline), (holes.get(outline) ?? []).map(vectors)];
    const triangles = ShapeUtils.triangulateShape(outer, inner);
    const corners = [outer, ...inner].flat();
    return triangles.flat().map((index): Point => [corners[index].x, corners[index].y]);
  });
}

/** Collects flat-shaded, coloured faces into one geometry. Texture coordinates are plan metres. */
export class Surfaces {
  private readonly positions: number[] = [];
  private readonly colours: number[] = [];

  level(region: Region, z: number, colour: Color, downwards = false): void {
    const corners = trianglesOf(region);
    for (const [x, y] of downwards ? corners.reverse() : corners) this.corner(x, y, z, colour);
  }

  /** An upright face, seen from the right of the line from a to b. */
  upright(a: Point, b: Point, base: number, top: number, colour: Color, atBase = colour): void {
    this.corner(...a, base, atBase);
    this.corner(...b, base, atBase);
    this.corner(...b, top, colour);
    this.corner(...a, base, atBase);
    this.corner(...b, top, colour);
    this.corner(...a, top, colour);
  }

  sides(region: Region, base: number, top: number, colour: Color, atBase = colour): void {
    for (const ring of region) {
      for (const [i, a] of ring.entries()) this.upright(a, ring[(i + 1) % ring.length], base, top, colour, atBase);
    }
  }

  /** Four corners, anticlockwise as seen. */
  quad(colour: Color, ...corners: (readonly [number, number, number])[]): void {
    for (const i of [0, 1, 2, 0, 2, 3]) this.corner(...corners[i], colour);
  }

  corner(x: number, y: number, z: number, { r, g, b }: Color): void {
    this.positions.push(x, y, z);
    this.colours.push(r, g, b);
  }

  geometry(): BufferGeometry {
    const geometry = new BufferGeometry();
    geometry.setAttribute("position", new Float32BufferAttribute(this.positions, 3));
    geometry.setAttribute("color", new Float32BufferAttribute(this.colours, 3));
    const plan = new Float32Array((2 * this.positions.length) / 3);
    for (let i = 0; i < plan.length; i++) plan[i] = this.positions[i + (i >> 1)];
    geometry.setAttribute("uv", new Float32BufferAttribute(plan, 2));
    geometry.computeVertexNormals();
    return geometry;
  }
}

export const WHITE = new Color("#fff");
