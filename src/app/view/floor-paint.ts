import { DataTexture, Group, LinearFilter, Mesh, MeshBasicMaterial, NearestFilter, SRGBColorSpace } from "three";
import type { Lattice } from "../../geometry/lattice.js";
import { clamp } from "../../geometry/plane.js";
import { colourAt, type ScaleName } from "../../reports/colours.js";
import { type Plan, shifted } from "../../scene/plan.js";
import { NEARER } from "./drawing.js";
import { clearGroup } from "./stage.js";
import { Surfaces, WHITE } from "./surfaces.js";

/** A value for each node of a plan's lattice, NaN where there is none, and how to colour it. */
export interface Paint {
  title: string;
  note?: string;
  values: ArrayLike<number>;
  /** The lattice of a smooth field, in place of the plan's own. The floor then shows through where it is near 0. */
  lattice?: Lattice;
  scale: ScaleName;
  low: number;
  high: number;
}

/** A smooth field is opaque from this share of its range. */
const FADING = 0.1;

/** Colours the floor. */
export class FloorPaint {
  readonly object = new Group();
  private readonly material = new MeshBasicMaterial({ transparent: true, depthWrite: false, ...NEARER });
  private plan: Plan | undefined;

  show(plan: Plan, paint: Paint | undefined): void {
    this.object.visible = paint !== undefined;
    if (!paint) return;
    if (plan !== this.plan) {
      clearGroup(this.object);
      for (const { flight, region, low, storey } of plan.surfaces) {
        if (flight) continue;
        // Built on the sheet, which gives its texture coordinates, and then moved to its place.
        const { shift } = plan.storeys[storey];
        const surfaces = new Surfaces();
        surfaces.level(shifted(region, shift), low + 0.012, WHITE);
        this.object.add(
          Object.assign(new Mesh(surfaces.geometry().translate(0, -shift, 0), this.material), { renderOrder: 1 }),
        );
      }
      this.plan = plan;
    }
    const { columns, rows, spacing, x0, y0 } = paint.lattice ?? plan.lattice;
    const texture = new DataTexture(pixelsOf(paint), columns, rows);
    texture.magFilter = paint.lattice ? LinearFilter : NearestFilter;
    texture.minFilter = LinearFilter;
    texture.repeat.set(1 / (columns * spacing), 1 / (rows * spacing));
    texture.offset.set((0.5 - x0 / spacing) / columns, (0.5 - y0 / spacing) / rows);
    this.material.map?.dispose();
    this.material.map = Object.assign(texture, { colorSpace: SRGBColorSpace, needsUpdate: true });
  }
}

function pixelsOf({ values, scale, low, high, lattice }: Paint): Uint8Array {
  const opacity = (share: number): number =>
    lattice ? 232 * Math.min(1, Math.abs(low + share * (high - low)) / (FADING * high || 1)) ** 0.7 : 240;
  // An odd number of shades, so that a difference of 0 has its own.
  const shades = Uint8Array.from(
    Array.from({ length: 255 }, (_, i) => [...colourAt(scale, i / 254), opacity(i / 254)]).flat(),
  );
  const words = new Uint32Array(shades.buffer);
  const blank = new Uint32Array(Uint8Array.from([...colourAt(scale, 0), 0]).buffer)[0];
  const pixels = new Uint32Array(values.length);
  for (let node = 0; node < values.length; node++) {
    const share = high > low ? clamp((values[node] - low) / (high - low), 0, 1) : 0.5;
    pixels[node] = Number.isNaN(values[node]) ? blank : words[Math.round(254 * share)];
  }
  return new Uint8Array(pixels.buffer);
}
