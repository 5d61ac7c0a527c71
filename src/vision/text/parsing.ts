import { checkSize } from '../runtime/errors';

/** What `divertDelimitedOutput` puts after each thing printed. */
export const CELL_MARK = '\xff';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** The number that the whole text spells, blanks aside. */
export function parseNumber(text: string): number | undefined {
  const trimmed = text.trim();
  return NUMBER.test(trimmed) ? Number(trimmed) : undefined;
}

export function splitOnText(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, start)) {
    checkSize(pieces.push(text.slice(start, at)));
    start = at + separator.length;
  }
  pieces.push(text.slice(start));
  return pieces;
}

/** The pieces between the characters that pass `isSeparator`, empty ones included. */
export function splitWhere(text: string, isSeparator: (character: string) => boolean): string[] {
  const pieces: string[] = [];
  let start = 0;
  let at = 0;
  for (const character of text) {
    if (isSeparator(character)) {
      checkSize(pieces.push(text.slice(start, at)));
      start = at + character.length;
    }
    at += character.length;
  }
  pieces.push(text.slice(start));
  return pieces;
}

export function memberOf(characters: string): (character: string) => boolean {
  const members = new Set(characters);
  return (character) => members.has(character);
}

export function splitOnAny(text: string, separators: string): string[] {
  return separators.length === 1 ? splitOnText(text, separators) : splitWhere(text, memberOf(separators));
}

/** A final line end starts no further line. Windows line ends count as plain ones. */
export function splitLines(text: string): string[] {
  const lines = splitOnText(text, '\n');
  if (lines.at(-1) === '') lines.pop();
  return lines.map((line) => (line.endsWith('\r') ? line.slice(0, -1) : line));
}
