/** The platform's own inflater is the fastest, and it checks the sum at the end. Undefined if there are more bytes than `most`. */
export async function inflated(
  bytes: Uint8Array,
  format: "gzip" | "deflate",
  most: number,
): Promise<Uint8Array | undefined> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = packed.pipeThrough(new DecompressionStream(format)).getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    length += next.value.length;
    if (length > most) return void (await reader.cancel());
  }
  const whole = new Uint8Array(length);
  for (let [i, at] = [0, 0]; i < chunks.length; at += chunks[i++].length) whole.set(chunks[i], at);
  return whole;
}
