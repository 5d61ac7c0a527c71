import type { CalendarDate } from '../../calendar/date';
import { TickerlensError } from '../../common/errors';
import type { Job } from '../../common/job';
import { modelOf } from '../../investment';
import { elementsOf, pointsOf, realInstance } from '../../investment/model/values';
import type { ExtractCell } from '../../reports/extracts/request';
import {
  aliasesOf,
  codeOf,
  core,
  coreOf,
  EARLIEST_DATE,
  IndexedList,
  type Instance,
  instancesOf,
  type Session,
  TimeSeries,
  type Value,
  type VClass,
  VList,
} from '../../vision';
import { VisionHost } from '../vision-host';
import type { SecurityRef, Workspace } from '../workspace';
import { browsedCell, type Entry, Listing, type Ordering } from './listing';
import { HISTORY_OF, isEmpty, propertiesShown } from './properties';

/** Stands for an object that the page has been shown, until the database is opened again. */
export type ObjectId = number;

export interface ClassSummary {
  /** Its position among the classes, since a user's class may take the name of a built-in one. */
  readonly position: number;
  readonly name: string;
  readonly count: number;
}

/** The history or the members of one property of an object. */
export interface PropertyTopic {
  readonly owner: ObjectId;
  readonly property: string;
  readonly view: 'history' | 'members';
}

export interface ListingQuery extends Ordering {
  readonly topic: PropertyTopic | { readonly classPosition: number };
  /** Today, if left out. */
  readonly date?: number;
}

export interface ListingRow {
  readonly id?: ObjectId;
  readonly cells: ExtractCell[];
}

export interface ListingPage {
  readonly headings: string[];
  readonly total: number;
  readonly rows: ListingRow[];
}

export interface PropertySummary {
  readonly name: string;
  readonly description: string;
  readonly value: ExtractCell;
  /** The object that the value is, where that can be browsed. */
  readonly link?: ObjectId;
  readonly pointCount: number;
  readonly memberCount: number;
}

export interface ObjectSummary {
  readonly className: string;
  readonly title: string;
  readonly aliases: string[];
  readonly security?: SecurityRef;
  readonly properties: PropertySummary[];
}

const isList = (value: Value): boolean => core(value) instanceof VList || core(value) instanceof IndexedList;

function seriesOf(session: Session, object: Instance, property: string): TimeSeries | undefined {
  const name = [property, `_${property}`, HISTORY_OF.get(property) ?? ''].find(
    (name) => object.cls.lookup(name)?.kind === 'time-varying',
  );
  const stand = HISTORY_OF.get(property);
  if (name) return coreOf(session.site(name).intension(object, []), TimeSeries);
  return stand && object.cls.lookup(stand) ? coreOf(session.send(object, stand), TimeSeries) : undefined;
}

/** Newest first, without the empty point with which many series start. */
function historyOf(session: Session, object: Instance, property: string): Entry[] {
  return pointsOf(seriesOf(session, object, property))
    .filter(({ date, value }) => date !== EARLIEST_DATE || !isEmpty(value))
    .reverse();
}

/** Shows the objects of the database, and changes none. */
export class DataBrowser {
  readonly #host: VisionHost;
  #session: Session | undefined;
  #objects = new Map<ObjectId, Instance>();
  #ids = new Map<unknown, ObjectId>();
  #lastId = 0;
  /** The listings on screen, so that scrolling does not sort again. */
  readonly #listings = new Map<string, Listing>();

  constructor(workspace: Workspace) {
    this.#host = workspace.part(VisionHost);
    workspace.subscribe(() => this.#listings.clear());
  }

  /** Those that have instances of their own, by name. */
  async classes(): Promise<ClassSummary[]> {
    const session = await this.#host.session();
    const { DataFeed } = modelOf(session);
    const hasInstances = (cls: VClass): boolean => cls.instances.length > 0 || Boolean(cls.hostInstances?.().length);
    const isBrowsed = (cls: VClass): boolean =>
      !cls.isDictionary && !cls.inheritsFrom(DataFeed.cls) && hasInstances(cls);
    return session.classes
      .flatMap((cls, position) => (isBrowsed(cls) ? { position, name: cls.name, count: instancesOf(cls).length } : []))
      .sort((a, b) => a.name.localeCompare(b.name));
  }

  page(query: ListingQuery, start: number, end: number, job: Job): Promise<ListingPage> {
    return this.#read(query.date, job, (session) => {
      const key = JSON.stringify(query);
      const listing = this.#listings.get(key) ?? this.#list(session, query);
      this.#listings.delete(key);
      this.#listings.set(key, listing);
      for (const stale of [...this.#listings.keys()].slice(0, -2)) this.#listings.delete(stale);
      const rows = listing.entries
        .slice(start, end)
        .map((entry) => ({ id: this.#idOf(entry.value), cells: listing.cellsOf(entry) }));
      return { headings: listing.headings, total: listing.entries.length, rows };
    });
  }

  describe(id: ObjectId, date: number | undefined, job: Job): Promise<ObjectSummary> {
    return this.#read(date, job, (session) => {
      const object = this.#objectOf(id);
      const properties = propertiesShown(object.cls).map((name): PropertySummary => {
        const [value, history] = [session.send(object, name), historyOf(session, object, name)];
        return {
          name,
          description: object.cls.lookup(name)?.description ?? '',
          value: browsedCell(session, value),
          link: this.#idOf(value),
          pointCount: history.some(({ date }) => date !== EARLIEST_DATE) ? history.length : 0,
          memberCount: isList(value) ? elementsOf(value).length : 0,
        };
      });
      const aliases = aliasesOf(object).filter((alias) => alias !== codeOf(object));
      const title = String(browsedCell(session, object));
      return { className: object.cls.name, title, aliases, security: this.#host.refOf(object), properties };
    });
  }

  #list(session: Session, query: ListingQuery): Listing {
    const { topic } = query;
    const asEntries = (values: Value[]): Entry[] => values.map((value) => ({ value }));
    if ('classPosition' in topic) {
      const cls = session.classes.at(topic.classPosition);
      return new Listing(session, asEntries(cls ? instancesOf(cls) : []), query);
    }
    const owner = this.#objectOf(topic.owner);
    const entries =
      topic.view === 'history'
        ? historyOf(session, owner, topic.property)
        : asEntries(elementsOf(session.send(owner, topic.property)));
    return new Listing(session, entries, query, owner);
  }

  #read<Result>(date: number | undefined, job: Job, work: (session: Session) => Result): Promise<Result> {
    return this.#host.use(job, (session) => {
      if (session !== this.#session) [this.#session, this.#objects, this.#ids] = [session, new Map(), new Map()];
      return session.perform(
        { job, date: date as CalendarDate | undefined, readOnly: true, write: () => undefined },
        () => work(session),
      );
    });
  }

  #idOf(value: Value): ObjectId | undefined {
    const object = realInstance(value);
    if (!object) return undefined;
    const id = this.#ids.get(object.identity) ?? ++this.#lastId;
    this.#ids.set(object.identity, id);
    this.#objects.set(id, object);
    return id;
  }

  #objectOf(id: ObjectId): Instance {
    const object = this.#objects.get(id);
    if (!object)
      throw new TickerlensError('not-found', 'The database has been opened again. Choose the object in its list.');
    return object;
  }
}
