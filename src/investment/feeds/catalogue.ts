import { TickerlensError } from '../../common/errors';
import { nearestName } from '../../common/nearest-name';
import type { Session } from '../../vision';
import { modelOf } from '../model/model';
import { FEED_KINDS, type FeedKind, FEEDS } from './definitions';
import { Feed, feedNamed } from './feed';
import { processorOf } from './processors';
import type { FeedLayout } from './read/fields';

export interface FeedColumn {
  readonly name: string;
  readonly form: 'text' | 'number' | 'date';
  readonly isRequired: boolean;
  readonly description: string;
}

export interface FeedInfo {
  readonly name: string;
  readonly kind: FeedKind | 'DataFeed';
  readonly description: string;
  /** Whether the header is ignored, and columns count by their position. */
  readonly isPositional: boolean;
  readonly columns: readonly FeedColumn[];
}

export function requireFeed(session: Session, name: string): Feed {
  const feed = feedNamed(modelOf(session), name);
  if (feed) return feed;
  const nearest = nearestName(
    name,
    feedCatalogue(session).map((info) => info.name),
  );
  throw new TickerlensError('not-found', `There is no feed ${name}.${nearest ? ` Did you mean ${nearest}?` : ''}`);
}

/** Every feed that can be loaded, each after those that it may need. A program's own come after the pre-defined ones of their kind. */
export function loadableFeeds(session: Session): { feed: Feed; layout: FeedLayout }[] {
  const model = modelOf(session);
  const names = Object.keys(FEEDS);
  const rankOf = ({ cls, lineage }: Feed): number => {
    const base = lineage.find(({ isBuiltIn }) => isBuiltIn)?.name ?? '';
    const kin = names.includes(base) ? names.indexOf(base) : names.findLastIndex((name) => FEEDS[name].parent === base);
    return (kin < 0 ? names.length : kin) + (cls.isBuiltIn ? 0 : 0.5);
  };
  const feeds = model.DataFeed.cls.family().filter((cls) => !(cls.isBuiltIn && cls.name in FEED_KINDS));
  return feeds
    .map((cls) => new Feed(model, cls))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .flatMap((feed) => {
      try {
        return { feed, layout: processorOf(feed).layout(feed) };
      } catch (error) {
        if (error instanceof TickerlensError) return [];
        throw error;
      }
    });
}

/** The feeds, in an order in which files can be loaded. */
export function feedCatalogue(session: Session): FeedInfo[] {
  return loadableFeeds(session).map(({ feed, layout }) => ({
    name: feed.name,
    kind: (Object.keys(FEED_KINDS) as FeedKind[]).find((kind) => feed.isA(kind)) ?? 'DataFeed',
    description: feed.cls.description,
    isPositional: layout.matching === 'position' || layout.matching === 'rest',
    columns: layout.fields.map(({ name, form, isRequired = false, description = '' }) => ({
      name,
      form: form === 'numeral' ? 'number' : form,
      isRequired,
      description,
    })),
  }));
}
