import type { LibraryPart } from '../runtime/tables';

export const textAndDates: readonly LibraryPart[] = [];
