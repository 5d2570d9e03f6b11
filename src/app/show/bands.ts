import { computed } from "@preact/signals-core";
import { best } from "../../base/lists.js";
import { capitalised } from "../../base/words.js";
import { distanceToSegment } from "../../geometry/plane.js";
import { flowLook } from "../../reports/band-colours.js";
import { brief, INK } from "../../reports/colours.js";
import type { Pane } from "../pane.js";
import { onChange, watchAll } from "../signal.js";
import { BANDS, type Theatre } from "../theatre.js";
import { BandMesh, widestBand } from "../view/band-mesh.js";

/** Draws a pane's bands, and reads out the one under the pointer. From the street they would be only a stain. */
export function addBands({ painter, bandsOf, main, session }: Theatre, pane: Pane): void {
  const { stage, cameras, legend, labels, bands, plan } = pane;
  onChange(painter, () => {
    bands.value = undefined;
  });
  watchAll([painter, bandsOf, pane.scene, main.scene, session.work], () => {
    if (painter.value !== BANDS) return;
    const [own, first] = [pane, main].map(({ scene }) => bandsOf.value(scene.value));
    // Side by side, both have the colours of the open option.
    const isRescaled = own && pane !== main && own.scale === "flow" && first?.scale === "flow";
    bands.value = isRescaled ? { ...own, ...flowLook(own.title, own.bands, own.values, first.ticks, 0) } : own;
  });

  const mesh = new BandMesh();
  stage.add(mesh.object);
  const shown = computed(() => (cameras.isFirstPerson ? undefined : bands.value));
  watchAll([shown, plan], () => {
    const look = shown.value;
    mesh.show(plan.value, look);
    const [low, note, high] = look?.ticks.map(brief) ?? [];
    legend.set("bands", [look && { title: capitalised(look.title), scale: look.scale, low, note, high }]);
    labels.set("band", []);
    stage.redraw();
  });

  const readOut = (event: PointerEvent): void => {
    const look = shown.value;
    if (!look) return;
    const point = event.type === "pointermove" && cameras.floorPoint(event);
    const [x, y] = point ? plan.value.toScene(point) : [Infinity, 0];
    const reach = widestBand(plan.value);
    const under = [...look.bands.keys()].filter((i) => {
      const { from, to } = look.bands[i];
      return (
        look.widths[i] > 0 &&
        distanceToSegment(from[0], from[1], to[0], to[1], x, y) < reach * (0.2 + look.widths[i] / 2)
      );
    });
    const band = best(under, (i) => look.widths[i]);
    const text = band === undefined ? "" : brief(Number(look.values[band].toPrecision(2)));
    labels.set("band", point && text ? [{ at: point, text, colour: INK.text, raised: true, isAid: true }] : []);
    stage.redraw();
  };
  stage.canvas.addEventListener("pointermove", readOut);
  stage.canvas.addEventListener("pointerleave", readOut);
}
