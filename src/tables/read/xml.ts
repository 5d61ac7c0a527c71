import { TickerlensError } from '../../common/errors';
import { MAX_XML_ELEMENTS } from './limits';

export interface XmlElement {
  readonly attributes: string;
  readonly content: string;
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const LAST_CODE_POINT = 0x10ffff;

function tooMany(): TickerlensError {
  const limit = MAX_XML_ELEMENTS.toLocaleString('en-US');
  return new TickerlensError('limit', `A workbook may list ${limit} rows or different texts at most. Save it as CSV.`);
}

/** Makes a finder for elements of one name, under any prefix. Those of a workbook never nest in their own kind. */
export function elementsNamed(name: string): (xml: string) => XmlElement[] {
  const tags = new RegExp(`<(/?)(?:\\w{1,20}:)?${name}(?=[\\s/>])([^<>]*)>`, 'g');
  return (xml) => {
    const found: XmlElement[] = [];
    let attributes = '';
    let start = (tags.lastIndex = 0);
    for (let tag = tags.exec(xml); tag; tag = tags.exec(xml)) {
      if (tag[1]) found.push({ attributes, content: xml.slice(start, tag.index) });
      else if (tag[2].endsWith('/')) found.push({ attributes: tag[2], content: '' });
      else attributes = tag[2];
      start = tags.lastIndex;
      if (found.length > MAX_XML_ELEMENTS) throw tooMany();
    }
    return found;
  };
}

/** Makes a reader for one attribute, under any prefix. */
export function attributeNamed(name: string): (element: XmlElement) => string | undefined {
  const pattern = new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`);
  return ({ attributes }) => {
    const match = pattern.exec(attributes);
    return match ? unescapeXml(match[1] ?? match[2]) : undefined;
  };
}

export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});/g, (_, entity: string) =>
    entity[0] === '#'
      ? String.fromCodePoint(Math.min(LAST_CODE_POINT, Number(`0${entity.slice(1)}`)))
      : ENTITIES[entity],
  );
}
