/** Whether a layer's name fits a pattern, in which * stands for anything. */
export function matches(pattern: string, name: string): boolean {
  const [first, ...rest] = pattern.toLowerCase().split("*");
  const [text, last] = [name.toLowerCase(), rest.pop()];
  if (last === undefined) return text === first;
  let at = first.length;
  for (const part of rest) at = text.includes(part, at) ? text.indexOf(part, at) + part.length : Infinity;
  return text.startsWith(first) && text.endsWith(last) && at <= text.length - last.length;
}
