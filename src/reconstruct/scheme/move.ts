import { fromBase64, toBase64 } from "../../base/base64.js";
import { rounded } from "../../base/words.js";
import { turned } from "../../formats/model.js";
import { DEGREE, fromFrame, type Point } from "../../geometry/plane.js";
import type { ModelMesh } from "../../scene/model-schema.js";
import { Plan } from "../../scene/plan.js";
import type { Position, Scene } from "../../scene/schema.js";
import { withImprints } from "../model/imprints.js";

/** The point `from` goes `to` another. The rest turns about it anticlockwise, in radians, and is raised. */
export interface Move {
  from: Point;
  to: Point;
  turn: number;
  rise: number;
}

function movedMesh({ imprints, ...mesh }: ModelMesh, { turn, rise }: Move): ModelMesh {
  const pose = { origin: [0, 0] as const, turn };
  const positions = turned(new Float32Array(fromBase64(mesh.positions).buffer), pose);
  return {
    ...mesh,
    positions: toBase64(positions.map((value, i) => (i % 3 === 2 ? value + rise : value))),
    ...(mesh.normals && { normals: toBase64(turned(new Int8Array(fromBase64(mesh.normals).buffer), pose)) }),
  };
}

/** A scene's layout somewhere else. All that stands on a floor gets its height, so that it stays on that floor. */
export function movedScene(scene: Scene, move: Move): Scene {
  const { from, to, turn, rise } = move;
  const plan = new Plan(scene);
  const flat = ([x, y]: Position): Position => fromFrame(to, turn, x - from[0], y - from[1]).map((v) => rounded(v, 4));
  const up = (z: number): number => rounded(z + rise, 4);
  const at = (position: Position, z = plan.heightOf(position)): Position => [...flat(position), up(z)];
  const level = (line: Position[]): Position[] =>
    line.map((point) => at(point, line[0][2] ?? plan.storeys[plan.ground].base));
  const facing = (rotation = 0): number => rounded((rotation + turn / DEGREE) % 360, 4);
  const standing = <Item extends { at: Position }>(item: Item): Item => ({ ...item, at: at(item.at) });
  const moved: Scene = {
    ...scene,
    floors: scene.floors.map(({ outline, holes, elevation, ...rest }) => ({
      outline: outline.map(flat),
      holes: holes.map((hole) => hole.map(flat)),
      elevation: up(elevation),
      ...rest,
    })),
    walls: scene.walls.map((wall) => ({
      ...wall,
      points: wall.points.map(flat),
      base: up(wall.base + (wall.points[0][2] ?? 0)),
    })),
    obstacles: scene.obstacles.map((own) => ({
      ...own,
      outline: own.outline.map(flat),
      base: up(own.base + (own.outline[0][2] ?? 0)),
    })),
    furniture: scene.furniture.map((piece) => ({ ...standing(piece), rotation: facing(piece.rotation) })),
    ramps: scene.ramps.map((ramp) => ({
      ...ramp,
      from: at(ramp.from, ramp.from[2] ?? 0),
      to: at(ramp.to, ramp.to[2] ?? 0),
    })),
    lifts: scene.lifts.map((lift) => ({
      ...lift,
      at: flat(lift.at),
      stops: lift.stops.map(up),
      rotation: facing(lift.rotation),
    })),
    services: scene.services.map((own) => ({
      ...standing(own),
      queue: own.queue?.map((point) => at(point)),
      rotation: own.rotation === undefined ? undefined : facing(own.rotation),
    })),
    attractors: scene.attractors.map(standing),
    entrances: scene.entrances.map(standing),
    places: scene.places.map((place) => ({ ...place, at: flat(place.at) })),
    gates: scene.gates.map((gate) => {
      const [start, end] = level([gate.from, gate.to]);
      return { ...gate, from: start, to: end };
    }),
    zones: scene.zones.map((zone) => ({ ...zone, outline: level(zone.outline) })),
    streets: scene.streets.map((street) => ({ ...street, points: street.points.map(flat) })),
    models: scene.models.map((model) => {
      if (!model.at) return model;
      const meshes = model.meshes.map((mesh) => movedMesh(mesh, move));
      return { ...model, at: flat(model.at), ceiling: model.ceiling && up(model.ceiling), meshes };
    }),
  };
  return { ...moved, models: withImprints(moved) };
}
