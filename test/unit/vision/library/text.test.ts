import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nodeFiles } from '../../../../src/vision/files/adapters/node-files';
import { scratchFolder } from '../../../support/cli';
import { openSession } from '../../../support/vision-session';

const { session, run, words } = openSession();

test.each([
  ['"é😀x" count', '3'],
  ['"a😀b" reverse', 'b😀a'],
  ['"😀😀b" at: 2', '😀'],
  ['"😀ab" findPatternOrigin: "b"', '2'],
  ['"😀" pad: 3 . concat: "|" . translate: " " to: "."', '😀..|'],
  ['"2025-05-31" asDate', '5/31/2025'],
  ['49 asDate year', '2049'],
  ['"1/2/50" asDate', '1/2/1950'],
])('%s is %s', (source, expected) => {
  expect(words(source)).toBe(expected);
});

test.each([
  '"a" fill: 2000000000',
  '"a" take: 1e12',
  '1 print: 1e9',
  '"a" from: 1 to: 2000000000',
  '"a" fill: 100000 . translate: "a" to: ("b" fill: 100000)',
  '!s <- "ab" ; [ TRUE ] whileTrue: [ :s <- s concat: s ]',
  '[ [ TRUE ] whileTrue: [ "x" print: 50000000 ] ] divertOutput',
  '!s <- "^global s evaluate" ; s evaluate',
])('%s meets a limit', (source) => {
  expect(run(source).failure?.message).toMatch(/limit of/);
});

test('no text, number or date message fails on arguments of any kind', () => {
  const values = [
    '""',
    '"a(b"',
    '"é😀 1"',
    '0',
    '-3',
    '2.5',
    '9512',
    'NA',
    'TRUE',
    '9512 asDate',
    '-2 months',
    '[ 1 ]',
    '(1, 2)',
    'Object',
  ];
  const receivers = {
    String: '"ab, 1😀"',
    Date: '9512 asDate',
    DateOffset: '3 yearEnds',
    DateRange: '(95 to: 96 by: 1 quarters)',
  };
  const sends = Object.entries(receivers).flatMap(([name, receiver]) =>
    [...session.builtInClass(name).members.keys()].map((selector) => ({ receiver, selector })),
  );
  const property = fc.property(
    fc.constantFrom(...sends),
    fc.array(fc.constantFrom(...values), { minLength: 3, maxLength: 3 }),
    (send, args) => {
      const { receiver, selector } = send;
      const message = /^\w/.test(selector)
        ? selector.replaceAll(':', () => `: ${args.pop()} `)
        : `${selector} ${args[0]}`;
      const { failure, printed } = run(`${receiver} ${message}`);
      expect([failure, /NaN|undefined/.test(printed)], `${receiver} ${message}`).toEqual([undefined, false]);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 3000 });
});

function withFolder() {
  const folder = scratchFolder();
  const opened = openSession();
  opened.session.files = nodeFiles([folder]);
  return { ...opened, path: `${folder}/data`, write: (bytes) => opened.session.files.write(`${folder}/data`, bytes) };
}

test.each(['a,b\n1,"2;3"\n', '\ufeffa;b\r\n1;"2;3"\r\n', 'a\tb\r1\t2;3', 'sep=|\na|b\n\n1|2;3\n'])(
  'asCSVRecords reads %j',
  (text) => {
    const { words, path, write } = withFolder();
    write(Buffer.from(text));
    expect(words(`"${path}" asCSVRecords do: [ fields do: [ printNL ] ] ;`)).toBe('a b 1 2;3');
  },
);

test('any bytes can be read as text, records or lines', () => {
  const { run, path, write } = withFolder();
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\r\n\0')));
  const property = fc.property(fc.array(byte, { maxLength: 60 }), (bytes) => {
    write(Uint8Array.from(bytes));
    const source = `"${path}" do: [ asFileContents asCells ; asRecords ; asCSVRecords ] ; "file:${path}" asOpenVisionChannel getLine ;`;
    expect(run(source)).toMatchObject({ failure: undefined, warnings: [] });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a channel writes and reads in order and at positions', () => {
  const { words, run, path } = withFolder();
  words(
    `"file,wc:${path}" asOpenVisionChannel do: [ ^self putStringNL: "first" ; ^self putDouble: 2.5 ; ^self putString: "F" at: 1 ] ;`,
  );
  expect(
    words(
      `!c <- "file:${path}" asOpenVisionChannel ; c getLine print ; c byteCount print ; c getDouble print ; c getByte`,
    ),
  ).toBe('First 8.00 2.50 NA');
  expect(run('c putString: "x"').warnings[0].message).toMatch(/reading only/);
  expect(words(`"file,cx:${path}" asOpenVisionChannel`)).toBe('NA');
});

test('read-only work writes no file', () => {
  const { run, path, session } = withFolder();
  for (const source of [`"${path}" substituteOutputOf: [ 1 print ]`, `"file,c:${path}" asOpenVisionChannel`]) {
    const { failure, warnings } = run(source, { readOnly: true });
    expect((failure ?? warnings[0]).message).toMatch(/only read/);
  }
  expect(session.files.size(path)).toBeUndefined();
});

test('read-only work cannot close or move a channel that is older than it', () => {
  const { run, path } = withFolder();
  run(`!channel <- "file,c:${path}" asOpenVisionChannel ;`);
  for (const message of ['close', 'setSeekOffsetTo: 5'])
    expect(run(`channel ${message}`, { readOnly: true }).failure?.message).toMatch(/only read/);
});

test('a number too large for a Float converts to NA', () => {
  const { session } = withFolder();
  expect(session.run('(Float convertFrom: "1e40") isNA').value).toBe(true);
});
