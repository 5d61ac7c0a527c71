/** Web Crypto would copy the bytes first, and a database's snapshot may take a large part of the memory. */
export async function sha256(pieces: readonly Uint8Array<ArrayBuffer>[]): Promise<Uint8Array> {
  // Most commands need no checksum, and start sooner without the module.
  const { createHash } = await import('node:crypto');
  return pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest();
}
