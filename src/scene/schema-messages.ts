import * as z from "zod";
import { error, type Problem, placeOf, suggest } from "../base/problems.js";
import { quote } from "../base/words.js";
import { sceneSchema } from "./schema.js";

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

const KINDS: Record<string, string> = {
  number: "a finite number",
  int: "a whole number",
  string: "text in double quotes",
  boolean: "true or false",
  array: "a list in [ ]",
  tuple: "a list in [ ]",
  object: "an object in { }",
  record: "an object in { }",
};

/** Rewrites what zod found as place, cause and remedy. */
export function describeIssues(issues: readonly Issue[], parent: Path = []): Problem[] {
  return issues.flatMap((issue) => {
    const path = [...parent, ...issue.path];
    if (issue.code === "invalid_union") return describeUnion(issue, path);
    if (issue.code !== "unrecognized_keys") return error(`${placeOf(path)} ${causeOf(issue)}`);
    return issue.keys.map((key) =>
      error(`${placeOf(path)} has an unknown key ${quote(key)}. ${suggest(key, keysAt(path))}`),
    );
  });
}

/** Reports on the alternative that the user evidently meant: the one whose type fits. */
function describeUnion(issue: z.core.$ZodIssueInvalidUnion, path: Path): Problem[] {
  const mismatch = (found: Issue): boolean =>
    found.path.length === 0 &&
    (found.code === "invalid_type" ||
      (found.code === "invalid_value" && typeof found.input !== "string") ||
      (found.code === "invalid_union" && found.errors.every((inner) => inner.some(mismatch))));
  const meant = issue.errors.find((found) => !found.some(mismatch));
  if (meant) return describeIssues(meant, path);
  const cause =
    issue.input === undefined
      ? "is missing. Add it."
      : `cannot be ${quote(issue.input)}. See the scene format for what it takes.`;
  return [error(`${placeOf(path)} ${cause}`)];
}

function causeOf(issue: Issue): string {
  if (issue.input === undefined) return "is missing. Add it.";
  const is = `is ${quote(issue.input)}`;
  const wantsNumber =
    issue.code === "invalid_value"
      ? typeof issue.values[0] === "number"
      : issue.code === "invalid_type" && issue.expected === "number";
  if (wantsNumber && typeof issue.input === "string" && /^-?\d+(\.\d+)?$/.test(issue.input))
    return `${is}. Write the number without quotes.`;
  switch (issue.code) {
    case "invalid_type":
      return `${is}. It must be ${KINDS[issue.expected] ?? issue.expected}.`;
    case "invalid_value":
      return `${is}, which is unknown. ${suggest(String(issue.input), issue.values.map(String))}`;
    case "too_small":
      if (issue.origin === "string") return "is empty. Give it a name.";
      if (issue.origin === "array")
        return `${is}. It needs at least ${issue.minimum} ${issue.minimum === 1 ? "item" : "items"}.`;
      return `${is}. It must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}.`;
    case "too_big":
      return `${is}. The limit is ${issue.maximum}${issue.origin === "array" ? " items" : ""}.`;
    default:
      return `${is}: ${issue.message}.`;
  }
}

function keysAt(path: Path): string[] {
  type Node = z.core.JSONSchema.JSONSchema;
  const branches = (node: Node): Node[] => node.anyOf?.flatMap(branches) ?? [node];
  let nodes: Node[] = [z.toJSONSchema(sceneSchema, { io: "input" })];
  for (const key of path) {
    nodes = nodes.flatMap(
      (node) => (typeof key === "number" ? node.items : node.properties?.[String(key)]) ?? [],
    ) as Node[];
    nodes = nodes.flatMap(branches);
  }
  return nodes.flatMap((node) => Object.keys(node.properties ?? {}));
}
