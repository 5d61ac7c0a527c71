import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { investmentLibrary } from '../../../../src/investment';
import { INVESTMENT_KINDS } from '../../../../src/investment/store/kinds';
import { takeSnapshot } from '../../../../src/investment/store/snapshot';
import { extractLibrary } from '../../../../src/reports/extracts/library';
import { Session } from '../../../../src/vision';
import { concatBytes } from '../../../../src/storage/files';
import { Baseline, restoreSnapshot, saveSnapshot } from '../../../../src/vision/store';

const CASES = new URL('../../../cases/', import.meta.url);
const files = readdirSync(CASES, { recursive: true }).filter((name) => name.endsWith('.cases'));

/** The first case of a file sets it up, so a new session starts after it, and then this often. */
const CASES_A_SESSION = 4;

function requestsIn(file) {
  const cases = readFileSync(new URL(file, CASES), 'utf8')
    .split(/^=== (?=\S)/m)
    .slice(1);
  return cases.map((text) => text.slice(text.indexOf('\n')).split(/^--- output/m)[0]);
}

function newSession(file, stored) {
  const session = new Session(file.startsWith('language') ? [] : [...investmentLibrary, ...extractLibrary]);
  session.files = {
    read: (path, start, end) => stored.get(path)?.slice(start, end),
    size: (path) => stored.get(path)?.length,
    write: (path, bytes) => stored.set(path, bytes),
    append: (path, bytes) => stored.set(path, Uint8Array.from([...(stored.get(path) ?? []), ...bytes])),
  };
  return session;
}

function printedBy(session, request) {
  let printed = '';
  const write = (text) => (printed += text);
  const { failure } = session.run(request, { write, warn: ({ message }) => write(message) });
  return printed + (failure?.message ?? '');
}

test.each(files)('%s prints the same when saved and opened again between its cases', (file) => {
  const steady = newSession(file, new Map());
  const stored = new Map();
  let session;
  let baseline;
  for (const [position, request] of requestsIn(file).entries()) {
    if (!session || (session.changeCount > 0 && position % CASES_A_SESSION === 1)) {
      const snapshot = baseline && (file.startsWith('language') ? saveSnapshot(baseline) : takeSnapshot(baseline));
      session = newSession(file, stored);
      baseline = new Baseline(session, INVESTMENT_KINDS);
      if (snapshot) expect(restoreSnapshot(session, INVESTMENT_KINDS, concatBytes(snapshot))).toEqual([]);
      session.changeCount = 0;
    }
    expect(printedBy(session, request), request).toBe(printedBy(steady, request));
  }
});
