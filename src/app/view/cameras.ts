import { Signal } from "@preact/signals-core";
import { MOUSE, OrthographicCamera, PerspectiveCamera, Plane, Raycaster, TOUCH, Vector2, Vector3 } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { type Bounds, DEGREE, type Point, ringOfBounds } from "../../geometry/plane.js";
import type { Plan } from "../../scene/plan.js";
import type { SavedView } from "../../scene/project.js";
import type { Stage } from "./stage.js";

export type View = "orbit" | "plan" | "walk" | "agent";

/** Where a camera is, in the scene's coordinates, so that it means the same in every option. */
export type Pose = Pick<SavedView, "position" | "target" | "span"> & { view: View };

/** The storey that the user is working on, the height of its floor, and the heights between which things are shown. */
export interface Cut {
  storey: number;
  level: number;
  low: number;
  high: number;
}

const UP = new Vector3(0, 0, 1);
const PLAN_HEIGHT = 500;
const ORBIT_FOV = 30;

/** The four views, and the way between points of the screen and points of the floor. */
export class Cameras {
  readonly view = new Signal<View>("orbit");
  /** The first-person camera, which the walk and the agent's view place. */
  readonly eyes = new PerspectiveCamera(62, 1, 0.08, 3000);
  private readonly orbit = new PerspectiveCamera(ORBIT_FOV);
  private readonly plan = new OrthographicCamera();
  private readonly controls: Record<"orbit" | "plan", OrbitControls>;
  private readonly middle = new Vector3();
  private radius = 1;
  readonly cut = new Signal<Cut>({ storey: 0, level: 0, low: -Infinity, high: Infinity });
  /** The pose that the user last chose to go to. */
  readonly placed = new Signal<Pose | undefined>(undefined);
  /** Hears that the user has moved the camera. */
  onMove: (() => void) | undefined;
  private isPosing = false;

  constructor(private readonly stage: Stage) {
    this.orbit.up.copy(UP);
    this.eyes.up.copy(UP);
    this.plan.far = 2 * PLAN_HEIGHT;
    this.controls = {
      orbit: new OrbitControls(this.orbit, stage.canvas),
      plan: new OrbitControls(this.plan, stage.canvas),
    };
    Object.assign(this.controls.orbit, { maxPolarAngle: 88 * DEGREE, screenSpacePanning: false, minDistance: 2 });
    Object.assign(this.controls.plan, { enableRotate: false });
    this.controls.plan.mouseButtons = { LEFT: MOUSE.PAN, MIDDLE: MOUSE.PAN, RIGHT: MOUSE.PAN };
    this.controls.plan.touches = { ONE: TOUCH.PAN, TWO: TOUCH.DOLLY_PAN };
    for (const controls of Object.values(this.controls)) {
      controls.zoomToCursor = true;
      controls.listenToKeyEvents(stage.canvas);
      controls.addEventListener("change", () => {
        stage.redraw();
        if (!this.isPosing) this.onMove?.();
      });
    }
    this.view.subscribe((current) => {
      for (const [view, controls] of Object.entries(this.controls)) controls.enabled = view === current;
      stage.redraw();
    });
  }

  get current(): PerspectiveCamera | OrthographicCamera {
    return this.view.value === "orbit" ? this.orbit : this.view.value === "plan" ? this.plan : this.eyes;
  }

  get level(): number {
    return this.cut.value.level;
  }

  shows(z: number): boolean {
    return z >= this.cut.value.low && z < this.cut.value.high;
  }

  get isFirstPerson(): boolean {
    return this.current === this.eyes;
  }

  /** The point of the floor that the view is about. */
  get focus(): Vector3 {
    const view = this.view.value;
    return view === "orbit" || view === "plan" ? this.controls[view].target : this.eyes.position;
  }

  /** Metres to a pixel, at the focus. */
  get pixel(): number {
    if (this.view.value === "plan") return (2 * this.stage.widening) / this.plan.zoom / this.stage.height;
    const away = this.isFirstPerson ? 15 : this.controls.orbit.getDistance();
    return (2 * away * this.stage.widening * Math.tan((ORBIT_FOV / 2) * DEGREE)) / this.stage.height;
  }

  zoom(factor: number): void {
    const view = this.view.value;
    if (view === "orbit" || view === "plan") this.controls[view].dollyIn(1 / factor);
  }

  pose({ toScene }: Plan): Pose {
    const inScene = ({ x, y, z }: Vector3): [number, number, number] => [...toScene([x, y]), z];
    const { position } = this.current;
    const target = this.isFirstPerson ? this.eyes.getWorldDirection(new Vector3()).add(position) : this.focus;
    return { view: this.view.value, position: inScene(position), target: inScene(target), span: 2 / this.plan.zoom };
  }

