import { BoxGeometry, type BufferGeometry, CylinderGeometry, Float32BufferAttribute, SphereGeometry } from "three";

type Triple = readonly [number, number, number];

/** The primitives that furniture and figures are modelled from. Each stands at x, y and spans two heights. */
export function box(x: number, y: number, width: number, depth: number, base: number, top: number): BufferGeometry {
  return new BoxGeometry(width, depth, top - base).translate(x, y, (base + top) / 2);
}

export function column(
  [x, y]: readonly [number, number],
  [base, top]: readonly [number, number],
  [lower, upper = lower]: readonly number[],
  sides = 12,
): BufferGeometry {
  return new CylinderGeometry(upper, lower, top - base, sides).rotateX(Math.PI / 2).translate(x, y, (base + top) / 2);
}

export function ball(centre: Triple, radii: Triple, sides = 8): BufferGeometry {
  return new SphereGeometry(1, sides, Math.ceil(sides * 0.7))
    .rotateX(Math.PI / 2)
    .scale(...radii)
    .translate(...centre);
}

/** Gives every vertex the same value of an attribute. */
export function tagged(geometry: BufferGeometry, name: string, value: readonly number[]): BufferGeometry {
  const values = Array.from({ length: geometry.getAttribute("position").count }, () => value).flat();
  return geometry.deleteAttribute("uv").setAttribute(name, new Float32BufferAttribute(values, value.length));
}
