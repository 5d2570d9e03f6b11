import { getLocation, type ParseError, parse, printParseErrorCode, visit } from "jsonc-parser";
import { InputError, placeOf } from "./problems.js";
import { quote } from "./words.js";

const MAX_DEPTH = 50;

const CAUSES: Record<string, string> = {
  InvalidNumberFormat: "a number is malformed",
  PropertyNameExpected: "a key in double quotes is expected",
  ValueExpected: "a value is expected",
  ColonExpected: "a colon is expected after the key",
  CommaExpected: "a comma is missing",
  CloseBraceExpected: "a closing } is missing",
  CloseBracketExpected: "a closing ] is missing",
  EndOfFileExpected: "there is more text after the final }",
  UnexpectedEndOfComment: "a comment is never closed",
  UnexpectedEndOfString: "a closing quote is missing",
  UnexpectedEndOfNumber: "a number is cut short",
  InvalidEscapeCharacter: "a backslash in text must be doubled",
};

/** Reads JSON as people write it: with comments and trailing commas. */
export function parseJson(written: string): unknown {
  const text = withPlainSpaces(written);
  if (text.trim() === "") throw new InputError("the file is empty. It should hold JSON.");
  checkKeys(text);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) throw new InputError(describe(text, errors[0]));
  return value;
}

/** For what programs write, which may be tens of megabytes. The forgiving reader is many times slower. */
export function parseLargeJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parseJson(text);
  }
}

/** Text that is copied from a web page is indented with no-break spaces. */
function withPlainSpaces(text: string): string {
  if (!/[\u00a0\u3000]/.test(text)) return text;
  return text.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[\u00a0\u3000]/g, (found) => (found.length > 1 ? found : " "));
}

/** A repeated key would silently replace the first. */
function checkKeys(text: string): void {
  const open: Set<string>[] = [];
  const enter = (offset: number): void => {
    if (open.push(new Set()) > MAX_DEPTH)
      throw new InputError(
        `${lineAndColumn(text, offset)}: brackets are nested more than ${MAX_DEPTH} deep. Check that this is the right file.`,
      );
  };
  visit(text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty: (key, offset) => {
      const keys = open[open.length - 1];
      if (keys.has(key) || key === "__proto__") {
        const cause = keys.has(key)
          ? "appears twice in one object. Merge the two or remove one"
          : "is unknown. Remove it";
        throw new InputError(`${lineAndColumn(text, offset)}: the key ${quote(key)} ${cause}.`);
      }
      keys.add(key);
    },
  });
}

function describe(text: string, { error, offset, length }: ParseError): string {
  const where = lineAndColumn(text, offset);
  const token = text.slice(offset, offset + length + 8).match(/^-?(NaN|Infinity)/i)?.[0];
  if (token) return `${where}: ${placeOf(getLocation(text, offset).path)} is ${token}. It must be a finite number.`;
  if (offset >= text.trimEnd().length)
    return `${where}: the JSON ends early. The file may be cut short; close its brackets or save it again.`;
  const cause =
    CAUSES[printParseErrorCode(error)] ??
    `${quote(text.slice(offset, offset + length))} is not valid here (text and keys go in straight double quotes)`;
  return `${where}: malformed JSON: ${cause}. Correct it and try again.`;
}

function lineAndColumn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}
