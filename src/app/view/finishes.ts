import { DoubleSide, MeshLambertMaterial, RepeatWrapping, SRGBColorSpace, Texture, Vector4 } from "three";
import { fromBase64 } from "../../base/base64.js";
import { sum } from "../../base/lists.js";
import type { ModelMesh } from "../../scene/model-schema.js";
import type { Shell } from "./mesh-data.js";

/** What black and white become, the share of a colour's strength that is kept, and the most that it may have. */
const TONES = {
  fabric: new Vector4(0.88, 0.985, 0.45, 0.085),
  fitting: new Vector4(0.42, 0.98, 0.8, 0.4),
  glass: new Vector4(0.7, 0.9, 0.4, 0.2),
  piece: new Vector4(0.22, 1, 0.95, 1),
};
export type Tone = keyof typeof TONES;

/** In the shader, so that textures and vertex colours are lightened too. Greys turn as warm as the plaster. */
const LIGHTEN = `
  vec3 shown = pow(diffuseColor.rgb, vec3(1.0 / 2.2));
  float grey = dot(shown, vec3(0.3, 0.55, 0.15));
  vec3 hue = (shown - grey) * tone.z;
  hue *= min(1.0, tone.w / max(length(hue), 0.001));
  diffuseColor.rgb = pow(clamp(mix(tone.x, tone.y, grey) * vec3(1.0, 0.99, 0.965) + hue, 0.0, 1.0), vec3(2.2));`;
/**
 * What faces up is a shade warmer, like the paving, which parts floors from walls. All else gets the light that would
 * bounce round a room, without which ceilings and shaded walls are murky.
 */
const BY_FACING = `
  float upwards = dot(normal, viewMatrix[2].xyz);
  diffuseColor.rgb *= mix(vec3(1.0), vec3(0.95, 0.915, 0.86), max(upwards, 0.0));
  totalEmissiveRadiance += diffuseColor.rgb * 0.17 * (1.0 - upwards);`;
/** Shadows are looked up a little off a face, which must be on the side that is seen, however it is wound. */
const FACE_THE_EYE = `
  if (dot(transformedNormal, isOrthographic ? vec3(0.0, 0.0, -1.0) : mvPosition.xyz) > 0.0) transformedNormal *= -1.0;`;

/** Whether a building's mesh is mostly walls, floors and ground, which are taller or broader than furniture. */
export function toneOf({ opacity }: ModelMesh, shells: readonly Shell[]): Tone {
  if (opacity < 0.8) return "glass";
  const sizes = shells.map(({ low, high }) => high.map((value, axis) => value - low[axis]));
  const area = (some: number[][]): number => sum(some.map(([x, y, z]) => x * y + y * z + z * x));
  const large = sizes.filter(([x, y, z]) => (z > 2.2 && Math.max(x, y) > 0.3) || (Math.min(x, y) > 1.2 && x * y > 5));
  return area(large) > 0.4 * area(sizes) ? "fabric" : "fitting";
}

/** The author's finish, made light enough for people, traces and maps to be read against it. */
export function materialOf(mesh: ModelMesh, tone: Tone, redraw: () => void): MeshLambertMaterial {
  const { colour, opacity, colours, image } = mesh;
  const material = new MeshLambertMaterial({
    color: colour,
    opacity: Math.min(Math.max(opacity, 0.15), tone === "glass" ? 0.35 : 1),
    transparent: opacity < 1,
    depthWrite: opacity === 1,
    side: DoubleSide,
    vertexColors: !!colours,
    clipShadows: true,
    // What is painted on a floor then lies over the model's own.
    polygonOffset: true,
    polygonOffsetFactor: 1,
    polygonOffsetUnits: 1,
  });
  material.onBeforeCompile = (shader) => {
    shader.uniforms.tone = { value: TONES[tone] };
    shader.vertexShader = shader.vertexShader.replace("#include <shadowmap_vertex>", `${FACE_THE_EYE}\n$&`);
    shader.fragmentShader = `uniform vec4 tone;\n${shader.fragmentShader}`
      .replace("#include <color_fragment>", `$&${LIGHTEN}`)
      .replace("#include <emissivemap_fragment>", `$&${BY_FACING}`);
  };
  const paint = (bitmap: ImageBitmap): void => {
    const map = Object.assign(new Texture(bitmap), {
      colorSpace: SRGBColorSpace,
      wrapS: RepeatWrapping,
      wrapT: RepeatWrapping,
      flipY: false,
      needsUpdate: true,
    });
    Object.assign(material, { map, alphaTest: 0.1, needsUpdate: true });
    redraw();
  };
  // An image that the browser cannot decode leaves the plain colour.
  if (image) createImageBitmap(new Blob([fromBase64(image)])).then(paint, () => {});
  return material;
}
