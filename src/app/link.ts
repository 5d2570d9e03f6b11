import { fromBase64, toBase64 } from "../base/base64.js";
import { LIMITS } from "../base/limits.js";
import { blaming, InputError } from "../base/problems.js";
import { grouped } from "../base/words.js";
import { type Project, projectText } from "../scene/project.js";
import { workIn } from "./project-file.js";
import type { Work } from "./session.js";

/** What follows the # of an address stays in the browser: no server sees it. */
const MARK = "#work=";
const REMEDY = "Ask for the project file instead.";

export const isLink = (hash: string): boolean => hash.startsWith(MARK);

/** The end of an address that holds a whole project. */
export async function linkTo(project: Project): Promise<string> {
  const text = new Blob([projectText(project)]);
  const packed =
    text.size > LIMITS.linkBytes
      ? undefined
      : await new Response(text.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  const code = packed && toBase64(new Uint8Array(packed)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (code && code.length <= LIMITS.link) return MARK + code;
  throw new InputError(
    `This work is too large for a link, which holds ${grouped(LIMITS.link)} characters. Send the page or the project file instead.`,
  );
}

/** Stops as soon as the limit is passed, so that a small link cannot fill the memory. */
async function unpacked(code: string): Promise<Uint8Array | undefined> {
  const bytes = fromBase64(code.replaceAll("-", "+").replaceAll("_", "/"));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const whole = new Uint8Array(LIMITS.linkBytes);
  for (let length = 0; ; ) {
    const { done, value } = await reader.read();
    if (done) return whole.subarray(0, length);
    if (length + value.length > whole.length) return void reader.cancel();
    whole.set(value, length);
    length += value.length;
  }
}

export async function workOfLink(hash: string): Promise<Work> {
  // Mail breaks long lines, and a sentence may end after a link.
  const code = hash.slice(MARK.length).replace(/%(20|0A|0D)|\s|[.,;)>]+$/gi, "");
  if (code.length > LIMITS.link)
    throw new InputError(
      `This link has ${grouped(code.length)} characters; the limit is ${grouped(LIMITS.link)}. ${REMEDY}`,
    );
  const bytes = await unpacked(code).catch(() => {
    throw new InputError(
      `This link is damaged, most likely cut short when it was copied. Copy all of it again. ${REMEDY}`,
    );
  });
  if (!bytes)
    throw new InputError(`This link unpacks to more than the limit of ${LIMITS.linkBytes / 1e6} MB. ${REMEDY}`);
  return blaming("This link", () => workIn(bytes));
}
