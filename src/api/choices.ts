import { InputError } from "../base/problems.js";
import type { Scene } from "../scene/schema.js";
import { describeIssues } from "../scene/schema-messages.js";
import { choicesSchema, type ImportChoices } from "../scene/source-schema.js";

/** The choices that a scene keeps, with new ones on top. */
export function choicesOver(previous: Scene | undefined, given: ImportChoices): ImportChoices {
  const parsed = choicesSchema.safeParse(given, { reportInput: true });
  if (!parsed.success) throw new InputError(describeIssues(parsed.error.issues));
  if (previous && !previous.source)
    throw new InputError(
      "the scene to revise keeps no record of its import, so its own items cannot be told from yours. Import the file afresh.",
    );
  const kept = previous?.source?.choices ?? {};
  const own = Object.entries(parsed.data).filter(([, value]) => value !== undefined);
  const lists = (["layers", "mends"] as const).flatMap((key) => {
    const all = [...(kept[key] ?? []), ...(parsed.data[key] ?? [])];
    return all.length > 0 ? [[key, all]] : [];
  });
  return { ...kept, ...Object.fromEntries([...own.filter(([key]) => key !== "layers" && key !== "mends"), ...lists]) };
}
