import type GUI from "lil-gui";
import { InputError } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import { clockText, secondsOfDay } from "../../scene/clock.js";
import { meanOf } from "../../scene/day.js";
import { DISTRIBUTIONS, type Span } from "../../scene/day-schema.js";
import type { Scene } from "../../scene/schema.js";
import { addParam, addText } from "./gui.js";

/** The controls for a length of time: its mean, and how it varies. */
export function addSpan(gui: GUI, label: string, help: string, span: Span, set: (span: Span) => unknown): void {
  const mean = meanOf(span);
  const given = typeof span === "number" ? { mean, distribution: "fixed" as const } : span;
  const { sd, distribution = sd === undefined ? "exponential" : "lognormal" } = given;
  addParam(gui, label, { default: 0, min: 0, max: 1e7, unit: "s", help }, mean, (value) =>
    set(typeof span === "number" ? Number(value) : { ...span, mean: Number(value) }),
  );
  if (mean === 0) return;
  const choice = { default: "fixed", choices: DISTRIBUTIONS, help: "How it differs from one person to the next" };
  addParam(gui, "Varies", choice, distribution, (value) =>
    set(value === "fixed" ? mean : { ...given, distribution: value as typeof distribution }),
  );
  if (distribution === "fixed" || distribution === "exponential") return;
  addParam(
    gui,
    "By",
    { default: 0, min: 0, max: 1e7, unit: "s", help: "The standard deviation" },
    sd ?? mean / 4,
    (value) => set({ ...given, distribution, sd: Number(value) }),
  );
}

export function secondsIn(text: string, { clock }: Scene): number {
  const seconds = text.includes(":") ? secondsOfDay(text) - secondsOfDay(clock ?? "0:00") : Number(text);
  if (seconds >= 0) return seconds;
  throw new InputError(
    seconds < 0 && clock
      ? `${quote(text)} is before the run starts, at ${clock}. Set "Starts at" earlier.`
      : `${quote(text)} is no time. Write seconds from the start, or a time of day such as 08:15.`,
  );
}

/** The control for some moments of a run. `set` is given a function that reads them, and may throw. */
export function addMoments(
  gui: GUI,
  label: string,
  help: string,
  scene: Scene,
  moments: number[],
  set: (read: () => number[]) => unknown,
): void {
  const text = moments.map((each) => (scene.clock ? clockText(secondsOfDay(scene.clock) + each) : each)).join(", ");
  addText(
    gui,
    scene.clock ? label : `${label} (s)`,
    text,
    `${help}: a time of day, or seconds from the start`,
    (typed) =>
      set(() =>
        typed
          .split(/[\s,;]+/)
          .filter(Boolean)
          .map((word) => secondsIn(word, scene)),
      ),
  );
}
