export interface Drag {
  move?(event: PointerEvent): void;
  end?(event: PointerEvent): void;
}

/** Offers each press of the main button to a tool before the camera gets it. A tool takes it by returning a drag. */
export function onDrag(canvas: HTMLElement, begin: (event: PointerEvent) => Drag | undefined): void {
  const press = (event: PointerEvent): void => {
    const drag = event.button === 0 && event.isPrimary ? begin(event) : undefined;
    if (!drag) return;
    event.stopImmediatePropagation();
    event.preventDefault();
    canvas.focus({ preventScroll: true });
    const over = new AbortController();
    const finish = (last: PointerEvent): void => {
      over.abort();
      drag.end?.(last);
    };
    addEventListener("pointermove", (moved) => drag.move?.(moved), over);
    addEventListener("pointerup", finish, over);
    addEventListener("pointercancel", finish, over);
  };
  canvas.addEventListener("pointerdown", press, { capture: true });
}
