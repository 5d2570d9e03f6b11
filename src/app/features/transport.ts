import { InputError } from "../../base/problems.js";
import { MAX_SEED } from "../../base/random.js";
import { grouped } from "../../base/words.js";
import { clockText, secondsOfDay } from "../../scene/clock.js";
import type { App } from "../app.js";
import { watchAll } from "../signal.js";
import { button, fill, h, select } from "../ui/dom.js";
import { icon } from "../ui/icons.js";

const SPEEDS = [0.25, 0.5, 1, 2, 5, 10, 30, 100];

function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

/** The bar under the view: play, pause, step, speed, seed and the totals. */
export function transportBar({ player, session, shortcuts, attempt }: App): HTMLElement {
  const command = (key: string, label: string, name: "play" | "step" | "end" | "restart", act: () => unknown) => {
    shortcuts.add(key, label, act);
    return button(label, act, { icon: name, bare: true, primary: name === "play", title: `${label} (${key})` });
  };
  const play = command("Space", "Play or pause", "play", () => player.toggle());
  const step = command(".", "One step", "step", () => player.step());
  const end = command("E", "Run to the end", "end", () => player.rush(Infinity));
  const restart = command("R", "Restart", "restart", () => player.restart());
  watchAll([player.playing, player.rushing], () => {
    const active = player.playing.value || player.rushing.value;
    play.ariaLabel = active ? "Pause" : "Play";
    fill(play, icon(active ? "pause" : "play"));
  });

  const speeds = SPEEDS.map((speed) => [String(speed), `${speed}×`] as const);
  const speed = select("Speed", speeds, "1", (value) => {
    player.speed.value = Number(value);
  });
  const seed = h("input", { className: "field", type: "number", min: "0", max: String(MAX_SEED), required: true });
  seed.value = String(session.seed.value);
  seed.onchange = () =>
    attempt(() => {
      if (!seed.checkValidity()) throw new InputError(`The seed must be a whole number from 0 to ${MAX_SEED}.`);
      session.seed.value = seed.valueAsNumber;
      return player.restart();
    });

  const time = h("output", { ariaLabel: "Time", ariaLive: "off" });
  const bar = h("progress", { max: 1, ariaLabel: "Share of the run" });
  const totals = h("p", { className: "totals", role: "group", ariaLabel: "Totals" });
  player.frame.subscribe(({ tick, lastTick, waiting, riding, totals: { agents, arrived, expired } }) => {
    const scene = session.scene.value;
    const start = secondsOfDay(scene.clock ?? "");
    const now = start + Math.floor(tick * scene.tick);
    time.value = scene.clock
      ? `${clockText(now)}${now % 60 ? "" : ":00"} / ${clockText(start + scene.duration)}`
      : `${clock(tick * scene.tick)} / ${clock(scene.duration)}`;
    bar.value = tick / Math.max(1, lastTick);
    const total = (count: number, word: string): Node => h("span", {}, h("b", {}, grouped(count)), ` ${word}`);
    fill(
      totals,
      total(agents - arrived - expired - waiting - riding, "walking"),
      waiting > 0 && total(waiting, "waiting"),
      riding > 0 && total(riding, "riding"),
      total(arrived, "arrived"),
      expired > 0 && total(expired, "expired"),
    );
  });
  const seedLabel = h("label", "row hint", "Seed", seed);
  return h("footer", "transport", play, step, end, restart, speed, seedLabel, time, bar, totals);
}
