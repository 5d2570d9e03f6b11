import { Color, DoubleSide, Group, InstancedMesh, Matrix4, Mesh, MeshLambertMaterial, Vector3 } from "three";
import { fromFrame } from "../../geometry/plane.js";
import { beltOf } from "../../scene/rides.js";
import type { Flight, Surface } from "../../scene/surfaces.js";
import { box } from "./pieces.js";
import { clearGroup } from "./stage.js";
import { Surfaces } from "./surfaces.js";

const TREAD = 0.4;
const RAIL = { height: 0.95, thickness: 0.07 };
const METAL = ["#7d8689", "#636c70"].map((colour) => new Color(colour));
const HANDRAIL = new Color("#2b3133");
const GLASS = new Color("#a9d0dc");

/** An even number, so that the two shades take turns all the way round. */
const treadsOf = ({ length }: Flight): number => 2 * Math.ceil(length / TREAD / 2);

/** The steps and handrails of escalators and travelators. */
export class MovingSteps {
  readonly object = new Group();
  private readonly metal = new MeshLambertMaterial();
  private readonly rails = new MeshLambertMaterial({ vertexColors: true, side: DoubleSide });
  private readonly glass = new MeshLambertMaterial({
    vertexColors: true,
    side: DoubleSide,
    transparent: true,
    opacity: 0.3,
    depthWrite: false,
  });
  private readonly matrix = new Matrix4();
  private readonly size = new Vector3();
  private belts: { surface: Surface; speed: number }[] = [];
  private steps: InstancedMesh | undefined;

  show(surfaces: readonly Surface[]): void {
    clearGroup(this.object);
    this.belts = surfaces.map((surface) => ({ surface, speed: beltOf(surface).speed }));
    this.steps = undefined;
    if (surfaces.length === 0) return;
    const count = surfaces.reduce((total, { flight }) => total + treadsOf(flight as Flight), 0);
    this.steps = Object.assign(new InstancedMesh(box(0, 0, 1, 1, -0.3, 0.01), this.metal, count), {
      frustumCulled: false,
      receiveShadow: true,
    });
    for (let i = 0; i < count; i++) this.steps.setColorAt(i, METAL[i % 2]);
    const [rails, panes] = [new Surfaces(), new Surfaces()];
    for (const surface of surfaces) for (const side of [-1, 1]) balustrade(surface, side, rails, panes);
    this.object.add(this.steps, new Mesh(rails.geometry(), this.rails), new Mesh(panes.geometry(), this.glass));
  }

  move(seconds: number): void {
    const { steps, matrix, size } = this;
    if (!steps) return;
    let at = 0;
    for (const { surface, speed } of this.belts) {
      const flight = surface.flight as Flight;
      const { foot, angle, length, width, moving } = flight;
      const count = treadsOf(flight);
      const round = length + length / (count - 1);
      for (let i = 0; i < count; i++) {
        // A step grows out of one comb, and shrinks into the other.
        const end = ((((i * round) / count + Math.sign(moving) * speed * seconds) % round) + round) % round;
        const [from, to] = [Math.max(0, end - round / count), Math.min(length, end)];
        const [x, y] = fromFrame(foot, angle, (from + to) / 2, 0);
        matrix.makeRotationZ(angle).scale(size.set(Math.max(0.001, to - from), width - RAIL.thickness, 1));
        steps.setMatrixAt(at++, matrix.setPosition(x, y, surface.height(x, y)));
      }
    }
    steps.instanceMatrix.needsUpdate = true;
  }
}

function balustrade({ flight, low, high }: Surface, side: number, rails: Surfaces, panes: Surfaces): void {
  const { foot, angle, length, width } = flight as Flight;
  const strip = (faces: Surfaces, colour: Color, ...edges: [out: number, up: number][]): void => {
    for (const [end, edge] of [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 0],
      [1, 1],
      [0, 1],
    ]) {
      const [out, up] = edges[edge];
      faces.corner(...fromFrame(foot, angle, end * length, side * (width / 2 + out)), (end ? high : low) + up, colour);
    }
  };
  const { height, thickness } = RAIL;
  strip(panes, GLASS, [0, 0.2], [0, height]);
  strip(rails, METAL[0], [0, -0.35], [0, 0.2]);
  strip(rails, HANDRAIL, [-thickness / 2, height], [thickness / 2, height]);
  strip(rails, HANDRAIL, [0, height - thickness], [0, height]);
}
