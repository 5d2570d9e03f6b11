import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  utimes,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "../base/problems.js";
import type { Folder, Write } from "../reports/folder.js";
import { systemCause } from "./files.js";
import { clearLeftovers, draftPrefix, HEARTBEAT } from "./leftovers.js";

const FLUSH_AT = 1 << 16;

/** Collects files in a hidden folder, so that earlier results stay as they are until all the new ones are whole. */
class DraftFolder implements Folder {
  private readonly files = new Map<string, { descriptor: number; pending: string }>();
  private readonly created: string[] = [];
  private draft = "";
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(private readonly path: string) {}

  begin(): void {
    // One level at a time: Node's recursive mkdir never returns where the system refuses with "no such file".
    for (let level = resolve(this.path); !existsSync(level); level = dirname(level)) this.created.push(level);
    for (const level of this.created.toReversed()) makeFolder(level);
    clearLeftovers(this.path);
    this.draft = mkdtempSync(join(this.path, draftPrefix()));
    this.heartbeat = setInterval(() => utimes(this.draft, new Date(), new Date(), () => {}), HEARTBEAT).unref();
  }

  open(name: string): Write {
    if (statSync(join(this.path, name), { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError(
        "is a folder, so it cannot be written. Move it, or choose another --out.",
        join(this.path, name),
      );
    }
    const file = { descriptor: openSync(join(this.draft, name), "w"), pending: "" };
    this.files.set(name, file);
    return (text) => {
      file.pending += text;
      if (file.pending.length < FLUSH_AT) return;
      writeFileSync(file.descriptor, file.pending);
      file.pending = "";
    };
  }

  commit(): void {
    const names = [...this.files.keys()];
    for (const { descriptor, pending } of this.files.values()) writeFileSync(descriptor, pending);
    this.close();
    for (const name of names) renameSync(join(this.draft, name), join(this.path, name));
    rmdirSync(this.draft);
  }

  readonly discard = (): void => {
    this.close();
    if (this.draft) rmSync(this.draft, { recursive: true, force: true });
    for (const level of this.created) if (existsSync(level) && readdirSync(level).length === 0) rmdirSync(level);
  };

  private close(): void {
    clearInterval(this.heartbeat);
    for (const { descriptor } of this.files.values()) closeSync(descriptor);
    this.files.clear();
  }
}

/** Another process, such as a shard of the same sweep, may get there first. */
function makeFolder(path: string): void {
  try {
    mkdirSync(path);
  } catch (thrown) {
    if (!existsSync(path)) throw thrown;
  }
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Heard only while there is a draft to clear away: a listener would keep a signal waiting until the engine pauses. */
function stop(): void {
  console.error("\nStopped. Earlier results are untouched.");
  process.exit(1);
}

/** Lets `work` write into a folder: all of its files appear, or none. */
export async function writingTo<T>(path: string, work: (folder: Folder) => T | Promise<T>): Promise<T> {
  const folder = new DraftFolder(path);
  process.once("exit", folder.discard);
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    folder.begin();
    const result = await work(folder);
    folder.commit();
    return result;
  } catch (thrown) {
    folder.discard();
    const cause = systemCause(thrown);
    throw cause ? new InputError(`cannot write there: ${cause}. Choose another --out.`, path) : thrown;
  } finally {
    process.off("exit", folder.discard);
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}

/** The folder is tried before a text that takes long to make is asked for. */
export const writeWhole = (path: string, text: string | (() => Promise<string>)): Promise<void> =>
  writingTo(dirname(path), async (folder) =>
    folder.open(basename(path))(typeof text === "string" ? text : await text()),
  );
