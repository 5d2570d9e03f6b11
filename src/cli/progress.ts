import { clearLine, cursorTo } from "node:readline";

const QUIET_FOR = 1000;

/** Shows how far some long work is, on standard error: one changing line in a terminal, a line now and then in a log. */
export async function withProgress<T>(
  doing: string,
  work: (onProgress: (share: number) => void) => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  const began = performance.now();
  let nextAt = began + QUIET_FOR;
  const wipe = (): void => {
    cursorTo(stderr, 0);
    clearLine(stderr, 0);
  };
  try {
    return await work((share) => {
      const now = performance.now();
      if (now < nextAt) return;
      nextAt = now + (stderr.isTTY ? 200 : 5000);
      const left = share > 0.02 ? `, about ${Math.ceil(((now - began) * (1 - share)) / share / 1000)} s left` : "";
      if (stderr.isTTY) wipe();
      stderr.write(`${doing}: ${Math.floor(100 * share)}%${left}${stderr.isTTY ? "" : "\n"}`);
    });
  } finally {
    if (stderr.isTTY) wipe();
  }
}
