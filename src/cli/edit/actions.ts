import { deleteQuote, merge, setQuote, sort, split, trim } from './bar-actions';
import { add, copy, create, move, remove, rename, saveAs } from './folder-actions';
import type { Action } from './request';

/** In the order of the help. */
export const ACTIONS = new Map<string, Action>(
  Object.entries({
    create,
    add,
    rename,
    delete: remove,
    copy,
    move,
    merge,
    split,
    trim,
    sort,
    'set-quote': setQuote,
    'delete-quote': deleteQuote,
    'save-as': saveAs,
  }),
);
