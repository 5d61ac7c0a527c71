// Positions in a Vision String count characters, where JavaScript counts a character beyond U+FFFF twice.

const SURROGATE = /[\ud800-\udfff]/;
const BLANKS = Array.from({ length: 65 }, (_, count) => ' '.repeat(count));

export const blanks = (count: number): string => (count <= 0 ? '' : (BLANKS[count] ?? ' '.repeat(count)));

export function countCharacters(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index += text.codePointAt(index)! > 0xffff ? 2 : 1) count++;
  return count;
}

function indexOfPosition(text: string, position: number): number {
  let index = 0;
  for (let left = position; left > 0 && index < text.length; left--) index += text.codePointAt(index)! > 0xffff ? 2 : 1;
  return index;
}

/** The characters from `start` up to `end`, counted from zero. Neither may be negative. */
export function sliceCharacters(text: string, start: number, end = Infinity): string {
  if (!SURROGATE.test(text)) return text.slice(start, end);
  return text.slice(indexOfPosition(text, start), indexOfPosition(text, end));
}

/** Exactly `|width|` characters: cut on the right, or padded on the right (on the left for a negative width). */
export function fitText(text: string, width: number): string {
  const size = Math.abs(width);
  const room = size - countCharacters(text);
  if (room < 0) return sliceCharacters(text, 0, size);
  return width < 0 ? blanks(room) + text : text + blanks(room);
}

/** The first `count` characters, or the last for a negative count, with blanks for those that are missing. */
export function takeCharacters(text: string, count: number): string {
  const surplus = count < 0 ? countCharacters(text) + count : 0;
  return surplus > 0 ? sliceCharacters(text, surplus) : fitText(text, count);
}

/** All but the first `count` characters, or all but the last for a negative count. */
export function dropCharacters(text: string, count: number): string {
  if (count >= 0) return sliceCharacters(text, count);
  return sliceCharacters(text, 0, Math.max(0, countCharacters(text) + count));
}

export function centerText(text: string, width: number): string {
  return fitText(blanks((width - countCharacters(text)) >> 1) + text, width);
}
