// Programs get each field as it stands, blanks and empty rows included, where the reader of tables would tidy them.
import { checkSize } from '../runtime/errors';

/** Spreadsheets in many countries save "CSV" with semicolons, and may say so in a first line. */
function dialectOf(text: string): { separator: string; start: number } {
  const declared = /^"?sep=([^"\r\n])"?[\r\n]/i.exec(text);
  if (declared) return { separator: declared[1], start: declared[0].length };
  const heading = /[^\r\n]+/.exec(text)?.[0].replace(/"[^"]*"/g, '') ?? '';
  return { separator: [',', ';', '\t'].find((mark) => heading.includes(mark)) ?? ',', start: 0 };
}

/** The quote that ends the field opened at `opening`, or -1. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** The fields of each line that is not empty. A quote that does not open a field, or is never closed, is text. */
export function* csvRows(text: string): Generator<string[]> {
  const { separator, start } = dialectOf(text);
  let fields: string[] = [];
  for (let at = start; at <= text.length; at++) {
    let from = at;
    while (text[at] === ' ' && separator !== ' ') at++;
    const closing = text[at] === '"' ? closingQuote(text, at) : -1;
    const quoted = closing < 0 ? '' : text.slice(from, at) + text.slice(at + 1, closing).replaceAll('""', '"');
    if (closing >= 0) from = at = closing + 1;
    while (at < text.length && text[at] !== separator && text[at] !== '\n' && text[at] !== '\r') at++;
    checkSize(fields.push(quoted + text.slice(from, at)));
    if (text[at] === separator) continue;
    if (fields.length > 1 || fields[0] !== '' || closing >= 0) yield fields;
    fields = [];
  }
}
