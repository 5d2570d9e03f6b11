import {
  BufferGeometry,
  CanvasTexture,
  Color,
  Float32BufferAttribute,
  Points,
  PointsMaterial,
  SRGBColorSpace,
} from "three";
import { h } from "../ui/dom.js";

/** Round marks that keep their size on the screen, and show through buildings. */
export class Dots {
  readonly object: Points<BufferGeometry, PointsMaterial>;

  constructor() {
    const pen = h("canvas", { width: 32, height: 32 }).getContext("2d") as CanvasRenderingContext2D;
    pen.fillStyle = "#fff";
    pen.arc(16, 16, 15, 0, 2 * Math.PI);
    pen.fill();
    const map = Object.assign(new CanvasTexture(pen.canvas), { colorSpace: SRGBColorSpace });
    const material = new PointsMaterial({
      map,
      vertexColors: true,
      sizeAttenuation: false,
      transparent: true,
      depthTest: false,
    });
    this.object = Object.assign(new Points(new BufferGeometry(), material), { renderOrder: 4, frustumCulled: false });
  }

  show(dots: readonly { at: readonly number[]; colour: string }[]): void {
    const [positions, colours] = [
      dots.flatMap(({ at }) => at),
      dots.flatMap(({ colour }) => new Color(colour).toArray()),
    ];
    this.object.geometry.dispose();
    this.object.geometry = new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(positions, 3))
      .setAttribute("color", new Float32BufferAttribute(colours, 3));
  }
}
