import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import { tags } from '@lezer/highlight';

interface Scan {
  /** The quote of a string that runs on from an earlier line. */
  quote: string;
  depth: number;
}

const TOKENS: readonly [RegExp, string][] = [
  [/^#.*/, 'comment'],
  [/^\d+(\.\d*)?(e[+-]?\d+)?/i, 'number'],
  [/^\^\w*/, 'keyword'],
  [/^[!:][a-z_]\w*/i, 'variableName.definition'],
  [/^[a-z_]\w*:/i, 'propertyName'],
  [/^(TRUE|FALSE|NA)\b/, 'atom'],
  [/^[A-Z]\w*/, 'className'],
  [/^[a-z_]\w*/, 'variableName'],
];

function restOfString(stream: StringStream, scan: Scan): string {
  while (scan.quote && !stream.eol()) {
    const character = stream.next();
    if (character === '\\') stream.next();
    else if (character === scan.quote) scan.quote = '';
  }
  return 'string';
}

function token(stream: StringStream, scan: Scan): string | null {
  if (!scan.quote && stream.eat(/["']/)) scan.quote = stream.current();
  if (scan.quote) return restOfString(stream, scan);
  if (stream.eatSpace()) return null;
  const known = TOKENS.find(([pattern]) => stream.match(pattern));
  if (known) return known[1];
  const character = stream.next() ?? '';
  if ('[('.includes(character)) scan.depth++;
  if ('])'.includes(character)) scan.depth = Math.max(0, scan.depth - 1);
  return 'punctuation';
}

const language = StreamLanguage.define<Scan>({
  name: 'vision',
  startState: () => ({ quote: '', depth: 0 }),
  token,
  indent: (scan, text, { unit }) => (scan.quote ? null : (scan.depth - (/^\s*[\])]/.test(text) ? 1 : 0)) * unit),
  languageData: {
    commentTokens: { line: '#' },
    closeBrackets: { brackets: ['(', '[', '"'] },
    indentOnInput: /^\s*[\])]$/,
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--text-muted)', fontStyle: 'italic' },
  { tag: tags.string, color: 'var(--up)' },
  { tag: [tags.number, tags.atom], color: 'var(--warning)' },
  { tag: tags.keyword, color: 'var(--series-5)' },
  { tag: tags.propertyName, color: 'var(--accent-text)' },
  { tag: tags.className, color: 'var(--series-3)' },
  { tag: tags.definition(tags.variableName), color: 'var(--series-4)' },
]);

export const visionLanguage = [language, syntaxHighlighting(colours)];
