import { TickerlensError } from '../../common/errors';
import { codeOf, instancesOf, type Session } from '../../vision';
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
      return holdingsSource(accountCode(session, universe.account, 'Portfolio'));
    case 'benchmarked':
      return benchmarkedSource(
        accountCode(session, universe.account, 'Portfolio'),
        accountCode(session, universe.benchmark, 'IndexAccount'),
      );
    case 'expression':
      return universe.expression;
  }
}

function foldersSource([first, ...others]: readonly string[]): string {
  const listIn = (code: string): string => `(${named('Universe', code)}) list toList`;
  return listIn(first) + others.map((code) => ` append: ${listIn(code)}`).join(' .');
}

function holdingsSource(account: string): string {
  return `!account <- ${named('Account', account)} ;
account holdings send: [ security ] . extendBy: [
${HOLDING_VARIABLES}
  !percentOfPort <- holding percentOfPort ;
]`;
}

function benchmarkedSource(account: string, benchmark: string): string {
  return `!account <- ${named('Account', account)} ;
!benchmark <- ${named('Account', benchmark)} ;
(account holdings send: [ security ]) union: (benchmark holdings send: [ security ]) . extendBy: [
${HOLDING_VARIABLES}
  !percentOfPort <- holding percentOfPort else: 0.0 ;
  !percentOfBenchmark <- (^my benchmark getHoldingIn: ^self) percentOfPort else: 0.0 ;
]`;
}

function accountCode(session: Session, code: string | undefined, className: 'Portfolio' | 'IndexAccount'): string {
  if (code !== undefined) return entityNamed(session, 'Account', code) && code;
  const [first] = instancesOf(session.builtInClass(className));
  if (first) return codeOf(first) ?? '';
  const feed = `${className}Master`;
  const what = className === 'Portfolio' ? 'a portfolio' : 'a benchmark';
  throw new TickerlensError('not-found', `This report needs ${what}. Load the feeds ${feed} and HoldingsFeed first.`);
}
