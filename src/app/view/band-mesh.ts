import {
  BufferGeometry,
  Color,
  DoubleSide,
  Float32BufferAttribute,
  Mesh,
  MeshBasicMaterial,
  SRGBColorSpace,
} from "three";
import { clamp, fromFrame, type Point } from "../../geometry/plane.js";
import type { BandLook } from "../../reports/band-colours.js";
import { colourAt } from "../../reports/colours.js";
import type { Plan } from "../../scene/plan.js";

const ABOVE_GROUND = 0.25;
const CAP_CORNERS = 5;

/** The width of the busiest band, in metres. */
export const widestBand = ({ diagonal }: Plan): number => clamp(diagonal / 55, 0.4, 16);

/** Flows as ribbons with round ends, in one mesh. */
export class BandMesh {
  readonly object = new Mesh(
    new BufferGeometry(),
    new MeshBasicMaterial({
      vertexColors: true,
      side: DoubleSide,
      depthWrite: false,
      transparent: true,
      forceSinglePass: true,
      toneMapped: false,
      polygonOffset: true,
      polygonOffsetFactor: -2,
      polygonOffsetUnits: -12,
    }),
  );

  constructor() {
    this.object.renderOrder = 2;
    this.object.visible = false;
  }

  show(plan: Plan, look: BandLook | undefined): void {
    this.object.visible = !!look;
    if (!look) return;
    const { bands, widths, shades, scale } = look;
    const [positions, colours]: number[][] = [[], []];
    const colour = new Color();
    // The widest come last, and so lie on top.
    for (const i of [...bands.keys()].filter((band) => widths[band] > 0).sort((a, b) => widths[a] - widths[b])) {
      const { from, to } = bands[i];
      const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
      const radius = (widths[i] * widestBand(plan)) / 2;
      const cap = (end: readonly number[], facing: number): number[][] =>
        Array.from({ length: CAP_CORNERS }, (_, corner) => {
          const point: Point = fromFrame(
            plan.toLocal(end),
            facing + Math.PI * (corner / (CAP_CORNERS - 1) - 0.5),
            radius,
            0,
          );
          return [...point, end[2] + ABOVE_GROUND];
        });
      const ring = [...cap(to, angle), ...cap(from, angle + Math.PI)];
      const [red, green, blue] = colourAt(scale, shades[i]);
      colour.setRGB(red / 255, green / 255, blue / 255, SRGBColorSpace);
      for (let corner = 2; corner < ring.length; corner++) {
        positions.push(...ring[0], ...ring[corner - 1], ...ring[corner]);
        for (let each = 0; each < 3; each++) colours.push(colour.r, colour.g, colour.b);
      }
    }
    this.object.geometry.dispose();
    this.object.geometry = new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(positions, 3))
      .setAttribute("color", new Float32BufferAttribute(colours, 3));
  }
}
