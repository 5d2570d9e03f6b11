import { capitalised } from "../../base/words.js";
import { projectOf } from "../../scene/project.js";
import type { Scene } from "../../scene/schema.js";
import type { App } from "../app.js";
import { withLayout } from "../features/opening.js";
import { button, type Child, h, hint } from "../ui/dom.js";

const POSITION = String.raw`\s*-?[\d.]+\s*,\s*-?[\d.]+\s*`;

/** Where a district is open, gives the controls that set an imported plan into it, as a further option. */
export function schemeForm(
  { session, tasks, notices, cameras, tabs }: App,
  onDone: () => void,
): (scheme?: Scene) => Child {
  const district = session.scene.value;
  if (!district.crs && district.streets.length === 0) return () => undefined;
  const middle = h("input", {
    className: "field",
    ariaLabel: "Its middle",
    placeholder: "As drawn",
    pattern: POSITION,
  });
  const turn = h("input", { className: "field", type: "number", step: "any", ariaLabel: "Turn", placeholder: "0" });
  const fault = h("p", { className: "hint warning", role: "alert", hidden: true });
  const here = button("Use the middle of the view", () => {
    middle.value = session.plan.value.toScene([cameras.focus.x, cameras.focus.y]).map(Math.round).join(", ");
  });

  const set = async (scheme: Scene): Promise<void> => {
    if (!middle.reportValidity()) return;
    const at = middle.value.trim() ? middle.value.split(",").map(Number) : undefined;
    const { scene, problems, summary } = await tasks.run("Setting it into the district", (api) =>
      api.withScheme(district, scheme, { at, rotate: turn.valueAsNumber || 0 }),
    );
    const { options } = session.work.value;
    session.change({
      options: projectOf(withLayout(options, district, scheme.name, scene)).options,
      current: options.length,
    });
    onDone();
    tabs.current.value = "Options";
    notices.say([`A new option, with ${summary}.`, ...problems.map(({ message }) => capitalised(message))].join(" "));
  };
  const tell = ({ message }: Error): void => {
    fault.hidden = false;
    fault.textContent = capitalised(message).replace(
      /(If it was drawn|Check its coordinate|Give --at).*/,
      "Say where its middle goes, or give its coordinate system.",
    );
  };
  return (scheme) =>
    scheme &&
    h(
      "div",
      "stack",
      h("h3", {}, `As a scheme in “${district.name}”`),
      hint("It replaces what it covers, in a new option. Leave its middle empty if it was drawn on the map."),
      h(
        "div",
        "import-settings",
        h("label", {}, "Its middle: x, y", middle),
        h("label", {}, "Turn, ° anticlockwise", turn),
      ),
      fault,
      h(
        "div",
        "row",
        here,
        button("Set into the district", () => set(scheme).catch(tell)),
      ),
    );
}
