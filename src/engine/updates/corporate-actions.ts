import { countedSecurities, counted } from '../../metastock/wording';
import type { UpdateResult } from '../../quotes/update/types';
import { hasActions } from '../../quotes/update/summary';
import type { Instance, Session } from '../../vision';
import { Persistence } from '../database/persistence';
import { VisionHost } from '../vision-host';
import type { Workspace } from '../workspace';

/**
 * Loads the splits and dividends of an update into the investment database, and says in a line what was done.
 * The database is saved, unless it held unsaved changes of the user's.
 */
export async function recordCorporateActions(workspace: Workspace, results: readonly UpdateResult[]): Promise<string> {
  const host = workspace.part(VisionHost);
  const persistence = workspace.part(Persistence);
  await host.session();
  const wasClean = !persistence.hasUnsavedChanges;
  const splits: string[] = [];
  const dividends: string[] = [];
  let securities = 0;
  await host.use({}, (session) =>
    session.perform({}, () => {
      for (const { portfolio, adjustment, securities: updates } of results) {
        for (const update of updates.filter(hasActions)) {
          const instance = host.securityAt(workspace.refOf(portfolio.findByFileNumber(update.fileNumber!)!)!)!;
          const code = String(session.send(instance, 'code'));
          markAdjusted(session, instance, adjustment !== 'none');
          for (const { date, ratio } of update.splits ?? []) splits.push([code, date, ratio].join('\t'));
          for (const { date, amount } of update.dividends ?? []) dividends.push([code, date, amount].join('\t'));
          securities++;
        }
      }
      loadFeed(session, 'SplitsFeed', 'id\tdate\trate', splits);
      loadFeed(session, 'DivFeed', 'id\tdate\trecordValue', dividends);
    }),
  );
  if (wasClean && persistence.hasUnsavedChanges)
    await persistence.save({ note: 'Splits and dividends from an update' });
  const what = `${counted(splits.length, 'split')} and ${counted(dividends.length, 'dividend')} of ${countedSecurities(securities)}`;
  return `The investment database now has ${what} from this update.${wasClean ? '' : ' Save it to keep them.'}`;
}

function markAdjusted(session: Session, security: Instance, isAdjusted: boolean): void {
  session.send(
    session.send(session.compile('[ | security, flag | security :pricesAreAdjusted <- flag ]'), 'value'),
    'valueWith:and:',
    security,
    isAdjusted,
  );
}

function loadFeed(session: Session, feed: string, header: string, rows: readonly string[]): void {
  if (rows.length > 0) session.send(session.evaluate(feed), 'updateFromString:', [header, ...rows].join('\n'));
}
