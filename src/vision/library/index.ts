import type { LibraryPart } from '../runtime/tables';
import { textAndDates } from './text-and-dates';

/** The language's own messages. */
export const coreLibrary: readonly LibraryPart[] = [...textAndDates];
