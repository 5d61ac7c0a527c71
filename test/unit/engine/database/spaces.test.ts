import { expect, test } from 'vitest';
import { spaceNamed } from '../../../../src/engine/database/location';
import { MemoryDirectory } from '../../../../src/storage/memory-directory';
import { dailyQuotes } from '../../../support/folders';
import { visit } from './visit';

const SHARED = `Entity createSubclass: "Ship" . defineFixedProperty: 'flag' . define: 'port' ;
  Ship createInstance: "ARGO" . :port asOf: 2001 put: "Oslo" ; !fleet <- Named Ship ARGO asList ;`;
const FOLDER = ['AAA', 'BBB', 'CCC'].map((symbol) => ({ symbol, quotes: dailyQuotes(20240101, [1, 2]) }));

test('a private space lies over the shared one, and survives its later saves', async () => {
  const directory = new MemoryDirectory();
  await visit(directory).save(SHARED);
  const user = visit(directory, '10');
  await user.ask(`Ship defineFixedProperty: 'rating' ; Named Ship ARGO do: [ :rating <- 5 ; :port asOf: 2003 put: "Mine" ] ;
    fleet, (Ship createInstance: "DINGHY") ; Utility updateNetwork ;`);
  expect(await user.persistence.finishSaves()).toEqual([{ message: 'User Space Updated.', failed: false }]);

  const admin = visit(directory);
  expect(await admin.ask('Ship masterList count print ; Named Ship ARGO rating ;')).toBe(
    "1[Selector 'rating' Not Found]",
  );
  await admin.save(`Ship defineFixedProperty: 'tons' ; fleet, (Ship createInstance: "BARGE") ;
    Named Ship ARGO do: [ :flag <- "NO" ; :tons <- 70 ; :port asOf: 2002 put: "Riga" ] ;`);

  const later = visit(directory, '010');
  expect(
    await later.ask('Named Ship ARGO do: [ flag print ; tons print ; rating printNL ; :port do: [ printNL ] ] ;'),
  ).toBe('NO 70 5\nOslo\nRiga\nMine');
  expect(await later.ask('fleet do: [ code printNL ] ;')).toBe('ARGO\nBARGE\nDINGHY');
  expect(await visit(directory, 'other').ask('fleet count')).toBe('2');
});

test('merely reading a series in a private space hides nothing that the shared one gains', async () => {
  const directory = new MemoryDirectory();
  await visit(directory).save(`${SHARED} Ship createInstance: "NEW" ; Company createInstance: "CO" ;`);
  await visit(directory, '10').save('Named Ship NEW :port count ; Named Company CO :country count ;');
  await visit(directory).save('Named Ship NEW :port put: "Cork" ; Named Company CO :country put: Named Country CA ;');
  expect(await visit(directory, '10').ask('Named Ship NEW port concat: Named Company CO country name')).toBe(
    'CorkCanada',
  );
});

test('a private space opens after the shared one has lost what it refers to, and says so', async () => {
  const directory = new MemoryDirectory();
  const admin = visit(directory);
  await admin.save('!early <- 1 ;');
  await admin.save(SHARED);
  await visit(directory, '10').save('Named Ship ARGO :flag <- "SE" ; !mine <- 7 ;');
  await (await admin.database.store()).rollBack(1);
  const user = visit(directory, '10');
  expect(await user.ask('mine + early')).toBe('8.00');
  expect(user.persistence.warnings).toEqual([expect.stringContaining('refers to Ship')]);
});

test('a private space sees the shared documents, and keeps its own to itself', async () => {
  const directory = new MemoryDirectory();
  const [shared, own] = [visit(directory).database, visit(directory, '10').database];
  for (const name of ['a', 'b']) await shared.putDocument('script', name, 'shared');
  await own.putDocument('script', 'b', 'own');
  const texts = async (database) => (await database.documents('script')).map(({ text }) => text);
  expect([await texts(shared), await texts(own)]).toEqual([
    ['shared', 'shared'],
    ['shared', 'own'],
  ]);
});

test('spaces up to 3 are the shared one, and a name never leaves the folder', () => {
  expect([undefined, '3', '4', 'Research'].map(spaceNamed)).toEqual(['shared', 'shared', 'space-4', 'space-research']);
  expect(() => spaceNamed('../x')).toThrow('An object space is a number');
});

test('what is known of a folder security is kept whether or not the folder is open', async () => {
  const directory = new MemoryDirectory();
  const first = visit(directory);
  await first.open('prices', FOLDER);
  await first.ask('2 + 2');
  expect(first.persistence.hasUnsavedChanges).toBe(false);
  await first.save(`Security define: 'score' ; Named Security AAA :score put: 8 ; !watched <- Named Security BBB ;`);

  const closed = visit(directory);
  expect(
    await closed.ask(
      'Named Security AAA do: [ score print ; price print ] ; Named Security at: "CCC" . print ; watched code',
    ),
  ).toBe('8 NA NA BBB');
  await closed.save('!more <- 1 ;');

  const reopened = visit(directory);
  await reopened.open('prices', FOLDER);
  expect(
    await reopened.ask(
      'Named Security AAA do: [ score print ; price print ] ; watched price print ; Security masterList count',
    ),
  ).toBe('8 2.00 2.00 4');
});

test('a folder to which nothing was added leaves nothing in the database', async () => {
  const sizeWith = async (securities) => {
    const desk = visit(new MemoryDirectory());
    if (securities) await desk.open('prices', securities);
    return (await desk.save('!x <- Security masterList count > 0 ;')).snapshot.size;
  };
  expect(await sizeWith(FOLDER)).toBe(await sizeWith());
});

test('a program that places its objects in a named space runs unchanged', async () => {
  const program = `Interface BatchFeedManager setObjectSpaceTo: Environment DB MyData .
      createBridgeClass: "MyCompany" from: "LocalEntity" linkedTo: "Company" via: "myCompany" asTS: "Method" ;
    List new establishResidenceInSpaceOf: Environment DB MyData . count print ; Company myCompany whatAmI print ;`;
  expect(await visit(new MemoryDirectory(), 'MyData').ask(program)).toBe('0MyCompany');
});

test('feed prices that a private space changes in place are its own, and the others follow the shared space', async () => {
  const directory = new MemoryDirectory();
  const admin = visit(directory);
  await admin.feed('SecurityMaster', 'id', 'AAA', 'BBB');
  await admin.feed('PriceFeed', 'id|date|close', 'AAA|20240102|1', 'BBB|20240102|2');
  await admin.save();
  const user = visit(directory, '10');
  await user.feed('PriceFeed', 'id|date|close', 'AAA|20240102|9');
  await user.save();
  await admin.feed('PriceFeed', 'id|date|close', 'BBB|20240103|3');
  await admin.save();
  const prices = 'Named Security AAA price print ; Named Security BBB price print ;';
  expect([await visit(directory, '10').ask(prices), await visit(directory).ask(prices)]).toEqual([
    '9.00 3.00',
    '1.00 3.00',
  ]);
});
