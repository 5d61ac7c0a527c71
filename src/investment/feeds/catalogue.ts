import { TickerlensError } from '../../common/errors';
import { nearestName } from '../../common/nearest-name';
import { headerKey } from '../../tables/read/table';
import type { Session } from '../../vision';
import { modelOf } from '../model/model';
import { FEED_KINDS, type FeedKind, FEEDS } from './definitions';
import { Feed, feedNamed } from './feed';
import { processorOf } from './processors';
import { type FeedLayout, matchHeader, missingFields } from './read/fields';
import { readOptions } from './read/options';
import { readOutline } from './read/outline';
import { sourceOfFile } from './read/source';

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

/** What people call the files of a feed, besides its own name without Master or Feed. */
const FILE_WORDS: Readonly<Record<string, readonly string[]>> = {
  CurrencyMaster: ['currencies'],
  CountryMaster: ['countries'],
  IndustryMaster: ['industries'],
  CompanyMaster: ['companies'],
  SecurityMaster: ['securities'],
  SecurityTypeMaster: ['sectype'],
  PortfolioMaster: ['account', 'fund'],
  IndexAccountMaster: ['index', 'indices', 'benchmark'],
  SecurityAliases: ['alias'],
  ExchangeRateFeed: ['fx', 'rates'],
  SplitsFeed: ['split'],
  PriceFeed: ['quote'],
  HoldingsFeed: ['holding', 'position'],
  FundamentalA: ['annual'],
  FundamentalQ: ['quarter'],
  FundamentalM: ['month'],
};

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
function loadableFeeds(session: Session): { feed: Feed; layout: FeedLayout }[] {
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
      form,
      isRequired,
      description,
    })),
  }));
}

/** How much of the file's name speaks of the feed, from 0 to 1. */
function nameScore(feedName: string, fileName: string): number {
  const stem = headerKey(fileName.replace(/^.*[/\\]/, '').replace(/\..*/, '')).replace(/\d/g, '');
  const words = [feedName, feedName.replace(/(?:Master|Feed)$/, ''), ...(FILE_WORDS[feedName] ?? [])].map(headerKey);
  const longest = Math.max(0, ...words.map((word) => (stem.includes(word) ? word.length : 0)));
  return longest === 0 ? 0 : 0.5 + longest / stem.length / 2;
}

/** How well the header fits, from 0 to 1; undefined if the feed cannot load it. */
function headerScore(header: readonly string[], layout: FeedLayout): number | undefined {
  const headings = header.filter((heading) => heading !== '');
  const byHeading = { fields: layout.fields, matching: 'heading' } as const;
  if (layout.matching === 'heading' && missingFields(header, layout).length > 0) return undefined;
  const matched = matchHeader(header, byHeading).filter((field) => field !== undefined);
  const exact = matched.filter(({ name }) => headings.some((heading) => headerKey(heading) === headerKey(name)));
  return (matched.length + exact.length / 10) / (1.1 * Math.max(1, headings.length));
}

export interface FeedSuggestion {
  /** The likeliest first; empty if no feed fits. */
  readonly feeds: readonly string[];
  /** Whether the first stands clear of the others. */
  readonly isSure: boolean;
}

/** Which feeds could load a file, judged by its name and its header. */
export function suggestFeeds(
  session: Session,
  fileName: string,
  bytes: Uint8Array,
  configuration = '',
): FeedSuggestion {
  const options = readOptions(configuration, []);
  const source = sourceOfFile(bytes, options, []);
  const scored = loadableFeeds(session)
    .map(({ feed, layout }) => {
      const fit = headerScore(readOutline(source, options, layout).header, layout);
      return { name: feed.name, score: fit === undefined ? 0 : fit + nameScore(feed.name, fileName) / 2 };
    })
    .filter(({ score }) => score > 0.3)
    .sort((a, b) => b.score - a.score);
  const isSure = scored.length === 1 || (scored.length > 1 && scored[0].score - scored[1].score > 0.05);
  return { feeds: scored.map(({ name }) => name), isSure };
}
