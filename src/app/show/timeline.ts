import { computed } from "@preact/signals-core";
import { best } from "../../base/lists.js";
import { grouped } from "../../base/words.js";
import { clamp } from "../../geometry/plane.js";
import { onChange, watchAll } from "../signal.js";
import type { Theatre } from "../theatre.js";
import { h } from "../ui/dom.js";
import { dragAlong, showValue, slider } from "../ui/slider.js";
import { timeText } from "../ui/time.js";

/** A key moves the moment by about this share of the run. */
const KEY_STEP = 1 / 200;

const percent = (share: number): string => `${100 * share}%`;

/** The whole run, with the number of people drawn along it: the moment to drag, and the ends of the interval. */
export function timeline({ player, interval }: Theatre): HTMLElement {
  const { run, frame, sought } = player;
  const tickOf = (): number => Math.ceil(sought.value ?? frame.value.tick);
  const moment = slider("Timeline", "track", (steps) =>
    player.seek(tickOf() + steps * Math.ceil(KEY_STEP * run.value.lastTick)),
  );
  const [curve, needle, peak] = [h("canvas", { width: 800, height: 64 }), h("i", "needle"), h("span", "peak")];
  const shades = [h("i", "shade"), h("i", "shade")];
  moment.append(curve, ...shades, needle);
  // It is held still while it is dragged, and plays on afterwards.
  let wasPlaying: boolean | undefined;
  dragAlong(
    moment,
    moment,
    (across) => {
      wasPlaying ??= player.playing.value;
      player.playing.value = false;
      player.seek(Math.round(across * run.value.lastTick));
    },
    () => {
      player.playing.value = !!wasPlaying;
      wasPlaying = undefined;
    },
  );
  watchAll([frame, sought, run], () => {
    const { scene, lastTick } = run.value;
    needle.style.left = percent(tickOf() / lastTick);
    showValue(moment, tickOf() * scene.tick, scene.duration, timeText(scene, tickOf() * scene.tick));
  });

  watchAll([computed(() => [run.value, run.value.grown.value])], () => {
    const { tally, tape, lastTick } = run.value;
    const { width, height } = curve;
    const context = curve.getContext("2d") as CanvasRenderingContext2D;
    const most = Math.max(...tally.curve);
    const known = (width * tape.known) / lastTick;
    context.clearRect(0, 0, width, height);
    context.fillStyle = "#e9efec";
    context.fillRect(0, 0, known, height);
    context.fillStyle = "#8fbdb9";
    context.beginPath();
    context.moveTo(0, height);
    for (const [i, people] of tally.curve.entries())
      context.lineTo(
        Math.min(known, (width * (i + 1)) / tally.curve.length),
        height * (1 - (0.92 * people) / (most || 1)),
      );
    context.lineTo(known, height);
    context.fill();
    peak.textContent = most > 0 ? `up to ${grouped(most)} ${most > 1 ? "people" : "person"} at once` : "";
  });

  const ends = (): [number, number] => [...(interval.value ?? [0, run.value.tally.edges.length - 1])];
  const setEnd = (side: number, edge: number): void => {
    const [next, last] = [ends(), run.value.tally.edges.length - 1];
    next[side] = side === 0 ? clamp(edge, 0, next[1] - 1) : clamp(edge, next[0] + 1, last);
    if (String(next) !== String(ends())) interval.value = next[0] === 0 && next[1] === last ? undefined : next;
  };
  const handles = ["Start of the interval", "End of the interval"].map((label, side) => {
    const handle = slider(label, `handle ${side ? "end" : "start"}`, (steps) => setEnd(side, ends()[side] + steps));
    handle.title = `${label} that heat maps and counts are of`;
    dragAlong(handle, moment, (across) => {
      const { tally, lastTick } = run.value;
      setEnd(side, best([...tally.edges.keys()], (edge) => -Math.abs(tally.edges[edge] - across * lastTick)) ?? 0);
    });
    return handle;
  });
  // Another option keeps the interval, but a run of another length cannot.
  onChange(
    computed(() => String(run.value.tally.edges)),
    () => {
      interval.value = undefined;
    },
  );
  watchAll([interval, run], () => {
    const { tally, scene, lastTick } = run.value;
    for (const [side, edge] of ends().entries()) {
      const tick = tally.edges[edge] ?? lastTick;
      handles[side].style.left = percent(tick / lastTick);
      showValue(handles[side], tick * scene.tick, scene.duration, timeText(scene, tick * scene.tick));
      shades[side].style.cssText = side
        ? `left:${percent(tick / lastTick)};right:0`
        : `left:0;width:${percent(tick / lastTick)}`;
    }
  });
  return h("div", "timeline", moment, peak, ...handles);
}
