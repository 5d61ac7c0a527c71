// Tables of messages that are handed the model in place of the session.
import {
  codeOf,
  commands,
  type Instance,
  type LibraryPart,
  messages,
  type Session,
  type Table,
  type Value,
} from '../../vision';
import { type Model, modelOf } from './model';

type Run<Self, Result = Value> = (model: Model, self: Self, ...args: Value[]) => Result;

export type Entry<Self = Instance> = readonly [description: string, run: Run<Self>];

/** Messages by selector, each with a one-line description. */
export type ModelTable<Self = Instance> = Readonly<Record<string, Entry<Self>>>;

/** A message that does something and answers its receiver. */
export function action<Self extends Value = Instance>(description: string, act: Run<Self, unknown>): Entry<Self> {
  const run: Run<Self> = (model, self, ...args) => {
    act(model, self, ...args);
    return self;
  };
  return [description, run];
}

export const codeTest = (code: string): Entry => [
  `Whether its code is ${code}.`,
  (_model, self) => codeOf(self) === code,
];

function withModel<Self>(table: ModelTable<Self>): Table<Self> {
  const entries = Object.entries(table).map(([selector, [description, run]]) => {
    const send = selector.includes(':')
      ? (session: Session, self: Self, ...args: Value[]) => run(modelOf(session), self, ...args)
      : (session: Session, self: Self) => run(modelOf(session), self);
    return [selector, [description, send]];
  });
  return Object.fromEntries(entries);
}

/** Messages that only read. */
export function queries<Self = Instance>(className: string, table: ModelTable<Self>): LibraryPart {
  return messages(className, withModel(table));
}

/** Messages that change the database. */
export function updates<Self = Instance>(className: string, table: ModelTable<Self>): LibraryPart {
  return commands(className, withModel(table));
}
