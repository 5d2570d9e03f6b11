import { Signal } from "@preact/signals-core";
import { Group, Mesh, MeshBasicMaterial, PlaneGeometry, SRGBColorSpace, Texture } from "three";
import { InputError } from "../../base/problems.js";
import { rounded } from "../../base/words.js";
import { DEGREE, distance, type Point } from "../../geometry/plane.js";
import { projectOf } from "../../scene/project.js";
import { refuseIfLarger } from "../../scene/scene-file.js";
import type { App } from "../app.js";
import type { Underlay } from "../session.js";
import { watchAll } from "../signal.js";
import { button, chooseFiles, h, hint, showDialog } from "../ui/dom.js";
import { addParam, guiIn, inWords, rebuild } from "../ui/gui.js";
import { NEARER } from "../view/drawing.js";
import { clearGroup } from "../view/stage.js";
import { blankScene } from "./blank-scene.js";
import { EDIT_PAGE } from "./editor.js";
import { ACCENT } from "./select-tool.js";

const MOST_BYTES = 50e6;
const MOST_PIXELS = 4096;

/** Decodes a picture onto a canvas that any graphics card can take. */
async function decoded(image: Blob): Promise<HTMLCanvasElement> {
  const bitmap = await createImageBitmap(image).catch(() => {
    throw new InputError("is not a picture that can be read. Save it as PNG or JPEG.");
  });
  const scale = Math.min(1, MOST_PIXELS / Math.max(bitmap.width, bitmap.height));
  const canvas = h("canvas", { width: Math.ceil(bitmap.width * scale), height: Math.ceil(bitmap.height * scale) });
  canvas.getContext("2d")?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  return canvas;
}

/** Asks for two points of a picture and the distance between them, then lays it down. */
export async function askForScale({ session, tabs, attempt }: App, image: Blob): Promise<void> {
  refuseIfLarger(image.size, MOST_BYTES, "a picture");
  const picture = await decoded(image);
  const { width, height } = picture;
  const view = h("canvas", { width, height, className: "picture", ariaLabel: "The picture" });
  const points = new Signal<Point[]>([
    [0, height / 2],
    [width, height / 2],
  ]);
  const known = h("input", {
    className: "field",
    type: "number",
    min: "0.01",
    step: "any",
    value: "30",
    required: true,
  });
  view.onclick = ({ offsetX, offsetY }) => {
    const point: Point = [(offsetX * width) / view.clientWidth, (offsetY * height) / view.clientHeight];
    points.value = points.value.length === 1 ? [...points.value, point] : [point];
    if (points.value.length === 2) known.select();
  };
  points.subscribe((ends) => {
    const context = view.getContext("2d") as CanvasRenderingContext2D;
    context.clearRect(0, 0, width, height);
    context.drawImage(picture, 0, 0);
    Object.assign(context, { strokeStyle: ACCENT, lineWidth: width / 300 });
    context.beginPath();
    for (const [x, y] of ends) context.lineTo(x, y);
    for (const [x, y] of ends) context.rect(x - width / 150, y - width / 150, width / 75, width / 75);
    context.stroke();
  });
  const lay = (afresh: boolean) => (): unknown => {
    const [a, b] = points.value;
    if (!b || distance(a, b) === 0 || !known.reportValidity()) return undefined;
    const metres = rounded((known.valueAsNumber * width) / distance(a, b), 3);
    const plan = session.plan.value;
    const [x, y] = afresh ? [0, 0] : plan.toScene([plan.bounds.minX, plan.bounds.minY]);
    const underlay = { image, x, y, width: metres, rotation: 0 };
    dialog.close();
    tabs.current.value = EDIT_PAGE;
    return attempt(() =>
      afresh
        ? session.open({ work: { ...projectOf(blankScene(metres, rounded((metres * height) / width, 3))), underlay } })
        : session.change({ underlay }),
    );
  };
  const dialog = showDialog(
    "Scale the picture",
    hint("Click two points whose distance you know, such as the ends of a scale bar."),
    view,
    h(
      "div",
      "row",
      h("label", "row", "They are", known, "m apart"),
      h("span", "spring"),
      button("Lay under this scene", lay(false)),
      button("Trace a new scene", lay(true), { primary: true }),
    ),
  );
  dialog.style.width = "860px";
}

/** A picture of a plan to trace over. Returns its controls. */
export function addUnderlay(app: App): HTMLElement {
  const { session, stage, attempt, cameras, tabs } = app;
  const group = new Group();
  const material = new MeshBasicMaterial({ transparent: true, opacity: 0.6, depthWrite: false, ...NEARER });
  const form = h("div");
  const gui = guiIn(form);
  stage.addAids(group);
  app.openers.push({ accepts: (name) => /\.(png|jpe?g|webp)$/.test(name), open: (file) => askForScale(app, file) });

  let shown: Blob | undefined;
  const show = async (): Promise<void> => {
    const underlay = session.underlay.value;
    group.visible = !!underlay && tabs.current.value === EDIT_PAGE;
    stage.redraw();
    if (!underlay) return;
    group.position.set(...session.plan.value.toLocal([underlay.x, underlay.y]), cameras.level + 0.005);
    group.rotation.z = underlay.rotation * DEGREE;
    group.scale.setScalar(underlay.width);
    if (shown === underlay.image) return;
    shown = underlay.image;
    const picture = await decoded(shown);
    const shape = picture.height / picture.width;
    clearGroup(group);
    material.map = Object.assign(new Texture(picture), { colorSpace: SRGBColorSpace, needsUpdate: true });
    group.add(new Mesh(new PlaneGeometry(1, shape).translate(0.5, shape / 2, 0), material));
    stage.redraw();
  };
  watchAll([session.underlay, session.plan, tabs.current], () => attempt(show));

  const choose = button(
    "Trace a picture…",
    () => chooseFiles("image/*", ([file]) => attempt(() => askForScale(app, file))),
    { icon: "open" },
  );
  const remove = button("Remove it", () => session.change({ underlay: undefined }));
  const addFields = (underlay: Underlay): void => {
    for (const key of ["x", "y", "width", "rotation"] as const) {
      const param = {
        default: 0,
        min: key === "width" ? 0.01 : -1e8,
        max: 1e8,
        unit: key === "rotation" ? "°" : "m",
        help: "Of the picture",
      };
      addParam(gui, `Picture ${inWords(key).toLowerCase()}`, param, underlay[key], (value) =>
        session.change({ underlay: { ...underlay, [key]: value } }),
      );
    }
  };
  session.underlay.subscribe((underlay) => {
    remove.hidden = form.hidden = !underlay;
    setTimeout(() => rebuild(gui, () => underlay && addFields(underlay)));
  });
  return h("div", "stack", h("div", "row", choose, remove), form);
}
