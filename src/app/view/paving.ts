import { CanvasTexture, RepeatWrapping, SRGBColorSpace, type Texture } from "three";
import { seededRandom } from "../../base/random.js";
import { type Bounds, boundsOf, ringOfBounds } from "../../geometry/plane.js";
import type { Solid } from "../../scene/solids.js";

export function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  // Asking to read it keeps the canvas off the graphics card, where thousands of small paths are slow.
  const context = canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  context.fillStyle = "#fff";
  context.fillRect(0, 0, width, height);
  return context;
}

/** Slabs of 1 × 0.5 m, which give the eye a scale. */
export function pavingTexture(): Texture {
  const [metres, perMetre] = [8, 128];
  const context = blankCanvas(metres * perMetre, metres * perMetre);
  const random = seededRandom(1);
  context.fillStyle = "#e2ded6";
  context.fillRect(0, 0, metres * perMetre, metres * perMetre);
  for (let row = 0; row < 2 * metres; row++) {
    const shades = Array.from({ length: metres }, () => `hsl(40 14% ${95.5 + 3.5 * random()}%)`);
    for (let column = -1; column < metres; column++) {
      context.fillStyle = shades[(column + metres) % metres];
      context.fillRect((column + (row % 2) / 2) * perMetre, (row * perMetre) / 2, perMetre - 1.5, perMetre / 2 - 1.5);
    }
  }
  const texture = new CanvasTexture(context.canvas, undefined, RepeatWrapping, RepeatWrapping);
  texture.repeat.setScalar(1 / metres);
  return Object.assign(texture, { colorSpace: SRGBColorSpace, anisotropy: 2 });
}

/** The soft darkening round the foot of everything, which makes it stand on the floor. */
export function contactShadows(area: Bounds, solids: readonly Solid[]): Texture {
  const { minX, minY, maxX, maxY } = boundsOf(ringOfBounds(area), 1);
  const perMetre = Math.min(16, 1536 / Math.max(maxX - minX, maxY - minY));
  const size = [maxX - minX, maxY - minY].map((metres) => Math.ceil(metres * perMetre));
  const sharp = blankCanvas(size[0], size[1]);
  sharp.setTransform(perMetre, 0, 0, -perMetre, -minX * perMetre, maxY * perMetre);
  sharp.lineWidth = 0.1;
  for (const { footprint, look } of solids) {
    if (look === "glass") continue;
    sharp.fillStyle = sharp.strokeStyle = look === "chair" || look === "table" || look === "crown" ? "#0003" : "#0009";
    sharp.beginPath();
    for (const ring of footprint) {
      sharp.moveTo(...ring[0]);
      for (const corner of ring) sharp.lineTo(...corner);
      sharp.closePath();
    }
    sharp.fill();
    sharp.stroke();
  }
  const soft = blankCanvas(size[0], size[1]);
  soft.filter = `blur(${0.22 * perMetre}px)`;
  soft.drawImage(sharp.canvas, 0, 0);
  const texture = new CanvasTexture(soft.canvas);
  texture.repeat.set(perMetre / size[0], perMetre / size[1]);
  texture.offset.set(-minX * texture.repeat.x, 1 - maxY * texture.repeat.y);
  return texture;
}
