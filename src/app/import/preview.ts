import { grouped } from "../../base/words.js";
import { clamp, type Point } from "../../geometry/plane.js";
import type { Drawn } from "../engine/import-api.js";
import { button, fill, h } from "../ui/dom.js";

const MOST_ZOOM = 60;
const CLICK_PIXELS = 5;
const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export const swatch = (colour: string): HTMLElement => h("i", { className: "swatch", style: `background:${colour}` });

/** The picture in the import dialog. It pans and zooms, and reports the point that is picked. */
export class ImportPreview {
  private readonly picture = h("div", {
    className: "import-picture",
    tabIndex: 0,
    role: "application",
    ariaLabel: "Plan. Arrows move it, plus and minus zoom, and Enter uses the tool at the cross.",
  });
  readonly element: HTMLElement;
  private shown: { svg: SVGSVGElement; result: Drawn; whole: string; size: Point } | undefined;
  private middle: Point = [0, 0];
  private zoom = 1;
  private press: { at: Point; grip: Point; moved: boolean; isBox: boolean; box?: [Point, Point] } | undefined;
  /** A picture that arrived in the middle of a drag. */
  private waiting: Drawn | undefined;
  private readonly key = h("div", "row hint");
  /** While it is set, a drag draws a box, and hands over two of its corners. */
  onBox: ((picture: Drawn, from: Point, to: Point) => void) | undefined;

  constructor(private readonly onPick: (point: Point) => void) {
    const { picture } = this;
    const fit = button("Fit", () => this.fit(), { title: "Show the whole plan" });
    this.element = h("div", "import-preview", picture, fit, this.key);

    const box = h("div", "import-box");
    picture.oncontextmenu = (event) => event.preventDefault();
    picture.onpointerdown = (event) => {
      const isBox = !!this.onBox && !!this.shown?.result.degrees && event.button === 0 && !event.shiftKey;
      this.press = { at: [event.clientX, event.clientY], grip: this.under(event), moved: false, isBox };
      picture.setPointerCapture(event.pointerId);
    };
    picture.onpointermove = (event) => {
      const { press } = this;
      if (!press) return;
      const [[x, y], { clientX, clientY }] = [press.at, event];
      press.moved ||= Math.hypot(clientX - x, clientY - y) > CLICK_PIXELS;
      if (!press.moved) return;
      if (!press.isBox) return this.hold(press.grip, event);
      const { left, top } = picture.getBoundingClientRect();
      const [from, to] = [press.grip, this.under(event)].map((point) => this.inScene(point));
      press.box = [from, to];
      box.style.cssText = `left:${Math.min(x, clientX) - left}px;top:${Math.min(y, clientY) - top}px;width:${Math.abs(clientX - x)}px;height:${Math.abs(clientY - y)}px`;
      fill(box, h("span", "label", `${grouped(Math.abs(to[0] - from[0]))} × ${grouped(Math.abs(to[1] - from[1]))} m`));
      picture.append(box);
    };
    picture.onpointerup = (event) => {
      const { press } = this;
      if (!press || !this.shown) return;
      if (!press.moved && event.button === 0) this.pick(this.under(event));
      else if (press.box) this.onBox?.(this.shown.result, ...press.box);
    };
    picture.onlostpointercapture = () => {
      this.press = undefined;
      box.remove();
      if (this.waiting) this.show(this.waiting);
    };
    picture.onwheel = (event) => {
      event.preventDefault();
      const grip = this.under(event);
      this.look(this.middle, this.zoom * Math.exp(-event.deltaY / 400));
      this.hold(grip, event);
    };
    picture.onkeydown = (event) => {
      const [arrow, step] = [ARROWS[event.key], (event.shiftKey ? 100 : 20) / this.zoom];
      if (arrow) this.look([this.middle[0] + step * arrow[0], this.middle[1] + step * arrow[1]], this.zoom);
      else if (["+", "=", "-"].includes(event.key))
        this.look(this.middle, this.zoom * (event.key === "-" ? 2 / 3 : 1.5));
      else if (event.key === "Enter" || event.key === " ") this.pick(this.middle);
      else return;
      event.preventDefault();
    };
  }

  show(result: Drawn): void {
    this.waiting = this.press && result;
    if (this.waiting) return;
    fill(
      this.key,
      ...result.key.map(([name, colour]) => h("span", {}, swatch(colour), name)),
      result.credit && h("span", "import-credit", result.credit),
    );
    const svg = new DOMParser().parseFromString(result.svg, "image/svg+xml").querySelector("svg") as SVGSVGElement;
    this.picture.replaceChildren(svg);
    const { width, height } = svg.viewBox.baseVal;
    const whole = String([result.corner, result.perMetre]);
    const isSameView = whole === this.shown?.whole;
    this.shown = { svg, result, whole, size: [width, height] };
    if (isSameView) this.look(this.middle, this.zoom);
    else this.fit();
  }

  /** Closes in on a point of the scene. */
  goTo([x, y]: Point): void {
    if (!this.shown) return;
    const { corner, perMetre } = this.shown.result;
    this.look([(x - corner[0]) * perMetre, (corner[1] - y) * perMetre], 1000 / (20 * perMetre) + 1);
  }

  private fit(): void {
    if (this.shown) this.look([this.shown.size[0] / 2, this.shown.size[1] / 2], 1);
  }

  private look(middle: Point, zoom: number): void {
    if (!this.shown) return;
    [this.middle, this.zoom] = [middle, clamp(zoom, 0.5, MOST_ZOOM)];
    const [width, height] = this.shown.size.map((side) => side / this.zoom);
    this.shown.svg.setAttribute("viewBox", `${middle[0] - width / 2} ${middle[1] - height / 2} ${width} ${height}`);
  }

  /** Moves the picture so that one of its points is under the pointer. */
  private hold(grip: Point, event: MouseEvent): void {
    const [x, y] = this.under(event);
    this.look([this.middle[0] + grip[0] - x, this.middle[1] + grip[1] - y], this.zoom);
  }

  private under({ clientX, clientY }: MouseEvent): Point {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.shown?.svg.getScreenCTM()?.inverse());
    return [x, y];
  }

  private inScene([x, y]: Point): Point {
    const { corner = [0, 0], perMetre = 1 } = this.shown?.result ?? {};
    return [corner[0] + x / perMetre, corner[1] - y / perMetre];
  }

  private pick(point: Point): void {
    if (this.shown) this.onPick(this.inScene(point));
  }
}
