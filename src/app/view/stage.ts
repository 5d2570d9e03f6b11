import {
  type Camera,
  Color,
  DirectionalLight,
  Fog,
  Group,
  HemisphereLight,
  type Material,
  Mesh,
  type Object3D,
  Scene,
  type Texture,
  Vector3,
  WebGLRenderer,
} from "three";

const SKY = "#dde1de";
/** Over a street, and the metres between which things fade into it. */
const OPEN_SKY = { colour: "#d6e4ec", near: 120, far: 1400 };
const PAPER = "#f3f4f2";
const TO_SUN = new Vector3(0.42, -0.5, 0.76).normalize();
/** Over a plan the sun stands high, so that a shadow only hints at a height. */
const TO_HIGH_SUN = new Vector3(0.05, -0.06, 1).normalize();
const SUNLIGHT = 1.33;
/** The least width of what is seen, over the height that the lens is made for. */
const NARROWEST = 1.2;
/** For a canvas of up to so many pixels across, the side of the shadow map. */
const SHADOW_MAPS = [
  [400, 512],
  [800, 1024],
  [3000, 2048],
];
/** Above this many pixels a frame, sharpness is not worth the frame rate. */
const MOST_PIXELS = 5e6;

/** The renderer and the light. Its axes are the plan's: x east, y north, z up. It draws only when asked to. */
export class Stage {
  readonly scene = new Scene();
  readonly renderer = new WebGLRenderer({ antialias: true });
  readonly canvas = this.renderer.domElement;
  width = 1;
  height = 1;
  stale = true;
  asPlan = false;
  /** How much wider the lens is, so that half a screen, a phone or a picture shows all that a whole screen does. */
  widening = 1;
  private readonly sun = new DirectionalLight("#fff3df");
  private readonly aids = new Group();
  private readonly haze = new Fog(OPEN_SKY.colour, OPEN_SKY.near, OPEN_SKY.far);
  /** On paper the ground round the model is nearly white, which spares the ink. */
  onPaper = false;
  /** Whether the camera stands in a street. */
  isOutdoors = false;

  constructor(label = "The scene") {
    const { renderer, scene, sun, canvas } = this;
    renderer.shadowMap.enabled = true;
    scene.background = new Color(SKY);
    const sky = new HemisphereLight("#eef4ff", "#f0ebe0", 1.85);
    sky.position.set(0, 0, 1);
    sun.castShadow = true;
    sun.shadow.radius = 2.2;
    sun.shadow.camera.up.set(0, 0, 1);
    scene.add(sky, sun, sun.target, this.aids);
    canvas.tabIndex = 0;
    canvas.role = "application";
    canvas.ariaLabel = label;
    canvas.addEventListener("webglcontextrestored", this.redraw);
    new ResizeObserver(() => this.resize()).observe(canvas);
  }

  /** Of what is seen, before any widening. */
  get aspect(): number {
    return (this.width * this.widening) / this.height;
  }

  readonly redraw = (): void => {
    this.stale = true;
  };

  add(...objects: Object3D[]): void {
    this.scene.add(...objects);
    this.redraw();
  }

  /** For what helps the user to work, and is left out of what a client sees. */
  addAids(...objects: Object3D[]): void {
    this.aids.add(...objects);
    this.redraw();
  }

  /** Draws at a picture's size, with so many pixels to each of its own, until `resize`. `aspect` is the screen's. */
  frame(width: number, height: number, ratio: number, aspect: number): void {
    this.widening = Math.max(1, (aspect * height) / width);
    if (width === this.width && height === this.height && ratio === this.renderer.getPixelRatio()) return;
    Object.assign(this, { width, height });
    this.renderer.setDrawingBufferSize(width, height, ratio);
  }

  resize(): void {
    this.onPaper = false;
    this.width = Math.max(1, this.canvas.clientWidth);
    this.height = Math.max(1, this.canvas.clientHeight);
    const whole = this.canvas.closest(".viewport")?.clientWidth ?? 0;
    this.widening = Math.max(1, whole / this.width, (NARROWEST * this.height) / this.width);
    const ratio = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (this.width * this.height)));
    this.renderer.setDrawingBufferSize(this.width, this.height, ratio);
    this.redraw();
  }

  /** Spends the shadow map on a ball. It moves in jumps, because a map that glides makes every shadow shimmer. */
  lightUp(centre: Vector3, radius: number): void {
    const { sun } = this;
    const reach = 1.25 ** Math.ceil(Math.log(radius) / Math.log(1.25));
    sun.target.position
      .copy(centre)
      .divideScalar(reach / 8)
      .round()
      .multiplyScalar(reach / 8);
    const toSun = this.asPlan ? TO_HIGH_SUN : TO_SUN;
    sun.position.copy(sun.target.position).addScaledVector(toSun, 2 * reach + 30);
    // The floor is as bright under either.
    sun.intensity = SUNLIGHT / toSun.z;
    Object.assign(sun.shadow.camera, { left: -reach, right: reach, top: reach, bottom: -reach, far: 4 * reach + 60 });
    sun.shadow.camera.updateProjectionMatrix();
    // A small view needs few pixels of shadow, and a print many.
    const longest = Math.max(this.canvas.width, this.canvas.height);
    const size = SHADOW_MAPS.find(([upTo]) => longest <= upTo)?.[1] ?? 4096;
    if (size !== sun.shadow.mapSize.x) {
      sun.shadow.mapSize.setScalar(size);
      sun.shadow.map?.dispose();
      sun.shadow.map = null;
    }
    sun.shadow.normalBias = (4.5 * reach) / size;
  }

  draw(camera: Camera, withAids: boolean): void {
    this.aids.visible = withAids;
    (this.scene.background as Color).set(this.isOutdoors ? OPEN_SKY.colour : this.onPaper ? PAPER : SKY);
    this.scene.fog = this.isOutdoors ? this.haze : null;
    this.renderer.render(this.scene, camera);
    this.stale = false;
  }
}

/** Undefined if the browser has no WebGL. */
export function openStage(): Stage | undefined {
  try {
    return new Stage();
  } catch {
    return undefined;
  }
}

/** Empties a group and frees what its contents hold on the graphics card. Shared things are uploaded again on use. */
export function clearGroup(group: Object3D): void {
  group.traverse((object) => {
    const { geometry, material } = object as Partial<Mesh>;
    geometry?.dispose();
    if (object instanceof Mesh && "dispose" in object) (object.dispose as () => void)();
    for (const value of Object.values((material as Material | undefined) ?? {})) {
      if ((value as Texture | undefined)?.isTexture) (value as Texture).dispose();
    }
  });
  group.clear();
}
