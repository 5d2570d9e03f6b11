import { remembered } from "../base/lists.js";

/** Each entry is a pattern for the start of a word; `$` makes it a whole word. */
export const anyOf = (words: string): RegExp =>
  new RegExp(`(^| )(${words.trim().split(/\s+/).join("|").replaceAll("$", "(?= |$)")})`);

/** Lower-case words without accents, and without the drawing's name that an external reference puts first. */
export function wordsOf(name: string): string {
  const own =
    name
      .slice(-120)
      .split(/\$\d+\$|\|/)
      .at(-1) ?? "";
  const plain = own.normalize("NFD").replace(/\p{M}/gu, "").replaceAll("ß", "ss");
  return plain
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^a-z]+/g, " ")
    .trim();
}

const MOST_REMEMBERED = 10_000;

/** A name is asked about for each of its lines. */
export function memoised<Answer>(ask: (name: string) => Answer): (name: string) => Answer {
  const answers = new Map<string, Answer>();
  return (name) => {
    if (answers.size > MOST_REMEMBERED) answers.clear();
    return remembered(answers, name, () => ask(name));
  };
}
