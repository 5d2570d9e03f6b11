import type { Content } from "../../formats/format.js";
import type { Tool } from "../../reconstruct/mend/mend.js";
import { button, type Child, hint } from "../ui/dom.js";

export type ToolName = Tool | "start" | "box";

const TOOLS: Record<ToolName, [label: string, help: string]> = {
  box: ["Box", "Drag a box round the part to import. Scroll to zoom; Shift-drag to move."],
  doorway: ["Doorway", "Click a wall to open a doorway, or a doorway to shut it."],
  entrance: ["Entrance", "Click where people come in, or an entrance to take it away."],
  room: ["Room", "Click a room to take its floor away, or to give it one."],
  void: ["Void", "Click an outline or a room to make it a hole in the floor."],
  start: ["Start", "Click a room to keep only the floor that is joined to it."],
};

const MENDS: ToolName[] = ["doorway", "entrance", "room", "void"];

/** The tools that this kind of file has a use for, and how to use the one in hand. */
export function toolButtons(kind: Content["kind"], held: ToolName, pick: (name: ToolName) => void): Child[] {
  const names: ToolName[] = kind === "map" ? ["box", "entrance"] : kind === "drawing" ? [...MENDS, "start"] : MENDS;
  const buttons = names.map((name) => {
    const [label, title] = TOOLS[name];
    return Object.assign(
      button(label, () => pick(name), { title }),
      { ariaPressed: String(name === held) },
    );
  });
  return [...buttons, hint(TOOLS[held][1])];
}
