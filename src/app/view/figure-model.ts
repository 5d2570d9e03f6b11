import { type BufferGeometry, MeshDepthMaterial, MeshLambertMaterial } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import { Pose } from "../../scene/pose.js";
import { ball, box, column, tagged } from "./pieces.js";

/** The height of the model's eyes. It faces east, standing on the origin. */
export const MODEL_EYES = 1.58;

enum Limb {
  Trunk,
  Thigh,
  Shin,
  Arm,
  Forearm,
  Food,
  Wheelchair,
}

enum Cloth {
  Top,
  Trousers,
  Skin,
  Hair,
  Dark,
  Food,
}

const part = (limb: Limb, side: number, cloth: Cloth, geometry: BufferGeometry): BufferGeometry =>
  tagged(geometry, "part", [limb, side, cloth]);

/** For someone who is a few pixels high, and one of thousands. */
export const pawnGeometry = (): BufferGeometry =>
  part(Limb.Trunk, 0, Cloth.Top, column([0, 0], [0, 1.7], [0.3, 0.22], 4));

export function figureGeometry(): BufferGeometry {
  const flattened = (geometry: BufferGeometry): BufferGeometry => geometry.scale(0.62, 1, 1);
  return mergeGeometries([
    part(Limb.Trunk, 0, Cloth.Skin, ball([0.01, 0, 1.585], [0.095, 0.085, 0.115])),
    part(Limb.Trunk, 0, Cloth.Hair, ball([-0.015, 0, 1.62], [0.1, 0.092, 0.1])),
    part(Limb.Trunk, 0, Cloth.Skin, column([0, 0], [1.42, 1.52], [0.045], 5)),
    part(Limb.Trunk, 0, Cloth.Top, flattened(column([0, 0], [0.9, 1.37], [0.165, 0.195], 8))),
    part(Limb.Trunk, 0, Cloth.Top, ball([0, 0, 1.365], [0.122, 0.235, 0.095])),
    part(Limb.Trunk, 0, Cloth.Trousers, ball([0, 0, 0.89], [0.11, 0.17, 0.11], 6)),
    part(Limb.Food, -1, Cloth.Food, box(0.02, -0.2, 0.12, 0.16, 0.7, 0.86)),
    part(Limb.Wheelchair, 0, Cloth.Dark, box(0.1, 0, 0.44, 0.44, 0.36, 0.41)),
    part(Limb.Wheelchair, 0, Cloth.Dark, box(-0.15, 0, 0.04, 0.44, 0.36, 0.92)),
    ...[-1, 1].flatMap((side) => [
      part(Limb.Thigh, side, Cloth.Trousers, column([0, 0.088 * side], [0.45, 0.9], [0.062, 0.085], 6)),
      part(Limb.Shin, side, Cloth.Trousers, column([0, 0.088 * side], [0.06, 0.49], [0.044, 0.062], 6)),
      part(Limb.Shin, side, Cloth.Dark, box(0.045, 0.088 * side, 0.24, 0.09, 0, 0.07)),
      part(Limb.Arm, side, Cloth.Top, column([0, 0.225 * side], [1.07, 1.39], [0.042, 0.05], 5)),
      part(Limb.Forearm, side, Cloth.Skin, column([0, 0.228 * side], [0.79, 1.1], [0.028, 0.039], 5)),
      part(
        Limb.Wheelchair,
        0,
        Cloth.Dark,
        column([0, 0], [-0.015, 0.015], [0.3], 12)
          .rotateX(Math.PI / 2)
          .translate(0, 0.3 * side, 0.3),
      ),
    ]),
  ]);
}

