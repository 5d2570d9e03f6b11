import {
  type Accessor,
  Logger,
  type Material,
  MathUtils,
  type mat4,
  type Node,
  type Primitive,
  WebIO,
} from "@gltf-transform/core";
import {
  EXTMeshGPUInstancing,
  EXTTextureWebP,
  type InstancedMesh,
  KHRDracoMeshCompression,
  KHRMaterialsTransmission,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
  type Transform,
  type Transmission,
  type Visibility,
} from "@gltf-transform/extensions";
import { InputError } from "../../base/problems.js";
import type { Neighbour } from "../format.js";
import {
  type Element,
  type Finish,
  type Kind,
  type Part,
  placed,
  refuseIfDetailed,
  type Source,
  wound,
} from "../model.js";
import { capacityInName, type Ride, rideOfName } from "../rides.js";
import { DRACO, dracoDecoder } from "./compression.js";
import { AGAIN, gather } from "./files.js";
import { kindByName } from "./names.js";

const EXTENSIONS = [
  EXTMeshGPUInstancing,
  EXTTextureWebP,
  KHRMaterialsTransmission,
  KHRMeshQuantization,
  KHRNodeVisibility,
  KHRTextureTransform,
];
const [TRIANGLES, STRIP, FAN] = [4, 5, 6];
const PLAIN: Finish = { colour: [0.9, 0.89, 0.86], opacity: 1 };
const GLASS_OPACITY = 0.3;
/** A group's name says what its members are only for these: "Ground floor" holds more than floors. */
const INHERITED: Kind[] = ["door", "glass", "furniture", "roof", "railing"];

export async function readGltf(bytes: Uint8Array, neighbour: Neighbour, dracoUrl?: string): Promise<Source> {
  const notes: string[] = [];
  try {
    const files = await gather(bytes, neighbour, notes);
    const { extensionsUsed = [], extensionsRequired = [] } = files.json;
    files.json.extensionsUsed = [...new Set([...extensionsUsed, ...extensionsRequired])];
    // The others that can be required change only how surfaces shine.
    files.json.extensionsRequired = [];
    const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(EXTENSIONS);
    if (files.json.extensionsUsed?.includes(DRACO))
      io.registerExtensions([KHRDracoMeshCompression]).registerDependencies({
        "draco3d.decoder": await dracoDecoder(dracoUrl),
      });
    const root = (await io.readJSON(files)).getRoot();
    const tops = (root.getDefaultScene() ?? root.listScenes()[0])?.listChildren();
    const elements = elementsOf(tops ?? root.listNodes().filter((node) => !node.getParentNode()));
    return { elements, unit: 1, up: "y", notes };
  } catch (thrown) {
    throw thrown instanceof InputError ? thrown : new InputError(`the glTF data is damaged. ${AGAIN}`);
  }
}

function elementsOf(tops: readonly Node[]): Element[] {
  const kinds = new Map<Node, Kind | undefined>(tops.filter(isVisible).map((node) => [node, undefined]));
  const rides = new Map<Node | null, Ride | undefined>();
  let triangles = 0;
  // A map's loop takes in what is added on the way, and takes each node once.
  for (const [node, inherited] of kinds) {
    const kind = kindByName(node.getName()) ?? kindByName(node.getMesh()?.getName() ?? "") ?? inherited;
    // The pane of a door is door.
    kinds.set(node, inherited === "door" && kind === "glass" ? inherited : kind);
    rides.set(node, rideOf(node) ?? rides.get(node.getParentNode()));
    const children = node.listChildren().filter(isVisible);
    // Converters put a named thing's mesh in a nameless node below it.
    const isWrapper = children.length === 1 && !node.getMesh() && children[0].listChildren().length === 0;
    const handed = kind && (INHERITED.includes(kind) || (isWrapper && node.getParentNode())) ? kind : undefined;
    for (const child of children) kinds.set(child, handed);
    const copies = instancesOf(node)?.listAttributes()[0]?.getCount() ?? 1;
    for (const primitive of surfacesOf(node)) {
      const corners = (primitive.getIndices() ?? primitive.getAttribute("POSITION"))?.getCount() ?? 0;
      triangles += copies * (primitive.getMode() === TRIANGLES ? corners / 3 : corners - 2);
    }
  }
  refuseIfDetailed(triangles);

  const finishes = new Map<Material | null, Finish>([[null, PLAIN]]);
  const finishFor = (material: Material | null): Finish => {
    if (material && !finishes.has(material)) finishes.set(material, finishOf(material));
    return finishes.get(material) as Finish;
  };
  return [...kinds].flatMap(([node, kind = "unknown"]) =>
    matricesOf(node).map((matrix, copy) => {
      const ride = rides.get(node);
      return {
        kind,
        name: node.getName(),
        parts: surfacesOf(node).map((primitive) => partOf(primitive, matrix, finishFor(primitive.getMaterial()))),
        // Each instance is a machine of its own.
        ride: ride && copy > 0 ? { ...ride } : ride,
      };
    }),
  );
}

