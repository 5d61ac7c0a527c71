// What the layers above use of the language. Files inside vision/ import one another directly.
export { force, VBlock } from './runtime/blocks';
export { Dictionary, IndexedList, VList } from './runtime/collections';
export { coreOf, dateOf, isNA, numberOf, textOf } from './runtime/conversions';
export { checkSize } from './runtime/errors';
export { identityOf, isEqual } from './runtime/identity';
export {
  addAlias,
  aliasesOf,
  codeOf,
  createInstance,
  deleteAlias,
  instancesOf,
  isDefaultInstance,
  Slot,
} from './runtime/instances';
export { type Member, Method, Property } from './runtime/members';
export { core, extend, Instance, lasting, Layer } from './runtime/objects';
export { VClass } from './runtime/protocols';
export { defineClass, defineConstant, defineMember, defineProperty, newDictionary } from './runtime/schema';
export {
  classes,
  commands,
  type LibraryPart,
  messages,
  seriesMessages,
  type Table,
  wholeMessages,
} from './runtime/tables';
export { Points, TimeSeries } from './runtime/time-series';
export {
  DateOffset,
  DateRange,
  double,
  EARLIEST_DATE,
  integer,
  NA,
  NO_VALUE,
  Primitive,
  type Value,
  VDate,
  VFloat,
  VInteger,
  VString,
} from './runtime/values';
export { type RunOptions, Session } from './session';
export { type Diagnostic, type Place, VisionSyntaxError } from './syntax/diagnostic';
export { findSyntaxError } from './syntax/parser';
