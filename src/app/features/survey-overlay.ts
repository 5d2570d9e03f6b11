import type { Signal } from "@preact/signals-core";
import { Color } from "three";
import { Field } from "../../api/live/frame.js";
import { mean } from "../../base/lists.js";
import { firstAbove } from "../../base/random.js";
import { circle, norm } from "../../geometry/plane.js";
import { brief, INK } from "../../reports/colours.js";
import { BODIES } from "../../scene/body.js";
import { middleOf } from "../../scene/counters.js";
import type { ObservedTrip } from "../../study/replay.js";
import type { App } from "../app.js";
import type { SurveyOverlay } from "../engine/survey-api.js";
import { magnification } from "../show/scenery.js";
import { watchAll } from "../signal.js";
import { Drawing } from "../view/drawing.js";
import { Figures } from "../view/figures.js";

const MOST_STEPS = 150_000;
/** A ghost faces where it will be after this many seconds, which smooths the survey's jitter. */
const LOOK_AHEAD = 0.5;

interface Ghost extends ObservedTrip {
  times: readonly number[];
  /** Metres walked, at each point. */
  walked: number[];
}

function ghostOf(trip: ObservedTrip): Ghost {
  const [walked, { trail }] = [[0], trip];
  for (let i = 1; i < trail.length; i++)
    walked.push(walked[i - 1] + norm(trail[i][0] - trail[i - 1][0], trail[i][1] - trail[i - 1][1]));
  return { ...trip, walked, times: trip.times ?? walked.map((metres) => metres / BODIES.adult.speed) };
}

/** As x, y, z and the metres walked. */
function placeOf({ trail, times, walked }: Ghost, time: number): number[] {
  const leg = Math.max(0, Math.min(trail.length - 2, firstAbove(times, time) - 1));
  const share = Math.min(1, (time - times[leg]) / (times[leg + 1] - times[leg] || 1));
  const [from, to] = [leg, leg + 1].map((at) => [...trail[at], walked[at]]);
  return from.map((value, i) => value + share * (to[i] - value));
}

/** The ghosts that are under way, as rows for figures that are drawn at their last place. */
function rowsAt(ghosts: readonly Ghost[], time: number): Float32Array {
  const present = ghosts.filter(({ start, times }) => time >= start && time <= start + times[times.length - 1]);
  const rows = new Float32Array(present.length * Field.Count);
  present.forEach((ghost, i) => {
    const row = rows.subarray(i * Field.Count);
    const [x, y, z] = placeOf(ghost, time - ghost.start);
    const [nextX, nextY, nextZ, walked] = placeOf(ghost, time - ghost.start + LOOK_AHEAD);
    row.set([x, y, z], Field.LastX);
    row.set([nextX, nextY, nextZ], Field.X);
    row[Field.Facing] = row[Field.LastFacing] = Math.atan2(nextY - y, nextX - x);
    row[Field.Walked] = walked;
    row[Field.EyeHeight] = BODIES.adult.eyeHeight;
  });
  return rows;
}

/** Draws a survey over the scene: counts as discs, and tracks as lines with the observed people walking as ghosts. */
export function addSurveyOverlay(app: App, overlay: Signal<SurveyOverlay | undefined>): void {
  const { stage, session, labels, legend, player, cameras } = app;
  const drawing = new Drawing();
  const figures = new Figures(new Color(INK.observed));
  let ghosts: Ghost[] = [];
  stage.add(drawing.object, figures.object);

  watchAll([overlay, session.plan], () => {
    const [survey, plan] = [overlay.value, session.plan.value];
    const observations = survey?.kind === "counts" ? survey.observations : [];
    const counts = observations.flatMap(({ id, kind, count }) => {
      const index = plan.scene[kind].findIndex((place) => place.id === id);
      if (index < 0) return [];
      const middle = middleOf(plan, kind, index);
      return { at: [...plan.toLocal(middle), middle[2]] as const, text: brief(count), colour: INK.observed, count };
    });
    ghosts = survey?.kind === "tracks" ? survey.trips.map(ghostOf) : [];
    const stride = Math.ceil(ghosts.reduce((sum, { trail }) => sum + trail.length, 1) / MOST_STEPS);
    drawing.redraw(() => {
      const usual = mean(counts.map(({ count }) => count)) || 1;
      for (const { at, count } of counts)
        drawing.patch(
          [circle([at[0], at[1]], (plan.diagonal / 70) * Math.sqrt(count / usual))],
          INK.observed,
          0.4,
          at[2],
        );
      for (const { trail } of ghosts) {
        for (let i = 0; i < trail.length - 1; i += stride)
          drawing.line([...trail[i]], [...trail[Math.min(i + stride, trail.length - 1)]], INK.observed, 0.55);
      }
    });
    labels.set("survey", counts);
    const title = ghosts.length > 0 ? "Observed paths, and their people as ghosts" : "Observed counts";
    legend.set("survey", [counts.length + ghosts.length > 0 && { title, colour: INK.observed }]);
    stage.redraw();
  });
  app.main.beforeDrawing.push(() => {
    figures.object.visible = ghosts.length > 0;
    if (ghosts.length === 0) return;
    figures.magnify = magnification(cameras.pixel);
    figures.show(rowsAt(ghosts, player.time), 0, 0);
  });
}
