import { sha256 } from '#sha256';

type Piece = Uint8Array<ArrayBuffer>;

/** SHA-256, in hexadecimal, of some bytes or of pieces that follow one another. */
export async function checksum(bytes: Piece | readonly Piece[]): Promise<string> {
  const digest = await sha256(ArrayBuffer.isView(bytes) ? [bytes] : bytes);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
