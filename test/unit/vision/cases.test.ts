import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { scratchFolder, tickerlens } from '../../support/cli';
import { hasPublicData, publicData } from '../../support/public-data';

// A .cases file is a list of "=== name", one request, "--- output" and what the original prints for it.
// Its cases share one session, in order. Trailing white space does not count.

const ROOT = fileURLToPath(new URL('../../cases', import.meta.url));
const MARK = '@@case@@';
const PUBLIC_FILE = /\b(sector|industry|company2?)\.dat\b|\.pma\b/;

const tidy = (text) => text.replace(/[ \t\r]+$/gm, '').trimEnd();

function casesIn(text) {
  return text
    .split(/^=== (?=\S)/m)
    .slice(1)
    .map((chunk) => {
      const [head, expected = ''] = chunk.split(/^--- output\n?/m);
      const [name, ...code] = head.split('\n');
      return { name, code: code.join('\n'), expected: tidy(expected) };
    });
}

function outputsOf(cases) {
  const cwd = scratchFolder();
  if (hasPublicData) cpSync(publicData('vision'), cwd, { recursive: true });
  const mark = `"${MARK}" print ;\n?g\n`;
  const input = mark + cases.map(({ code }) => `${code}\n?g\n${mark}`).join('');
  return tickerlens(['vision'], { cwd, input, timeout: 50_000 }).stdout.split(MARK).slice(1, -1).map(tidy);
}

const files = readdirSync(ROOT, { recursive: true }).filter((name) => name.endsWith('.cases'));

for (const file of files.sort()) {
  const text = readFileSync(join(ROOT, file), 'utf8');
  test.skipIf(PUBLIC_FILE.test(text) && !hasPublicData)(file, () => {
    const cases = casesIn(text);
    const outputs = outputsOf(cases);
    expect(cases).not.toHaveLength(0);
    cases.forEach(({ name, expected }, index) => expect.soft(outputs[index], name).toBe(expected));
  });
}
