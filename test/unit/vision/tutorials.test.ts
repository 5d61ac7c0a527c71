import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tickerlens } from '../../support/cli';
import { hasPublicData, publicData } from '../../support/public-data';

// Vision's tutorials belong to its authors, so their programs and printed results are read where the pages lie.
const PAGES = publicData('..', 'spec', 'source');
const MARK = '@@program@@';

function page(name) {
  const file = readdirSync(PAGES).find((candidate) => candidate.endsWith(`${name}.txt`));
  return readFileSync(join(PAGES, file), 'utf8')
    .replaceAll('\u00a0', ' ')
    .replaceAll('/localvision/samples/general/', '');
}

/** The indented passages of a page, each with the line of prose before it. */
function passagesOf(text) {
  return Array.from(text.matchAll(/^(\S.*)\n((?:[ \t].*\n|\n)+)/gm), ([, lead, body]) => ({ lead, body })).filter(
    ({ body }) => body.trim() !== '',
  );
}

function outputsOf(programs) {
  const input = programs.map((program) => `${program}\n?g\n"${MARK}" print ;\n?g\n`).join('');
  const { stdout, stderr } = tickerlens(['vision'], { cwd: publicData('vision'), input });
  expect(stderr + (/>>>.*/.exec(stdout) ?? '')).toBe('');
  return stdout.split(MARK).slice(0, -1);
}

const linesOf = (text) =>
  text
    .split('\n')
    .map((line) => line.replace(/\s/g, ''))
    .filter((line) => !/^\.*$/.test(line));

const loadingPrograms = () =>
  passagesOf(page('tuload'))
    .map(({ body }) => body)
    .filter((body) => body.includes(';') && !body.includes('sample.load'));

describe.skipIf(!hasPublicData || !existsSync(PAGES))('the tutorials', () => {
  test('the loading tutorial builds its own Company class and fills it', () => {
    const outputs = outputsOf([
      ...loadingPrograms(),
      'Company masterList count printNL ; Named Company GM sales printNL ;',
    ]);
    const printed = outputs.map((output) => output.trim().replace(/\s+/g, ' '));
    expect(printed).toEqual(expect.arrayContaining(['Durables', 'Non-durables', 'American Tel & Tel', '38 101781.00']));
    expect(printed.slice(-3, -1)).toEqual([
      '51209.02 56430.71 56430.71',
      '12/31/1988 56430.71 12/31/1989 53680.02 12/31/1990 51209.02',
    ]);
  });

  test('each program of the report writer prints the table shown beneath it', () => {
    const passages = passagesOf(page('tucase4')).filter(({ body }) => !body.includes('sample.load'));
    const isTable = ({ lead }) => lead.startsWith('Execute');
    const programs = passages.filter((passage) => !isTable(passage));
    const outputs = outputsOf([...loadingPrograms(), ...programs.map(({ body }) => body)]).slice(-programs.length);
    const tables = passages.filter(isTable);
    expect(tables).toHaveLength(10);
    for (const table of tables) {
      // The page shows a figure for GM that an earlier exercise had changed, and loses one closing bracket.
      const shown = linesOf(table.body.replace('123456.78', '101781.00').replace(/< 10$/m, '< 10]'));
      const printed = linesOf(outputs[programs.indexOf(passages[passages.indexOf(table) - 1])]);
      const isAbridged = /\. ?\. ?\./.test(table.body);
      expect.soft(printed.slice(0, isAbridged ? shown.length : undefined)).toEqual(shown);
    }
  });
});
