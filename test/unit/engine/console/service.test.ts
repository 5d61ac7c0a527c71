import { expect, test } from 'vitest';
import { ConsoleService } from '../../../../src/engine/console/service';
import { SampleService } from '../../../../src/engine/sample/service';
import { Workspace } from '../../../../src/engine/workspace';
import { LESSONS } from '../../../../src/ui/console/lessons';
import { dailyQuotes, makePortfolio } from '../../../support/folders';

const encode = (text) => new TextEncoder().encode(text);

async function openConsole() {
  const workspace = new Workspace();
  const portfolio = await makePortfolio([{ symbol: 'AAA', name: 'Alpha', quotes: dailyQuotes(20240101, [10, 11]) }]);
  workspace.add(portfolio);
  const service = workspace.part(ConsoleService);
  async function run(source) {
    let printed = '';
    const outcome = await service.run({ source }, (text) => (printed += text));
    return { ...outcome, printed };
  }
  async function columnsOf(source) {
    await run(source);
    return Object.fromEntries((await service.table()).columns.map(({ name, cells }) => [name, cells]));
  }
  return { workspace, service, run, columnsOf, directory: portfolio.directory };
}

test('every example runs cleanly on the sample and gives figures', async () => {
  const { workspace, service, run } = await openConsole();
  await workspace.part(SampleService).open();
  for (const { title, program, view } of LESSONS) {
    const { problems, printed } = await run(program);
    expect(problems, title).toEqual([]);
    if (view)
      expect(
        (await service.table()).columns.findLast(({ kind }) => kind === 'number')?.cells.length,
        title,
      ).toBeGreaterThan(4);
    if (title !== 'Scopes and NA') expect(printed, title).not.toMatch(/ {2}NA /);
  }
});

test('a collection becomes columns', async () => {
  const { columnsOf } = await openConsole();
  expect(await columnsOf('Named Security AAA :price')).toEqual({ date: ['2024-01-01', '2024-01-02'], value: [10, 11] });
  expect(await columnsOf('Named Security AAA asList extendBy: [ !half <- price / 2 ; !none <- NA ]')).toEqual({
    code: ['AAA'],
    name: ['Alpha'],
    half: [5.5],
    none: [null],
  });
  expect(await columnsOf('List new, (1, "a"), 2 asList')).toEqual({ 1: [1, 2], 2: ['a', null] });
  expect(await columnsOf('Named Security AAA prices')).toMatchObject({ price: [10, 11], high: [11, 12] });
});

test('a grid says when it has left columns out', async () => {
  const { run, service } = await openConsole();
  for (const count of [40, 41]) {
    await run(`2 sequence send: [ ${count} sequence ]`);
    expect(await service.table()).toMatchObject({ columns: { length: 40 }, hasMoreColumns: count > 40 });
  }
});

test('a problem has its place, or names the method that it lies in', async () => {
  const { run } = await openConsole();
  expect((await run('3 sequense')).problems).toMatchObject([{ from: 2, to: 10, replacement: 'sequence' }]);
  await run('Number defineMethod: [ | twice | ^self tims ] ;');
  expect((await run('3 twice')).problems).toMatchObject([{ where: expect.stringContaining('^self tims') }]);
});

test('completion knows the messages, variables and names of the session', async () => {
  const { service, run } = await openConsole();
  await run('!mine <- 1 ;');
  const words = await service.words('Security');
  expect(words).toContainEqual(expect.objectContaining({ selector: 'mine', kind: 'variable' }));
  expect(words).toContainEqual(expect.objectContaining({ selector: 'price', owner: 'Security', isNear: true }));
  expect(await service.names('Security', 'a')).toEqual([{ code: 'AAA', name: 'Alpha' }]);
});

test('programs read and write the files of open folders, and nothing else', async () => {
  const { run, directory } = await openConsole();
  await (await directory.createSubdirectory('notes')).write('Log.txt', encode('one\n'));
  const { printed, files } = await run(
    '"notes/log.txt" appendOutputOf: [ "two" printNL ] ; "prices/notes/Log.txt" asFileContents',
  );
  expect([printed, files]).toEqual(['one\ntwo\n', [{ path: expect.stringMatching(/notes\/Log\.txt$/) }]]);
  expect(await (await (await directory.subdirectory('notes')).open('Log.txt')).read()).toEqual(encode('one\ntwo\n'));
  const refused = await run(
    '"../x", "/etc/hosts", "notes/../../x", "F1.DAT", "master" do: [ ^self substituteOutputOf: [ 1 print ] ] ;',
  );
  expect([refused.problems.length, refused.files]).toEqual([5, []]);
});

test('a file past the limits of depth and number is refused by that limit', async () => {
  const { run, directory } = await openConsole();
  const read = async (path) => {
    const { printed, problems } = await run(`"${path}" asFileContents`);
    return problems[0]?.message ?? printed;
  };
  let deepest = directory;
  for (const name of 'abcd') {
    deepest = await deepest.createSubdirectory(name);
    await deepest.write('x', encode(name));
  }
  expect([await read('a/b/c/x'), await read('a/b/c/d/x')]).toEqual(['c', expect.stringContaining('at most 3 deep')]);
  for (let count = 4; count <= 5000; count++) await directory.write(`${count}.txt`, encode('top'));
  expect(await read('a/b/c/x')).toBe('c');
  await directory.write('1.txt', encode('top'));
  expect([await read('1.txt'), await read('a/b/c/x')]).toEqual(['top', expect.stringContaining('at most 5,000 files')]);
  for (const name of 'xyz') await directory.write(name, encode('top'));
  expect(await read('a/x')).toContain('at most 5,000 files');
});

test('a file that its folder refuses is kept for another try', async () => {
  const { run, service, directory } = await openConsole();
  const { write } = directory;
  directory.write = () => Promise.reject(new Error('Not allowed.'));
  const [file] = (await run('"out.txt" substituteOutputOf: [ "kept" print ] ;')).files;
  expect([file.problem, service.writtenFile(file.path)]).toEqual(['Not allowed.', encode('kept')]);
  expect((await run('"out.txt" asFileContents')).printed).toBe('kept');
  directory.write = write;
  expect(await service.storeFiles()).toEqual([{ path: file.path }]);
  expect(await (await directory.open('out.txt')).read()).toEqual(encode('kept'));
});

test('runaway output meets a limit', async () => {
  const { run } = await openConsole();
  const { problems, printed } = await run('[ TRUE ] whileTrue: [ "x" print: 1000000 ] ;');
  expect([problems[0].message, printed.length]).toEqual([expect.stringMatching(/limit of 64,000,000/), 64_000_000]);
});
