import { expect, it } from 'vitest';
import { CodePage } from '../../../../src/metastock/format/code-page';

it.each([
  ['windows-1252', '€ é', [0x80, 0x20, 0xe9]],
  ['1256', 'بنك', [0xc8, 0xe4, 0xdf]],
  ['CP1251', 'Газ', [0xc3, 0xe0, 0xe7]],
  ['932', '日立', [0x93, 0xfa, 0x97, 0xa7]],
  ['utf-8', 'é', [0xc3, 0xa9]],
])('reads and writes %s', (label, text, bytes) => {
  const codePage = new CodePage(label);
  const field = new Uint8Array(bytes.length);
  codePage.write(field, 0, field.length, text, 0);
  expect([...field]).toEqual(bytes);
  expect(codePage.read(field, 0, field.length)).toBe(text);
});

it('never writes half a character', () => {
  const field = new Uint8Array(3);
  new CodePage('shift_jis').write(field, 0, 3, '日立', 0x20);
  expect([...field]).toEqual([0x93, 0xfa, 0x20]);
});

it('cuts at the first NUL, then trims blanks', () => {
  expect(new CodePage().read(Buffer.from('AB  \0stale'), 0, 10)).toBe('AB');
});

it.each(['klingon', 'utf-16le'])('refuses %s by name', (label) => {
  expect(() => new CodePage(label)).toThrow(`"${label}" is not a code page`);
});
