import { MOST_AHEAD } from "../../api/live/follower.js";
import type { Frame } from "../../api/live/frame.js";
import type { Visit } from "../../sim/crowd.js";
import type { App } from "../app.js";
import type { Run } from "../run.js";
import type { WalkWatcher } from "../show/walking.js";
import { onChange } from "../signal.js";
import { h, hint } from "../ui/dom.js";

/** Seconds of the user's time that the second run keeps ahead of the picture, while they walk. */
const LEAD = 0.3;

/**
 * Keeps a second run of the scene at the moment on show, while an agent is selected or the user walks. People then
 * make way for the user, and the recording, which all the results come from, stays as it was.
 */
export function addFollowing({
  player,
  engine,
  session,
  selected,
  inspection,
  cards,
  everyFrame,
  notices,
}: App): WalkWatcher {
  /** Where the second run is. Once the user has walked in it, it has parted from the recording. */
  let second: { run: Run; tick: number; serial?: number; frames?: Map<number, Frame> } | undefined;
  let visit: Visit | undefined;
  let isBusy = false;
  const bar = h("progress", { max: 1, ariaLabel: "Catching up" });
  const card = h(
    "section",
    { className: "card stack aid", hidden: true },
    hint("Working out what this person sees…"),
    bar,
  );
  cards.append(card);
  onChange(selected, () => {
    inspection.value = undefined;
  });

  const follow = async (): Promise<void> => {
    const [run, { tick }, serial] = [player.run.value, player.frame.value, selected.value];
    if (!visit && player.standIns) player.seek(tick);
    card.hidden ||= serial === undefined;
    if (isBusy || (serial === undefined && !visit) || player.sought.value !== undefined || run.failure) return;
    const lead = visit ? Math.min(MOST_AHEAD / 2, Math.ceil((LEAD * player.speed.value) / run.scene.tick)) : 0;
    const until = Math.min(run.lastTick, tick + lead);
    const isOfUse = second?.run === run && (second.frames ? second.frames === player.standIns : second.tick <= until);
    if (!second || !isOfUse) second = { run, tick: 0 };
    else if (second.tick >= until && second.serial === serial) return;
    const [own, jumps] = [second, player.jumps.value];
    const afresh = isOfUse ? undefined : { scene: run.scene, seed: session.seed.value };
    // What it saw at another moment must not be drawn meanwhile.
    if (afresh || until - own.tick > 4 * MOST_AHEAD) inspection.value = undefined;
    isBusy = true;
    const followed = await engine
      .ask(
        () => run,
        (api) => api.follow({ until: Math.max(own.tick, until), serial, visit, joinsAt: tick }, afresh),
      )
      .finally(() => {
        isBusy = false;
      });
    if (!followed) {
      second = undefined;
      return;
    }
    Object.assign(own, { tick: followed.tick, serial });
    if (followed.frames.length > 0) {
      own.frames ??= new Map();
      for (const old of own.frames.keys()) if (old < player.frame.value.tick) own.frames.delete(old);
      for (const frame of followed.frames) own.frames.set(frame.tick, frame);
      if (jumps === player.jumps.value) player.standIns = own.frames;
    }
    bar.value = own.tick / Math.max(1, until);
    card.hidden = serial === undefined || until - own.tick < MOST_AHEAD;
    if (followed.inspection && serial === selected.value) inspection.value = followed.inspection;
  };
  everyFrame.push(() =>
    follow().catch((thrown) => {
      second = selected.value = undefined;
      notices.fail(thrown);
    }),
  );

  return (visitor, seconds) => {
    const [was, { x = 0, y = 0 } = {}] = [visit, visitor?.spot];
    const [vx, vy] = was && seconds > 0 ? [(x - was.x) / seconds, (y - was.y) / seconds] : [0, 0];
    visit = visitor && { x, y, z: visitor.z, vx, vy };
  };
}
