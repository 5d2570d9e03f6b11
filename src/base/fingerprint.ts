export const FINGERPRINT_DIGITS = 7;

/** FNV-1a of some data's JSON. Fingerprints are stored, so it must never change. */
export function fingerprintOf(data: unknown): string {
  const text = JSON.stringify(data);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36).padStart(FINGERPRINT_DIGITS, "0");
}
