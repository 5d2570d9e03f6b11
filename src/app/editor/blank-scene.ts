import { ringOfBounds } from "../../geometry/plane.js";
import { readScene } from "../../scene/scene-file.js";
import type { Scene } from "../../scene/schema.js";
import { hourlyFor } from "../people/new-group.js";

/** An empty floor with people crossing it. */
export function blankScene(width: number, depth: number): Scene {
  const outline = ringOfBounds({ minX: 0, minY: 0, maxX: width, maxY: depth });
  return readScene({
    version: 1,
    floors: [{ outline }],
    duration: 300,
    populations: [{ perHour: hourlyFor(width * depth) }],
  });
}
