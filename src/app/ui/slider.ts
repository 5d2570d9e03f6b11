import { h } from "./dom.js";

const STEPS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
  Home: -Infinity,
  End: Infinity,
};

/** Something to drag that the keyboard can move too. `move` is told by how many steps. */
export function slider(label: string, className: string, move: (steps: number) => void): HTMLElement {
  const onkeydown = (event: KeyboardEvent): void => {
    const steps = STEPS[event.key];
    if (!steps) return;
    event.preventDefault();
    event.stopPropagation();
    move(event.shiftKey ? 10 * steps : steps);
  };
  return h("div", { className, role: "slider", ariaLabel: label, tabIndex: 0, onkeydown });
}

export function showValue(element: HTMLElement, value: number, most: number, text: string): void {
  Object.assign(element, {
    ariaValueMin: "0",
    ariaValueMax: String(most),
    ariaValueNow: String(value),
    ariaValueText: text,
  });
}

/** Follows a press on an element, as shares of the way across and up a track. */
export function dragAlong(
  element: HTMLElement,
  track: HTMLElement,
  move: (across: number, up: number) => void,
  end?: () => void,
): void {
  const follow = ({ clientX, clientY }: PointerEvent): void => {
    const { left, bottom, width, height } = track.getBoundingClientRect();
    const [across, up] = [(clientX - left) / width, (bottom - clientY) / height].map((share) =>
      Math.max(0, Math.min(1, share)),
    );
    move(across, up);
  };
  element.onpointerdown = (event) => {
    if (event.button !== 0) return;
    event.stopPropagation();
    element.setPointerCapture(event.pointerId);
    follow(event);
  };
  element.onpointermove = (event) => element.hasPointerCapture(event.pointerId) && follow(event);
  element.onlostpointercapture = ({ target }) => target === element && end?.();
}
