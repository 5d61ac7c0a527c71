import { VList } from '../../runtime/collections';
import { textOf } from '../../runtime/conversions';
import { checkLength, checkSize } from '../../runtime/errors';
import type { Run } from '../../runtime/tables';
import { NA, type Value, VString } from '../../runtime/values';
import type { Session } from '../../session';
import { wholeNumberOf } from '../arguments';

// These turn functions of plain text into messages.

type Answer = Value | string | string[];

export function asValue(answer: Answer): Value {
  if (typeof answer === 'string') {
    checkLength(answer.length);
    return new VString(answer);
  }
  if (!Array.isArray(answer)) return answer;
  checkSize(answer.length);
  return new VList(answer.map((text) => new VString(text)));
}

/** Work on a long string counts for more, so that Stop is heard in a loop of it. */
export function textFor(session: Session, { text }: VString): string {
  session.tick(text.length >> 6);
  return text;
}

export function ofText(answer: (text: string) => Answer): Run<VString> {
  return (session, self) => asValue(answer(textFor(session, self)));
}

/** Answers `otherwise` to what is no String. */
export function withText(
  answer: (text: string, other: string, session: Session) => Answer,
  otherwise: Value = NA,
): Run<VString> {
  return (session, self, argument) => {
    const other = textOf(argument);
    return other === undefined ? otherwise : asValue(answer(textFor(session, self), other, session));
  };
}

/** What is no number counts as 0. */
export function withCount(answer: (text: string, count: number) => Answer): Run<VString> {
  return (session, self, argument) => {
    return asValue(answer(textFor(session, self), wholeNumberOf(argument) ?? 0));
  };
}

/** For a count that becomes the length of the answer. */
export function withLength(answer: (text: string, length: number) => Answer): Run<VString> {
  return (session, self, argument) => {
    const length = wholeNumberOf(argument) ?? 0;
    checkLength(Math.abs(length));
    session.tick(Math.abs(length) >> 6);
    return asValue(answer(textFor(session, self), length));
  };
}
