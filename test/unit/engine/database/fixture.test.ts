// test/fixtures/database was saved in format 1, by the programs beside it. Never make it again: every release must open it.
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { listVersions } from '../../../../src/engine/database/versions';
import { NodeDirectory } from '../../../../src/storage/adapters/node-directory';
import { dailyQuotes } from '../../../support/folders';
import { visit } from './visit';

const directory = new NodeDirectory(fileURLToPath(new URL('../../../fixtures/database', import.meta.url)));
const shared = visit(directory);

test.each([
  [
    'Named Security KITE do: [ name print ; company sector name print ; company country name print ] ;',
    'Kite WorksLeisureCanada',
  ],
  ['Named Security KITE :price asOf: 20111230', '5.75'],
  ['"MXN" asCurrency evaluate: [ Named Security at: "123456789" . price ]', '168.00'],
  ['Named Security KITE getDivsFrom: 11 to: 12', '0.25'],
  ['Named Company KITE do: [ funDataA sales print ; funDataM eps12 print ; rating stars print ] ;', '900.00 0.50 4'],
  ['Named Portfolio PLAY do: [ totalMarketValue print ; holdings count print ] ;', '1650.00 2'],
  ['Named Universe FAVES list count', '1'],
  ['RatingFeed updateFromString: "id|date|stars\nKITE|1301|5\n" ; Named Company KITE :rating count', /\b[23]$/],
  [
    'Named Ship ARGO do: [ describe print ; :port asOf: 2002 . print ] ; Ship createInstance: "NEW" . tons',
    'ARGO of 70Oslo 1',
  ],
  ['3 doubled print ; "a" isVowel print ;', '6.00TRUE'],
  [
    'values do: [ whatAmI printNL ] ;',
    'Integer\nDouble\nFloat\nString\nSelector\nDate\nMonthEnds\nDateRange\nTRUE\nUndefined',
  ],
  ['counter value print ; cell <- 5 ; target print ; bound value print ; scored score print ;', '2.00 5 8.00 9'],
  ['byKey at: Named Ship ARGO . print ; settings colour print ; settings shout print ;', 'keyedredRED'],
  ['kiteRecord price print ; kitePrices count print ;', '12.00 3'],
  ['Interface Named ExtractWS at: "names" . run ;', '1| 1|\nKite Works|'],
])('the fixture answers %s', async (request, answer) => {
  expect(await shared.ask(request)).toEqual(typeof answer === 'string' ? answer : expect.stringMatching(answer));
  expect(shared.persistence.warnings).toEqual([]);
});

test("the fixture's versions and documents are read", async () => {
  expect((await listVersions(await shared.database.store())).map(({ note }) => note)).toEqual([
    'Saved the script "Ships"',
    'Language',
    'Feeds',
  ]);
  expect(await shared.database.documents('script')).toEqual([{ name: 'Ships', text: 'Ship masterList count' }]);
});

test("the fixture's private space lies over its shared one, and its folder security finds its bars", async () => {
  const { ask, open, persistence } = visit(directory, '10');
  await open('prices', [{ symbol: 'BAR', quotes: dailyQuotes(20240101, [7]) }]);
  expect(await ask('Named Ship ARGO describe print ; Named Security BAR do: [ note print ; price print ] ;')).toBe(
    'ARGO of 71kept 7.00',
  );
  expect(persistence.warnings).toEqual([]);
});