function rideOf(node: Node): Ride | undefined {
  const name = node.getName();
  const kind = rideOfName(name);
  return kind && { kind, name, capacity: capacityInName(name) };
}

const isVisible = (node: Node): boolean => node.getExtension<Visibility>("KHR_node_visibility")?.getVisible() ?? true;

const instancesOf = (node: Node): InstancedMesh | null => node.getExtension("EXT_mesh_gpu_instancing");

function surfacesOf(node: Node): Primitive[] {
  const primitives = node.getMesh()?.listPrimitives() ?? [];
  return primitives.filter((primitive) => primitive.getMode() >= TRIANGLES && primitive.getAttribute("POSITION"));
}

function matricesOf(node: Node): number[][] {
  if (!node.getMesh()) return [];
  const [world, instances] = [node.getWorldMatrix(), instancesOf(node)];
  if (!instances) return [world];
  return Array.from({ length: instances.listAttributes()[0]?.getCount() ?? 0 }, (_, i) => {
    const read = <T extends number[]>(name: string, plain: T): T =>
      instances.getAttribute(name)?.getElement(i, plain) ?? plain;
    const own = MathUtils.compose(
      read("TRANSLATION", [0, 0, 0]),
      read("ROTATION", [0, 0, 0, 1]),
      read("SCALE", [1, 1, 1]),
      [...world] as mat4,
    );
    return own.map((_, at) => [0, 1, 2, 3].reduce((sum, k) => sum + world[4 * k + (at % 4)] * own[(at & ~3) + k], 0));
  });
}

/** The first `width` numbers of each element, with quantised ones restored. */
function floatsOf(accessor: Accessor, width: number): Float32Array {
  const values = new Float32Array(width * accessor.getCount());
  const element: number[] = [];
  for (let i = 0; i < accessor.getCount(); i++) {
    accessor.getElement(i, element);
    for (let k = 0; k < width; k++) values[width * i + k] = element[k];
  }
  return values;
}

function cornersOf(primitive: Primitive, vertices: number): ArrayLike<number> {
  const order = primitive.getIndices()?.getArray() ?? Uint32Array.from({ length: vertices }, (_, i) => i);
  const mode = primitive.getMode();
  if (mode !== STRIP && mode !== FAN) return order;
  return Array.from({ length: Math.max(0, order.length - 2) }, (_, i) =>
    mode === FAN ? [order[0], order[i + 1], order[i + 2]] : [order[i + (i % 2)], order[i + 1 - (i % 2)], order[i + 2]],
  ).flat();
}

function partOf(primitive: Primitive, matrix: number[], finish: Finish): Part {
  const positions = placed(floatsOf(primitive.getAttribute("POSITION") as Accessor, 3), 3, matrix);
  const vertices = positions.length / 3;
  const indices = wound(cornersOf(primitive, vertices), matrix);
  if (indices.some((index) => index >= vertices))
    throw new InputError(`a triangle names a vertex that its mesh does not have. ${AGAIN}`);
  const optional = (name: string, width: number): Float32Array | undefined => {
    const accessor = primitive.getAttribute(name);
    return accessor?.getCount() === vertices ? floatsOf(accessor, width) : undefined;
  };
  const mapping = primitive.getMaterial()?.getBaseColorTextureInfo();
  const [normals, uvs] = [optional("NORMAL", 3), finish.image && optional(`TEXCOORD_${mapping?.getTexCoord()}`, 2)];
  const transform = mapping?.getExtension<Transform>("KHR_texture_transform");
  if (uvs && transform) shift(uvs, transform);
  return {
    positions,
    indices,
    finish,
    normals: normals && Float32Array.from(placed(normals, 3, matrix, 0)),
    uvs,
    colours: optional("COLOR_0", 3),
  };
}

function shift(uvs: Float32Array, transform: Transform): void {
  const [offset, scale, angle] = [transform.getOffset(), transform.getScale(), transform.getRotation()];
  for (let i = 0; i < uvs.length; i += 2) {
    const [u, v] = [uvs[i] * scale[0], uvs[i + 1] * scale[1]];
    uvs[i] = offset[0] + u * Math.cos(angle) + v * Math.sin(angle);
    uvs[i + 1] = offset[1] - u * Math.sin(angle) + v * Math.cos(angle);
  }
}

function finishOf(material: Material): Finish {
  const [red, green, blue, alpha] = material.getBaseColorFactor();
  const transmission = material.getExtension<Transmission>("KHR_materials_transmission")?.getTransmissionFactor() ?? 0;
  const opacity = material.getAlphaMode() === "BLEND" ? alpha : 1;
  const isGlass = transmission > 0.3 || (opacity === 1 && kindByName(material.getName()) === "glass");
  const image = material.getBaseColorTexture()?.getImage();
  const onScreen = (linear: number): number =>
    linear < 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
  return {
    colour: [red, green, blue].map(onScreen),
    opacity: isGlass ? GLASS_OPACITY : opacity,
    image: image?.length ? image : undefined,
  };
}
