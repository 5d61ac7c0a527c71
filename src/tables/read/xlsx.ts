import { unzipSync } from 'fflate';
import { toDayNumber } from '../../calendar/date';
import { messageOf, TickerlensError } from '../../common/errors';
import { isZip } from '../../storage/zip';
import { decodeText } from './decode';
import { MAX_COLUMNS, MAX_WORKBOOK_BYTES } from './limits';
import { attributeNamed, elementsNamed, unescapeXml, type XmlElement } from './xml';

/** A worksheet as tab-separated text, one line for each row, with dates and times in ISO form. */
export interface Sheet {
  readonly name: string;
  readonly text: string;
}

type CellStyle = 'number' | 'date' | 'time';

interface Workbook {
  readonly strings: readonly string[];
  readonly styles: readonly CellStyle[];
  readonly dayZero: number;
  /** Counts characters read or made. A small workbook can repeat one long string, or one sheet, without end. */
  spend(characters: number): void;
}

export const WORKBOOK_PART = 'xl/workbook.xml';
const SECONDS_PER_DAY = 86_400;
const LAST_SERIAL_DAY = 2_900_000;
const LAST_ROW = 1_048_576;
/** The number formats that a workbook need not spell out. */
const BUILT_IN_DATES = /^(1[4-7]|2[27-9]|3[0146]|5[0-8])$/;
const BUILT_IN_TIMES = /^(1[89]|2[01]|3[235]|4[5-7])$/;

const [rowsOf, cellsOf, valuesOf, textsOf] = ['row', 'c', 'v', 't'].map(elementsNamed);
const [referenceOf, typeOf, styleOf, formatIdOf] = ['r', 't', 's', 'numFmtId'].map(attributeNamed);

/**
 * The visible sheets of an xlsx file; undefined for any other file.
 * It is synchronous, unlike the spreadsheet libraries, because feeds are loaded in the middle of an evaluation.
 */
export function readWorkbook(bytes: Uint8Array): Sheet[] | undefined {
  if (!isZip(bytes) || !(WORKBOOK_PART in unzip(bytes, (name) => name === WORKBOOK_PART))) return undefined;
  const parts = unzip(bytes, (name) => /^xl\/.*\.(xml|rels)$/.test(name));
  const part = (name: string): string => (Object.hasOwn(parts, name) ? decodeText(parts[name]).text : '');
  const index = part(WORKBOOK_PART);
  const workbook: Workbook = {
    strings: elementsNamed('si')(part('xl/sharedStrings.xml')).map(({ content }) => richText(content)),
    styles: readStyles(part('xl/styles.xml')),
    dayZero: toDayNumber(/date1904=["'](1|true)/.test(index) ? 19040101 : 18991230),
    spend: budget(),
  };
  const [idOf, relationOf, targetOf, nameOf, stateOf] = ['Id', 'id', 'Target', 'name', 'state'].map(attributeNamed);
  const links = elementsNamed('Relationship')(part('xl/_rels/workbook.xml.rels'));
  const paths = new Map(links.map((link) => [idOf(link), `xl/${targetOf(link)?.replace(/^\/?xl\//, '')}`]));
  return elementsNamed('sheet')(index)
    .filter((sheet) => (stateOf(sheet) ?? 'visible') === 'visible')
    .map((sheet) => ({
      name: nameOf(sheet) ?? '',
      text: sheetText(part(paths.get(relationOf(sheet)) ?? ''), workbook),
    }));
}

function budget(): (amount: number) => void {
  let spent = 0;
  return (amount) => {
    if ((spent += amount) <= MAX_WORKBOOK_BYTES) return;
    throw new TickerlensError('limit', `A workbook may expand to ${MAX_WORKBOOK_BYTES >> 20} MB. Save it as CSV.`);
  };
}

function unzip(bytes: Uint8Array, isWanted: (name: string) => boolean): Record<string, Uint8Array> {
  const spend = budget();
  try {
    return unzipSync(bytes, {
      filter({ name, size, originalSize }) {
        if (isWanted(name)) spend(Math.max(size, originalSize));
        return isWanted(name);
      },
    });
  } catch (error) {
    if (error instanceof TickerlensError) throw error;
    throw new TickerlensError('invalid', `The file is damaged or cut short (${messageOf(error)}).`);
  }
}

function richText(xml: string): string {
  // Phonetic guides follow the text itself.
  const [spoken] = xml.split(/<(?:\w{1,20}:)?rPh\b/, 1);
  const text = textsOf(spoken).map(({ content }) => unescapeXml(content));
  return text.join('').replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function readStyles(xml: string): CellStyle[] {
  const codeOf = attributeNamed('formatCode');
  const codes = new Map(elementsNamed('numFmt')(xml).map((format) => [formatIdOf(format), codeOf(format)]));
  return elementsNamed('xf')(elementsNamed('cellXfs')(xml)[0]?.content ?? '').map((style) => {
    const id = formatIdOf(style) ?? '0';
    const code = codes.get(id)?.replace(/"[^"]*"|\[[^[\]]*\]|\\./g, '');
    if (code === undefined ? BUILT_IN_DATES.test(id) : /[dy]/i.test(code)) return 'date';
    return (code === undefined ? BUILT_IN_TIMES.test(id) : /[hs]/i.test(code)) ? 'time' : 'number';
  });
}

function sheetText(xml: string, workbook: Workbook): string {
  workbook.spend(xml.length);
  const lines: string[] = [];
  for (const row of rowsOf(xml)) {
    const cells: string[] = [];
    for (const cell of cellsOf(row.content)) {
      const text = cellText(cell, workbook);
      workbook.spend(text.length);
      if (text !== '') cells[columnOf(cell) ?? cells.length] = /["\t\r\n]/.test(text) ? quoted(text) : text;
      else if (columnOf(cell) === undefined) cells.push('');
    }
    workbook.spend(cells.length);
    const number = Number(referenceOf(row));
    lines[number > lines.length && number <= LAST_ROW ? number - 1 : lines.length] = cells.join('\t');
  }
  workbook.spend(lines.length);
  return lines.join('\n');
}

/** Line breaks become blanks, so that line numbers stay row numbers. */
const quoted = (text: string): string => `"${text.replaceAll('"', '""').replace(/\r?\n|\r/g, ' ')}"`;

function columnOf(cell: XmlElement): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(referenceOf(cell) ?? '')?.[0];
  if (letters === undefined) return undefined;
  return (
    Math.min(
      MAX_COLUMNS,
      [...letters].reduce((sum, letter) => sum * 26 + parseInt(letter, 36) - 9, 0),
    ) - 1
  );
}

function cellText(cell: XmlElement, { strings, styles, dayZero }: Workbook): string {
  const type = typeOf(cell) ?? 'n';
  if (type === 'inlineStr') return richText(cell.content);
  const value = unescapeXml(valuesOf(cell.content)[0]?.content ?? '');
  if (value === '') return '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  const serial = Number(value);
  if (type !== 'n' || !Number.isFinite(serial)) return value;
  const style = styles[Number(styleOf(cell) ?? 0)] ?? 'number';
  if (style === 'number' || Math.abs(serial) > LAST_SERIAL_DAY) return String(serial);
  const iso = new Date(Math.round((serial + dayZero) * SECONDS_PER_DAY) * 1000).toISOString();
  const [date, time] = [iso.slice(0, 10), iso.slice(11, 19)];
  if (style === 'time' && serial <= 1) return time;
  return time === '00:00:00' ? date : `${date} ${time}`;
}