/** `gait` is the walk cycle's phase, its strength, the pose's flags, and a number that picks skin, hair and trousers. */
const POSING = /* glsl */ `
attribute vec3 part;
attribute vec4 gait;

vec3 swing(vec3 point, float angle, float pivot) {
  vec2 arm = vec2(point.x, point.z - pivot);
  return vec3(arm.x * cos(angle) - arm.y * sin(angle), point.y, pivot + arm.x * sin(angle) + arm.y * cos(angle));
}

// "place" is 1 for a position and 0 for a normal.
vec3 posed(vec3 point, float place) {
  int limb = int(part.x + 0.5);
  int pose = int(gait.z + 0.5);
  bool wheels = (pose & ${Pose.Wheeling}) != 0;
  bool sits = wheels || (pose & ${Pose.Sitting}) != 0;
  bool lounges = (pose & ${Pose.OnTheGround}) != 0;
  bool holds = part.y < 0.0 && (pose & ${Pose.Carrying | Pose.Eating}) != 0;
  if (limb == ${Limb.Wheelchair}) return wheels ? point : point * (1.0 - place);
  if (limb == ${Limb.Food} && !holds) return point * (1.0 - place);
  float stride = sits ? 0.0 : gait.y;
  float phase = gait.x + (part.y > 0.0 ? 0.0 : 3.1416);
  if (limb == ${Limb.Shin}) point = swing(point, lounges ? -0.9 : sits ? -1.5 : -stride * (0.12 + 0.75 * max(0.0, cos(phase + 0.5))), 0.47 * place);
  if (limb == ${Limb.Shin} || limb == ${Limb.Thigh}) point = swing(point, lounges ? 2.0 : sits ? 1.5 : stride * (0.1 + 0.42 * sin(phase)), 0.89 * place);
  if (limb >= ${Limb.Forearm}) {
    float bend = !holds ? (sits ? 1.0 : 0.15 + 0.25 * stride) : (pose & ${Pose.Eating}) != 0 ? 1.85 + 0.5 * sin(gait.x) : 1.45;
    point = swing(point, bend, 1.08 * place);
  }
  if (limb >= ${Limb.Arm}) point = swing(point, holds ? 0.15 : -0.4 * stride * sin(phase), 1.38 * place);
  point.z += place * (lounges ? -0.78 : sits ? -0.38 : 0.018 * stride * (cos(2.0 * gait.x) - 1.0));
  return point;
}
`;

const DRESSING = /* glsl */ `
#include <color_vertex>
int cloth = int(part.z + 0.5);
if (cloth == ${Cloth.Trousers}) vColor.rgb = mix(vec3(0.035, 0.05, 0.085), vec3(0.3, 0.26, 0.2), pow(fract(gait.w * 7.0), 3.0));
if (cloth == ${Cloth.Skin}) vColor.rgb = mix(vec3(0.8, 0.56, 0.42), vec3(0.24, 0.12, 0.07), pow(fract(gait.w * 13.0), 2.0));
if (cloth == ${Cloth.Hair}) vColor.rgb = mix(vec3(0.02, 0.015, 0.012), vec3(0.32, 0.2, 0.09), pow(fract(gait.w * 29.0), 4.0));
if (cloth == ${Cloth.Dark}) vColor.rgb = vec3(0.05);
if (cloth == ${Cloth.Food}) vColor.rgb = vec3(1.0, 0.62, 0.1);
`;

/** The materials of a figure and of its shadow. Both pose it on the graphics card. */
export function figureMaterials(): [MeshLambertMaterial, MeshDepthMaterial] {
  const materials: [MeshLambertMaterial, MeshDepthMaterial] = [new MeshLambertMaterial(), new MeshDepthMaterial()];
  for (const material of materials) {
    material.onBeforeCompile = (shader) => {
      shader.vertexShader = shader.vertexShader
        .replace("void main() {", `${POSING}\nvoid main() {`)
        .replace("#include <color_vertex>", DRESSING)
        .replace("#include <beginnormal_vertex>", "vec3 objectNormal = posed(normal, 0.0);")
        .replace("#include <begin_vertex>", "vec3 transformed = posed(position, 1.0);");
    };
  }
  return materials;
}
