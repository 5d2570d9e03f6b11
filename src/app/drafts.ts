import { createStore, del, get, promisifyRequest } from "idb-keyval";
import { InputError } from "../base/problems.js";
import { projectOf } from "../scene/project.js";
import { readScene } from "../scene/scene-file.js";
import { checkedWork, type History, type Opening, type Source, type Underlay, type Work } from "./session.js";

export interface DraftHead {
  id: string;
  /** Counts the saves, so that a tab can tell when another has saved over its draft. */
  revision: number;
  savedAt: number;
  name: string;
}

/**
 * Work as the browser keeps it. Later releases must go on reading both formats. The browser stores once whatever the
 * options and the steps of the history share.
 */
type Draft = DraftHead &
  ({ format: 1; text: string; underlay?: Underlay } | { format: 2; work: Work; history: History });

const store = createStore("vistawalk", "drafts");

const headOf = ({ id, revision, savedAt, name }: DraftHead): DraftHead => ({ id, revision, savedAt, name });

/** The newest first. They are read one at a time, since each may be large. */
export function listDrafts(): Promise<DraftHead[]> {
  return store("readonly", async (drafts) => {
    const heads: DraftHead[] = [];
    const request = drafts.openCursor();
    request.onsuccess = () => {
      if (request.result) heads.push(headOf(request.result.value));
      request.result?.continue();
    };
    await promisifyRequest(drafts.transaction);
    return heads.sort((a, b) => b.savedAt - a.savedAt);
  });
}

export const deleteDraft = (id: string): Promise<void> => del(id, store);

export async function openDraft(id: string): Promise<Opening> {
  const draft = await get<Draft>(id, store);
  if (!draft) throw new InputError("That work is not in this browser. It has been deleted, or was made in another.");
  const source = { draft: { id, revision: draft.revision } };
  if (draft.format === 1) return { work: { ...projectOf(readScene(draft.text)), underlay: draft.underlay }, source };
  if (draft.format !== 2) throw new InputError("That work was saved by a later release. Update Vistawalk.");
  const { work, history } = draft;
  return { work: checkedWork(work), source, history };
}

/** Saves over a draft, whole or not at all. If another tab has changed that meanwhile, or there is none, it saves a new one. */
export function saveDraft(work: Work, history: History, over: Source["draft"]): Promise<DraftHead> {
  const draft: Draft = {
    format: 2,
    id: `${Date.now().toString(36)}${Math.random().toString(36).slice(2, 6)}`,
    revision: 1,
    savedAt: Date.now(),
    name: work.options[work.current].scene.name,
    work,
    history,
  };
  return store("readwrite", async (drafts) => {
    const stored = over && (await promisifyRequest<Draft | undefined>(drafts.get(over.id)));
    if (stored && stored.revision === over.revision)
      Object.assign(draft, { id: stored.id, revision: stored.revision + 1 });
    drafts.put(draft, draft.id);
    // It then goes through even if the tab is closed.
    drafts.transaction.commit();
    await promisifyRequest(drafts.transaction);
    return headOf(draft);
  });
}
