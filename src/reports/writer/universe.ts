import { type CalendarDate, formatIsoDate } from '../../calendar/date';
import { TickerlensError } from '../../common/errors';
import { findNamed } from '../../investment';
import { codeOf, dateOf, type Instance, instancesOf, type Session, textOf } from '../../vision';
import type { ReportUniverse } from './definition';
import { entityNamed, notFound } from './entities';
import { quoted } from './shorthand';

const named = (className: string, code: string): string => `Named ${className} at: ${quoted(code)}`;
const listOf = (texts: readonly string[]): string =>
  texts.length === 1 ? `${quoted(texts[0])} asList` : texts.map(quoted).join(', ');

/** The rows of an account are its securities, so that every price column works, each extended by its holding. */
const HOLDING_VARIABLES = `  !security <- ^self ;
  !holding <- ^my account getHoldingIn: ^self ;
  !shares <- holding shares ;
  !totalMarketValue <- holding totalMarketValue ;
  !totalCost <- holding totalCost ;`;

const NO_ROWS = 'List new';

/** Vision that gives the list of rows. `folders` holds the codes of the universes of the folders meant. */
export function universeSource(session: Session, universe: ReportUniverse, folders: readonly string[]): string {
  switch (universe.kind) {
    case 'folders':
      return folders.length === 0 ? NO_ROWS : foldersSource(folders);
    case 'securities':
      for (const symbol of universe.symbols) entityNamed(session, 'Security', symbol);
      return universe.symbols.length === 0 ? NO_ROWS : `${listOf(universe.symbols)} send: [ Named Security at: ^self ]`;
    case 'class':
      if (session.findClass(universe.name)) return `${universe.name} masterList`;
      throw notFound(
        'class',
        universe.name,
        session.classes.map(({ name }) => name),
      );
    case 'holdings':
    case 'benchmarked': {
      const [account, benchmark] = accountsOf(session, universe).map(accountName);
      return benchmark ? benchmarkedSource(account, benchmark) : holdingsSource(account);
    }
    case 'expression':
      return universe.expression;
  }
}

function foldersSource([first, ...others]: readonly string[]): string {
  const listIn = (code: string): string => `(${named('Universe', code)}) list toList`;
  return listIn(first) + others.map((code) => ` append: ${listIn(code)}`).join(' .');
}

/** Accounts of different kinds may share a code, so each is named within its own class. */
const accountName = (account: Instance): string => named(account.cls.name, codeOf(account) ?? '');

function holdingsSource(account: string): string {
  return `!account <- ${account} ;
account holdings send: [ security ] . extendBy: [
${HOLDING_VARIABLES}
  !percentOfPort <- holding percentOfPort ;
]`;
}

function benchmarkedSource(account: string, benchmark: string): string {
  return `!account <- ${account} ;
!benchmark <- ${benchmark} ;
(account holdings send: [ security ]) union: (benchmark holdings send: [ security ]) . extendBy: [
${HOLDING_VARIABLES}
  !percentOfPort <- holding percentOfPort else: 0.0 ;
  !percentOfBenchmark <- (^my benchmark getHoldingIn: ^self) percentOfPort else: 0.0 ;
]`;
}

/** The account of that code, or else the first of its class. */
function accountOf(session: Session, code: string | undefined, className: 'Portfolio' | 'IndexAccount'): Instance {
  if (code !== undefined)
    return findNamed(session.builtInClass(className), code) ?? entityNamed(session, 'Account', code);
  const [first] = instancesOf(session.builtInClass(className));
  if (first) return first;
  const what = className === 'Portfolio' ? 'a portfolio' : 'a benchmark';
  throw new TickerlensError(
    'not-found',
    `This report needs ${what}. Load the feeds ${className}Master and HoldingsFeed first.`,
  );
}

function accountsOf(session: Session, universe: ReportUniverse): Instance[] {
  if (universe.kind !== 'holdings' && universe.kind !== 'benchmarked') return [];
  const account = accountOf(session, universe.account, 'Portfolio');
  return universe.kind === 'holdings' ? [account] : [account, accountOf(session, universe.benchmark, 'IndexAccount')];
}

/** Says whose holdings the rows are, and how old. Call it within `perform`. */
export function subjectOf(session: Session, universe: ReportUniverse, asOf: CalendarDate): string | undefined {
  const accounts = accountsOf(session, universe);
  if (accounts.length === 0) return undefined;
  const names = accounts.map((account) => textOf(session.send(account, 'name'))).join(' against ');
  const date = dateOf(session.asOf(asOf, () => session.send(accounts[0], 'holdingsDate')));
  return date && date !== asOf ? `${names}, as held on ${formatIsoDate(date)}` : names;
}
