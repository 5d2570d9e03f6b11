import { unzipSync } from "fflate";
import { LIMITS } from "../base/limits.js";
import { InputError } from "../base/problems.js";
import type { InputFile } from "./format.js";
import { inflated } from "./inflate.js";

/** What macOS and Windows add to an archive of their own accord. */
const LITTER = /(^|\/)(__MACOSX\/|\.|Thumbs\.db$)|\/$/;

/** The files of an archive. Their stated sizes are added up first, and none is unpacked past its own. */
export function unzip(bytes: Uint8Array): InputFile[] {
  let total = 0;
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (LITTER.test(name)) return false;
    total += originalSize;
    if (total > LIMITS.planBytes)
      throw new InputError(
        `the zip unpacks to more than ${LIMITS.planBytes / 1e6} MB, which is the limit. Unpack it, and import only the plan.`,
      );
    return true;
  };
  try {
    return Object.entries(unzipSync(bytes, { filter })).map(([name, own]) => ({ name, bytes: own }));
  } catch (thrown) {
    if (thrown instanceof InputError) throw thrown;
    throw new InputError("the zip is damaged, or has a password. Unpack it, and import the files in it.");
  }
}

export async function gunzip(bytes: Uint8Array): Promise<Uint8Array> {
  const whole = await inflated(bytes, "gzip", LIMITS.planBytes).catch(() => {
    throw new InputError("the gzip file is cut short or damaged. Download it again.");
  });
  if (whole) return whole;
  throw new InputError(
    `it unpacks to more than ${LIMITS.planBytes / 1e6} MB, which is the limit. Use a smaller file, or for a map an .osm.pbf.`,
  );
}
