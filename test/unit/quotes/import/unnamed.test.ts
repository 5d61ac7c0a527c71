import { expect, test } from 'vitest';
import { imported } from './support';

const exported = (...rows) =>
  `symbol,date,time,open,high,low,close,volume,openint\n${rows.map(([symbol, day]) => `${symbol},2024-01-0${day},,1,1,1,${day},0,\n`).join('')}`;
const blank = (...days) => days.map((day) => ['', day]);
const closesBySymbol = ({ securities }) =>
  Object.fromEntries(securities.map(({ symbol, quotes }) => [symbol, quotes.map(({ close }) => close)]));

test('the securities of an export without symbols are kept apart, with a warning', async () => {
  const result = await imported({ 'old.csv': exported(...blank(1, 2), ['AR', 1], ...blank(3, 4, 5, 2, 3)) });
  expect(closesBySymbol(result)).toEqual({ OLD: [1, 2], AR: [1], 'OLD-2': [3, 4, 5], 'OLD-3': [2, 3] });
  expect(result.preview.warnings.join()).toContain('OLD, OLD-2, OLD-3: the rows have no symbol');
});

test('one that was sorted newest first stays whole', async () => {
  expect(closesBySymbol(await imported({ 'APX.csv': exported(...blank(4, 3, 2)) }))).toEqual({ APX: [2, 3, 4] });
});
