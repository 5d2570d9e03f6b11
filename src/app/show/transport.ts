import { presentIn } from "../../api/live/frame.js";
import { grouped } from "../../base/words.js";
import { watchAll } from "../signal.js";
import type { Theatre } from "../theatre.js";
import { button, fill, h, select } from "../ui/dom.js";
import { icon } from "../ui/icons.js";
import { timeText } from "../ui/time.js";
import { timeline } from "./timeline.js";

const SPEEDS = [0.25, 0.5, 1, 2, 5, 10, 30, 100];

/** The bar under the view: play, pause, step, speed, the timeline and the totals. */
export function transportBar(theatre: Theatre): HTMLElement {
  const { player, shortcuts } = theatre;
  const command = (key: string, label: string, name: "play" | "step" | "end" | "restart", act: () => unknown) => {
    shortcuts.add(key, label, act);
    return button(label, act, { icon: name, bare: true, primary: name === "play", title: `${label} (${key})` });
  };
  const play = command("Space", "Play or pause", "play", () => player.toggle());
  const step = command(".", "One step", "step", () => player.step(1));
  shortcuts.add(",", "One step back", () => player.step(-1));
  const end = command("E", "Go to the end", "end", () => player.seek(Infinity));
  const restart = command("R", "Restart", "restart", () => player.seek(0));
  for (const extra of [step, end]) extra.classList.add("roomy");
  player.playing.subscribe((playing) => {
    play.ariaLabel = playing ? "Pause" : "Play";
    fill(play, icon(playing ? "pause" : "play"));
  });

  const speeds = SPEEDS.map((speed) => [String(speed), `${speed}×`] as const);
  const speed = select("Speed", speeds, "1", (value) => {
    player.speed.value = Number(value);
  });

  const time = h("output", { ariaLabel: "Time", ariaLive: "off" });
  const totals = h("p", { className: "totals", role: "group", ariaLabel: "Totals" });
  watchAll([player.frame, player.run, player.sought], () => {
    const frame = player.frame.value;
    const {
      tick,
      waiting,
      riding,
      totals: { arrived, expired },
    } = frame;
    const { scene } = player.run.value;
    const now = timeText(scene, tick * scene.tick);
    time.value = `${now}${scene.clock && now.split(":").length < 3 ? ":00" : ""} / ${timeText(scene, scene.duration)}`;
    time.ariaBusy = String(player.sought.value !== undefined);
    const total = (count: number, word: string): Node => h("span", {}, h("b", {}, grouped(count)), ` ${word}`);
    fill(
      totals,
      total(presentIn(frame) - waiting - riding, "walking"),
      waiting > 0 && total(waiting, "waiting"),
      riding > 0 && total(riding, "riding"),
      total(arrived, "arrived"),
      expired > 0 && total(expired, "expired"),
    );
  });
  return h(
    "footer",
    "transport",
    play,
    restart,
    step,
    end,
    speed,
    timeline(theatre),
    h("div", "readout", time, totals),
  );
}
