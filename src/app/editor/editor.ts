import { computed, Signal } from "@preact/signals-core";
import { InputError } from "../../base/problems.js";
import { counted, listed, quote } from "../../base/words.js";
import { boundsOf, type Point } from "../../geometry/plane.js";
import { editableModels } from "../../reconstruct/revise.js";
import { isDistrict } from "../../scene/district.js";
import {
  allRefs,
  type Item,
  itemOf,
  itemsOf,
  LISTS,
  type List,
  levelOf,
  pointsOf,
  type Ref,
  sameRef,
} from "../../scene/items.js";
import { followPlaces, PLACE_LISTS, placeIdsOf } from "../../scene/references.js";
import type { Scene } from "../../scene/schema.js";
import { peopleIn } from "../../scene/stand-ins.js";
import type { App } from "../app.js";
import { onChange } from "../signal.js";
import { moved, turned } from "./items.js";

export const EDIT_PAGE = "Edit";
export const SELECT = "select";

const tripCount = ({ populations }: Scene): number =>
  populations.reduce((sum, { trips = [] }) => sum + trips.length, 0);

/** An imported model no longer stands for an item that has changed. */
const shown = ({ drawn, ...item }: Item): Item => item;

/** The selection, and what can be done to it. Every change is one step of the session's history. */
export class Editor {
  readonly selection = new Signal<readonly Ref[]>([]);
  /** SELECT, a kind of furniture, or the name of a drawing tool. */
  readonly tool = new Signal<string>(SELECT);

  constructor(readonly app: App) {
    const { session, tabs } = app;
    // An undo can shorten a list, after which an index would name something else.
    let lengths = "";
    session.plan.subscribe(({ scene }) => {
      const now = String(LISTS.map((list) => itemsOf(scene, list).length));
      if (now !== lengths) this.selection.value = [];
      lengths = now;
    });
    onChange(session.opened, () => this.putDown());
    onChange(tabs.current, () => this.putDown());
    onChange(
      computed(() => session.work.value.current),
      () => this.putDown(),
    );
  }

  get active(): boolean {
    return this.app.editing.value && !this.app.cameras.isFirstPerson;
  }

  get scene(): Scene {
    return this.app.session.scene.value;
  }

  /** The items that can be picked: those of the current storey. Every move of the pointer asks for them. */
  private readonly pickable = computed(() => {
    const [plan, { storey }, { scene }] = [this.app.session.plan.value, this.app.cameras.cut.value, this];
    // What spans a passage belongs to its street, though it may start as high as a bridge.
    const isStreet = isDistrict(scene) && storey === plan.ground;
    const isHere = (item: Item, { list }: Ref): boolean =>
      (isStreet && list === "obstacles" && levelOf(plan, item) >= 0) ||
      (item.stops ?? [levelOf(plan, item)]).some((z) => plan.storeyAt(z) === storey);
    return allRefs(scene).filter((ref) => plan.storeys.length === 1 || isHere(itemOf(scene, ref), ref));
  });

  get refs(): readonly Ref[] {
    return this.pickable.value;
  }

  /** The middle of the selection, in the scene's coordinates. */
  get centre(): Point {
    const { minX, minY, maxX, maxY } = boundsOf(
      this.selection.value.flatMap((ref) => pointsOf(itemOf(this.scene, ref))),
    );
    return [(minX + maxX) / 2, (minY + maxY) / 2];
  }

  isSelected(ref: Ref): boolean {
    return this.selection.value.some((other) => sameRef(ref, other));
  }

  putDown(): void {
    this.tool.value = SELECT;
    this.selection.value = [];
  }

  /** Changes each selected item. */
  change(update: (item: Item) => Item): void {
    const { scene } = this;
    const lists = this.mapLists((item, ref) => [this.isSelected(ref) ? shown(update(item)) : item]);
    const renamed = new Map(
      PLACE_LISTS.flatMap((list) =>
        scene[list].flatMap(({ id }, i) =>
          lists[list][i].id && lists[list][i].id !== id ? [[id, lists[list][i].id] as const] : [],
        ),
      ),
    );
    const isRenamed = renamed.size > 0;
    this.commit(
      { ...lists, ...(isRenamed && followPlaces({ ...scene, ...lists }, (id) => renamed.get(id) ?? id)) },
      renamed,
    );
  }

  move(by: Point): void {
    this.change((item) => moved(item, by));
  }

  turn(degrees: number): void {
    const { centre } = this;
    this.change((item) => turned(item, centre, degrees));
  }

  /** Adds items, and selects them. */
  add(items: readonly [List, Item][]): void {
    const lists = this.mapLists((item) => [item]);
    const refs = items.map(([list, item]) => ({ list, index: (lists[list] as Item[]).push(item) - 1 }));
    if (this.commit(lists)) this.selection.value = refs;
  }

  duplicate(): void {
    const { scene } = this;
    const taken = new Set(scene.furniture.map(({ group }) => group));
    const another = (group: string, number = 2): string =>
      taken.has(`${group} ${number}`) ? another(group, number + 1) : `${group} ${number}`;
    const copies = this.selection.value.map((ref): [List, Item] => {
      const { id, ...copy } = shown(moved(itemOf(scene, ref), [1, -1]));
      const isWholeGroup = scene.furniture.every(
        ({ group }, index) => group !== copy.group || this.isSelected({ list: "furniture", index }),
      );
      return [ref.list, copy.group && isWholeGroup ? { ...copy, group: another(copy.group) } : copy];
    });
    this.add(copies);
  }

  remove(): void {
    const before = this.scene;
    const lists = this.mapLists((item, ref) => (this.isSelected(ref) ? [] : [item]));
    if (lists.floors.length === 0) {
      this.app.notices.fail(new InputError("A scene needs a floor. Draw the new one before you delete the last."));
      return;
    }
    const gone = new Set(placeIdsOf(before));
    for (const id of placeIdsOf(lists)) gone.delete(id);
    const { populations, missing } = peopleIn({ ...before, ...lists }, before);
    const rest = { ...before, ...lists, populations };
    if (!this.commit({ ...lists, ...(gone.size > 0 && followPlaces(rest, (id) => (gone.has(id) ? undefined : id))) }))
      return;
    for (const [id, doors] of missing)
      if (doors.size > 0)
        this.app.notices.say(
          `Journeys by ${quote(id)} now use the nearest entrance: ${listed([...doors].map(quote))}.`,
        );
    const lost = tripCount(before) - tripCount(this.scene);
    if (lost > 0) this.app.notices.say(`${counted(lost, "trip")} went with it. Undo brings all back.`);
  }

  /** Adds the rest of each selected piece's group. */
  selectGroups(): void {
    const { scene } = this;
    const groups = new Set(this.selection.value.flatMap((ref) => itemOf(scene, ref).group ?? []));
    this.selection.value = this.refs.filter(
      (ref) => this.isSelected(ref) || groups.has(itemOf(scene, ref).group ?? ""),
    );
  }

  /** Returns whether the scene could take the change. If not, it says why. */
  commit(change: Partial<Scene>, renamed?: ReadonlyMap<string, string>): boolean {
    try {
      this.app.session.edit({ models: editableModels(this.scene), ...change }, renamed);
      return true;
    } catch (thrown) {
      this.app.notices.fail(thrown);
      return false;
    }
  }

  private mapLists(each: (item: Item, ref: Ref) => Item[]): Pick<Scene, List> {
    const lists = LISTS.map((list) => [
      list,
      itemsOf(this.scene, list).flatMap((item, index) => each(item, { list, index })),
    ]);
    return Object.fromEntries(lists);
  }
}
