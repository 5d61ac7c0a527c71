import { nearestName } from '../../common/nearest-name';
import type { Session } from '../session';
import type { CallSite } from './call-site';
import { Dictionary } from './collections';
import { isNA } from './conversions';
import { core, Layer } from './objects';
import type { Value } from './values';

export function reportMissingSelector(site: CallSite, receiver: Value): void {
  const { session, selector } = site;
  session.warnAt(site, () => {
    const hint = hintFor(site, receiver);
    const suggestion = hint ? undefined : nearestName(selector, selectorsOf(session, receiver));
    const name = isNA(receiver) ? 'NA' : session.classOf(receiver).name;
    return {
      kind: 'selector',
      message: `Selector '${selector}' Not Found`,
      selector,
      receiver: name,
      suggestion,
      hint,
    };
  });
}

/** Every message that `receiver` answers, the nearest layer's first. */
function selectorsOf(session: Session, receiver: Value): string[] {
  const lists: Iterable<string>[] = [];
  for (let layer = receiver; layer instanceof Layer; layer = layer.base) lists.push(layer.shape.members.keys());
  const inner = core(receiver);
  if (inner instanceof Dictionary) lists.push(inner.names());
  for (const cls of session.classOf(receiver).lineage()) lists.push(cls.members.keys());
  return [...new Set(lists.flatMap((names) => [...names]))];
}

function hintFor(site: CallSite, receiver: Value): string | undefined {
  return missingDotHint(site, receiver) ?? swallowedDotHint(site) ?? outerNameHint(site, receiver);
}

function missingDotHint({ session, selector, origin }: CallSite, receiver: Value): string | undefined {
  const keywords = selector.match(/[^:]+:/g) ?? [];
  for (let count = keywords.length - 1; count > 0; count--) {
    const first = keywords.slice(0, count).join('');
    if (!session.respondsTo(receiver, first)) continue;
    const written = origin?.source.slice(origin.span.start, origin.span.end) ?? '';
    if (/\d\.\s/.test(written)) return `A dot that touches a digit is part of the number: put a blank before it.`;
    return `Adjacent keywords form one message: put a dot before ${keywords[count]} to end ${first} first.`;
  }
  return undefined;
}

function swallowedDotHint({ selector, origin }: CallSite): string | undefined {
  const digits =
    origin && /(\d+)\.\s*$/.exec(origin.source.slice(Math.max(0, origin.span.start - 40), origin.span.start));
  if (!digits) return undefined;
  return `The dot in "${digits[1]}." is part of the number, so ${selector} went to that number: write "${digits[1]} ." instead.`;
}

function outerNameHint({ session, selector }: CallSite, receiver: Value): string | undefined {
  if (!(receiver instanceof Layer) || selector.endsWith(':')) return undefined;
  const { my } = receiver;
  const isGlobal = session.respondsTo(session.global, selector);
  if (my && (my !== session.global || !isGlobal) && session.respondsTo(my, selector)) {
    return `${selector} belongs to the scope outside this block: write ^my ${selector}.`;
  }
  if (!isGlobal) return undefined;
  return `${selector} is a top-level name: write ^global ${selector}${receiver.view ? '' : ` (or ^my ${selector})`}.`;
}
