import { expect, test } from 'vitest';
import { parseSymbolMap } from '../../../src/quotes/symbol-map';

test.each(['fb=META', ' FB -> META', '"FB","META"', 'FB;META;', 'FB\tMETA\trenamed, 2022', 'FB|META', 'ＦＢ,META\0'])(
  '%j is one entry, and an empty row is none',
  (line) => expect(parseSymbolMap([line, ',,', ''])).toEqual({ FB: 'META' }),
);

test('a symbol may hold an equals sign, and an entry without a right side is taken out', () => {
  expect(parseSymbolMap(['EURUSD=X = EUR', 'JPY,JPY=X', 'A=', 'B,'], { A: '1', B: '2' })).toEqual({
    'EURUSD=X': 'EUR',
    JPY: 'JPY=X',
  });
});

test.each(['A title', ',META', '=META'])('%j is refused', (line) =>
  expect(() => parseSymbolMap([line])).toThrow(`not "${line}"`),
);
