import { InputError } from "../../base/problems.js";
import { quote } from "../../base/words.js";
import type { Point } from "../../geometry/plane.js";
import type { Course, Extract, Member, OsmTags } from "./extract.js";

/** A node, a way or a relation, as XML and JSON both have them. */
export interface OsmElement {
  type: string;
  id: number;
  /** A node's place, or the middle that Overpass gives for "out center". */
  at?: Point;
  tags?: OsmTags;
  refs: number[];
  /** What Overpass gives for "out geom". */
  course: Course;
  members: Member[];
}

/** Far below the negative ids of an editor, for points that come without any. */
const UNNAMED = -(2 ** 50);

export const pointOf = ({ lon, lat }: { lon?: unknown; lat?: unknown }): Point | undefined =>
  lon === undefined && lat === undefined ? undefined : [Number.parseFloat(`${lon}`), Number.parseFloat(`${lat}`)];

export function addElement(extract: Extract, { type, id, at, tags, refs, course, members }: OsmElement): void {
  const lazy = tags && (() => tags);
  if (type === "node") {
    if (at) extract.node(id, at[0], at[1], lazy);
    return;
  }
  if (at && lazy) extract.point(`${type}/${id}`, at[0], at[1], lazy);
  if (type === "relation") {
    if (tags) extract.relation(id, tags, () => members);
    return;
  }
  for (const [i, point] of course.entries()) {
    if (!Number.isFinite(refs[i])) refs[i] = point ? UNNAMED - extract.nodeIds.length : UNNAMED + 1;
    if (point) extract.node(refs[i], point[0], point[1]);
  }
  if (!at || extract.nodeIds.length > 0) extract.way(id, refs, lazy);
}

/** Overpass ends a result that it could not finish with a remark, and is otherwise well formed. */
export function refuseIfUnfinished(remark: string): void {
  if (/error|timed out|out of memory/i.test(remark))
    throw new InputError(
      `the extract is incomplete. The server says: ${quote(remark.trim())}. Download it again, for a smaller area or with a longer timeout.`,
    );
}

export const historyRefusal = (): InputError =>
  new InputError(
    'this is a history file, which holds every past version of the map. Download a plain extract, or make one with "osmium time-filter".',
  );
