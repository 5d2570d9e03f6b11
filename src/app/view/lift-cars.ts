import { Group, Mesh, MeshLambertMaterial } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import type { Fixtures } from "../../api/live/frame.js";
import { DEGREE } from "../../geometry/plane.js";
import { CAR_HEIGHT, carOf } from "../../scene/lifts.js";
import type { Plan } from "../../scene/plan.js";
import { box } from "./pieces.js";
import { clearGroup } from "./stage.js";

const POST = 0.07;

/** The cars, which travel in their glass shafts. Their roofs are open, so that people show from above. */
export class LiftCars {
  readonly object = new Group();
  private readonly frame = new MeshLambertMaterial({ color: "#c9573c" });
  private readonly door = new MeshLambertMaterial({ color: "#aeb8ba", transparent: true, opacity: 0.7 });
  private cars: { car: Group; front: Group; leaves: Mesh[]; size: number[]; lowest: number }[] = [];

  show({ scene, toLocal }: Plan): void {
    clearGroup(this.object);
    this.cars = scene.lifts.map((lift) => {
      const { width, depth } = carOf(lift);
      const [x, y] = [(width - POST) / 2, (depth - POST) / 2];
      const parts = [-1, 1].flatMap((side) => [
        box(side * x, y, POST, POST, 0, CAR_HEIGHT),
        box(side * x, -y, POST, POST, 0, CAR_HEIGHT),
        box(side * x, 0, POST, depth, CAR_HEIGHT - 0.15, CAR_HEIGHT),
        box(0, side * y, width, POST, CAR_HEIGHT - 0.15, CAR_HEIGHT),
      ]);
      const leaves = [0, 1].map(() => new Mesh(box(0, 0, 1, 0.03, 0, CAR_HEIGHT - 0.15), this.door));
      const front = new Group().add(...leaves);
      const car = new Group().add(
        new Mesh(mergeGeometries([box(0, 0, width, depth, -0.2, 0.015), ...parts]), this.frame),
        front,
      );
      car.position.set(...toLocal(lift.at), 0);
      car.rotation.z = (lift.rotation ?? 0) * DEGREE;
      this.object.add(car);
      return { car, front, leaves, size: [width, depth], lowest: lift.stops[0] };
    });
  }

  /** Puts them `blend` of the way from one tick to the next. */
  move(before: Fixtures["cars"], now: Fixtures["cars"], blend: number): void {
    for (const [i, { car, front, leaves, size, lowest }] of this.cars.entries()) {
      const { z, doors, side } = now[i] ?? { z: lowest, doors: 0, side: 0 };
      const last = before[i] ?? { z, doors };
      car.position.z = last.z + (z - last.z) * blend;
      front.rotation.z = (side * Math.PI) / 2;
      const [across, out] = [size[side % 2], size[1 - (side % 2)]];
      const shut = (across / 2) * (1 - 0.85 * (last.doors + (doors - last.doors) * blend));
      for (const [k, leaf] of leaves.entries()) {
        leaf.scale.x = shut;
        leaf.position.set(((k ? 1 : -1) * (across - shut)) / 2, out / 2, 0);
      }
    }
  }
}
