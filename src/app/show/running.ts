import { EMPTY_FRAME } from "../../api/live/frame.js";
import { isDistrict } from "../../scene/district.js";
import { ticksUntil } from "../../scene/time.js";
import { watchAll } from "../signal.js";
import { BANDS, HEAT, type Theatre } from "../theatre.js";

/** Seconds into its run at which a scene opens, so that people are already walking. */
const HEAD_START = 40;
const LATEST_START = 300;
/** So few gates of the user's own are shown from the start. */
const FEW_GATES = 8;

/** Keeps the run in step with the scene. */
export function addRunning({
  session,
  player,
  cameras,
  editing,
  layers,
  beside,
  interval,
  painter,
  runOf,
}: Theatre): void {
  let opened: unknown;
  watchAll([session.scene, session.seed, session.opened], () => {
    const [scene, before] = [session.scene.value, player.run.value];
    const { duration, warmup, tick, gates, zones } = scene;
    const run = opened ? runOf(scene, session.plan.value, false) : before;
    if (opened === session.opened.value) {
      // What has just been drawn stays on show.
      if (gates.length > before.scene.gates.length) layers.gates.value = true;
      if (zones.length === before.scene.zones.length + 1) layers.zones.value = true;
      // A changed scene is shown at the same moment of its run, so that the difference is plain; in the editor, at its end.
      const now = (player.sought.value ?? player.frame.value.tick) * before.scene.tick;
      // The end of a district's run is too long to wait for.
      return player.load(
        run,
        (editing.value && !isDistrict(scene)) || now >= before.scene.duration ? Infinity : ticksUntil(now, tick),
      );
    }
    opened = session.opened.value;
    beside.value = interval.value = undefined;
    layers.gates.value = !session.opened.value.bundled && gates.length <= FEW_GATES;
    if (scene.source && painter.value !== BANDS) painter.value = HEAT;
    player.frame.value = EMPTY_FRAME;
    player.playing.value = true;
    const start = Math.min(Math.max(HEAD_START, duration / 12), duration / 4, LATEST_START);
    player.load(run, ticksUntil(Math.max(warmup, start), tick));
    cameras.fit(session.plan.value.bounds);
  });
}