  setPose({ view, position, target, span }: Pose, { toLocal }: Plan): void {
    this.view.value = view;
    const at = new Vector3(...toLocal(target), target[2]);
    this.current.position.set(...toLocal(position), position[2]);
    this.stage.redraw();
    if (view !== "orbit" && view !== "plan") {
      this.eyes.lookAt(at);
      return;
    }
    if (view === "plan") this.plan.zoom = 2 / span;
    this.controls[view].target.copy(at);
    this.isPosing = true;
    this.controls[view].update();
    this.isPosing = false;
  }

  /** Takes another's idea of how large the scene is, for the lens and the shadows. */
  fitLike({ middle, radius }: Cameras): void {
    this.middle.copy(middle);
    this.radius = radius;
  }

  /** Frames the floors. A long scene is seen so that it runs across the screen. */
  fit(bounds: Bounds): void {
    const { orbit, plan, controls, stage } = this;
    const [width, depth] = [bounds.maxX - bounds.minX, bounds.maxY - bounds.minY];
    const { aspect } = stage;
    this.middle.set((bounds.minX + bounds.maxX) / 2, (bounds.minY + bounds.maxY) / 2, this.level);
    this.radius = Math.hypot(width, depth) / 2;

    controls.plan.target.copy(this.middle);
    plan.position.copy(this.middle).setZ(this.level + PLAN_HEIGHT);
    plan.zoom = 1.8 / Math.max(depth, width / aspect);

    const isLong = Math.max(width, depth) > 2 * Math.min(width, depth);
    const towards = (
      isLong && depth > width ? new Vector3(0.82, -0.57, 0.66) : new Vector3(0.36, -0.93, isLong ? 0.66 : 0.95)
    ).normalize();
    const right = new Vector3().crossVectors(UP, towards).normalize();
    const above = new Vector3().crossVectors(towards, right);
    const slope = Math.tan((ORBIT_FOV / 2) * DEGREE);
    const needed = ringOfBounds(bounds).map(([x, y]) => {
      const corner = new Vector3(x, y, this.level).sub(this.middle);
      return corner.dot(towards) + Math.max(Math.abs(corner.dot(right)) / aspect, Math.abs(corner.dot(above))) / slope;
    });
    controls.orbit.target.copy(this.middle);
    controls.orbit.maxDistance = 20 * this.radius + 50;
    orbit.position.copy(this.middle).addScaledVector(towards, Math.max(10, 1.02 * Math.max(...needed)));
    for (const each of Object.values(controls)) each.update();
    stage.redraw();
  }

  /** Brings the lens and the shadows up to date before a frame is drawn. */
  prepare(): void {
    const { orbit, plan, eyes, stage } = this;
    const aspect = stage.width / stage.height;
    const [away, { widening }] = [this.controls.orbit.getDistance(), stage];
    Object.assign(orbit, { aspect, zoom: 1 / widening, near: away / 25, far: 4 * (away + this.radius) + 100 });
    Object.assign(plan, { left: -aspect * widening, right: aspect * widening, top: widening, bottom: -widening });
    eyes.aspect = aspect;
    this.current.updateProjectionMatrix();
    this.current.updateMatrixWorld();
    const inView = Math.max(
      stage.isOutdoors ? 110 : this.isFirstPerson ? 35 : 20,
      this.pixel * Math.max(stage.width, stage.height),
    );
    if (inView < this.radius) stage.lightUp(this.focus, inView);
    else stage.lightUp(this.middle, 1.1 * this.radius + 4);
  }

  /** The point of a level plane that lies under the pointer. */
  floorPoint({ clientX, clientY }: MouseEvent, level = this.level): Point | undefined {
    const { left, top, width, height } = this.stage.canvas.getBoundingClientRect();
    const caster = new Raycaster();
    caster.setFromCamera(
      new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height),
      this.current,
    );
    const hit = caster.ray.intersectPlane(new Plane(UP, -level), new Vector3());
    return hit ? [hit.x, hit.y] : undefined;
  }

  /** How many pixels the pointer is from a point of the scene. It changes `point`. */
  pixelsFrom({ clientX, clientY }: MouseEvent, point: Vector3): number {
    const { left, top, width, height } = this.stage.canvas.getBoundingClientRect();
    const { x, y, z } = point.project(this.current);
    if (Math.abs(z) > 1) return Infinity;
    return Math.hypot(left + ((x + 1) * width) / 2 - clientX, top + ((1 - y) * height) / 2 - clientY);
  }

  /** Points the first-person camera. */
  look(position: Vector3, heading: number, pitch: number): void {
    const { eyes } = this;
    const level = Math.cos(pitch);
    eyes.position.copy(position);
    eyes.lookAt(
      position.x + level * Math.cos(heading),
      position.y + level * Math.sin(heading),
      position.z + Math.sin(pitch),
    );
    this.stage.redraw();
  }
}
