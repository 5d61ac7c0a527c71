import type { LibraryPart } from '../runtime/tables';
import { dateMessages } from './dates/date';
import { dateNameMessages } from './dates/names';
import { offsetMessages } from './dates/offsets';
import { rangeMessages } from './dates/ranges';
import { dateReadingMessages } from './dates/reading';
import { channelMessages } from './files/channels';
import { wholeFileMessages } from './files/whole-files';
import { inheritanceMessages } from './introspection/inheritance';
import { messageQueries } from './introspection/messages';
import { diversionMessages } from './printing/diversion';
import { objectPrintMessages } from './printing/objects';
import { printMessages } from './printing/print';
import { conversionMessages } from './strings/conversions';
import { programMessages } from './strings/programs';
import { shapingMessages } from './strings/shaping';
import { splittingMessages } from './strings/splitting';
import { substringMessages } from './strings/substrings';

export const textAndDates: readonly LibraryPart[] = [
  printMessages,
  objectPrintMessages,
  diversionMessages,
  shapingMessages,
  substringMessages,
  splittingMessages,
  conversionMessages,
  programMessages,
  dateReadingMessages,
  dateMessages,
  dateNameMessages,
  offsetMessages,
  rangeMessages,
  wholeFileMessages,
  channelMessages,
  messageQueries,
  inheritanceMessages,
].flat();
