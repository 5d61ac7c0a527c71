import type { Period } from './read/options';

/** The settings that name a class. */
export type ClassSetting = 'baseClass' | 'entityClass' | 'groupClass' | 'memberClass' | 'updateClass';

export type TextSetting =
  'groupPath' | 'memberPath' | 'mode' | 'groupBridgePath' | 'memberBridgePath' | 'updatePath' | 'accessRule';

export interface FeedDefinition extends Partial<Record<ClassSetting | TextSetting, string>> {
  readonly parent: string;
  readonly description: string;
  readonly frequency?: Period;
}

/** The abstract feeds, from which all others descend. */
export const FEED_KINDS = {
  MasterFeed: 'Feeds that create entities and set their properties.',
  EntityExtenderFeed: 'Feeds that add data to existing entities, usually by date.',
  TransactionFeed: 'Feeds of records that join entities.',
  AliasFeed: 'Feeds that give entities more names.',
  XRefFeed: "Feeds of other sources' ids for entities.",
  MembershipFeed: 'Feeds that put entities into groups.',
  RangeGroupFeed: 'Feeds that define ranges of numbers and sort entities into them.',
  SchemaFeeds: 'Feeds that define classes, properties and feeds.',
} as const;

export type FeedKind = keyof typeof FEED_KINDS;

const master = (baseClass: string, description: string): FeedDefinition => ({
  parent: 'MasterFeed',
  baseClass,
  description,
});

function extender(
  baseClass: string,
  entityClass: string | undefined,
  description: string,
  frequency?: Period,
): FeedDefinition {
  return { parent: 'EntityExtenderFeed', baseClass, entityClass, description, frequency };
}

function membership(group: string, member: string, mode: 'Append' | 'Replace', description: string): FeedDefinition {
  const [[groupClass, groupPath], [memberClass, memberPath]] = [group.split(' '), member.split(' ')];
  return { parent: 'MembershipFeed', groupClass, groupPath, memberClass, memberPath, mode, description };
}

function ranges(baseClass: string, updatePath: string, accessRule: string, what: string): FeedDefinition {
  const description = `Ranges of ${what}, into which it sorts all securities.`;
  return { parent: 'RangeGroupFeed', baseClass, updateClass: 'Security', updatePath, accessRule, description };
}

const setup = (what: string): FeedDefinition => ({ parent: 'DataFeedSetup', description: `Defines ${what}.` });
const monthEnds = (count: number): Period => ({ count, unit: 'monthEnds' });
const within = (item: string, most: number): string =>
  `!value <- company funDataM ${item} ; (value >= 0 && value <= ${most}) ifTrue: [ value ] else: [ NA ]`;

/** In an order in which they can be loaded: each needs only what those before it make. */
export const FEEDS: Readonly<Record<string, FeedDefinition>> = {
  ClassSetup: { parent: 'SchemaFeeds', description: 'Defines classes.' },
  PropertySetup: { parent: 'SchemaFeeds', description: 'Defines properties, which feeds can then fill.' },
  MessageSetup: { parent: 'SchemaFeeds', description: 'Describes messages.' },
  DataFeedSetup: { parent: 'SchemaFeeds', description: 'Feeds that define feeds.' },
  MasterFeedSetup: setup('master feeds'),
  EntityExtenderFeedSetup: setup('feeds that add data to entities'),
  TransactionFeedSetup: setup('feeds whose steps you write yourself'),
  MembershipFeedSetup: setup('membership feeds'),
  AliasFeedSetup: setup('alias feeds'),
  XRefFeedSetup: setup('cross-reference feeds'),
  RangeGroupFeedSetup: setup('range feeds'),
  CurrencyMaster: master('Currency', 'Currencies.'),
  CountryMaster: master('Country', 'Countries.'),
  SectorMaster: master('Sector', 'Sectors.'),
  IndustryMaster: master('Industry', 'Industries, each with its sector.'),
  AnalystMaster: master('Analyst', 'Analysts.'),
  AssetCatMaster: master('AssetCategory', 'Asset categories.'),
  SecurityTypeMaster: master('SecurityType', 'Types of security.'),
  IdSourceMaster: master('IdSource', 'Sources of ids.'),
  CompanyMaster: master('Company', 'Companies, with their country and industry.'),
  SecurityMaster: master('Security', 'Securities, with their ids, company, type and currency.'),
  UniverseMaster: master('Universe', 'Universes.'),
  PortfolioMaster: master('Portfolio', 'Portfolios.'),
  AggAccountMaster: master('AggAccount', 'Accounts that add up portfolios.'),
  IndexAccountMaster: master('IndexAccount', 'Benchmark accounts.'),
  CompositeAccountMaster: master('CompositeAccount', 'Accounts that blend others.'),
  DataItemFeed: master('DataItem', 'Named expressions.'),
  DataAccessPathFeed: master('DataAccessPath', 'Named ways from one class to another.'),
  SecurityAliases: { parent: 'AliasFeed', baseClass: 'Security', description: 'More names for securities.' },
  SecurityXRef: { parent: 'XRefFeed', baseClass: 'Security', description: "Other sources' ids for securities." },
  IndustryToSector: membership('Sector memberList', 'Industry sector', 'Append', 'The sector of each industry.'),
  CompanyToCountry: membership('Country memberList', 'Company country', 'Append', 'The country of each company.'),
  CompanyToIndustry: membership(
    'Industry memberList',
    'Company industry',
    'Append',
    'The industry of each company over time.',
  ),
  CompanyToAnalyst: membership(
    'Analyst memberList',
    'Company analyst',
    'Append',
    'The analyst of each company over time.',
  ),
  CompanySectors: {
    parent: 'DataFeed',
    description: 'The sector and industry of each company, by name. Missing ones are created.',
  },
  UniverseMembers: membership('Universe list', 'Entity', 'Replace', 'The complete list of a universe on each date.'),
  ExchangeRateFeed: extender('Currency', undefined, 'Exchange rates, in units for one US dollar.'),
  SplitsFeed: extender('Security', undefined, 'Splits, as new shares for each old one.'),
  PriceFeed: extender('PriceRecord', 'Security', 'Daily prices and volumes.', { count: 1, unit: 'businessDays' }),
  DivFeed: extender('DivRecord', 'Security', 'Cash dividends, by ex-date.'),
  FundamentalA: extender('FundamentalDataA', 'Company', 'Annual accounts.', monthEnds(12)),
  FundamentalQ: extender('FundamentalDataQ', 'Company', 'Quarterly accounts.', monthEnds(3)),
  FundamentalM: extender('FundamentalDataM', 'Company', 'Monthly market figures.', monthEnds(1)),
  AnalystEst: extender('AnalystEstimate', 'Company', "Analysts' estimates of earnings per share."),
  EconFeed: extender('EconomicData', 'Country', 'Economic series of countries.'),
  EstimateRecordFeed: { parent: 'EntityExtenderFeed', description: 'Feeds of estimates by period.' },
  HoldingsFeed: {
    parent: 'TransactionFeed',
    baseClass: 'Holding',
    description: 'What each portfolio or index holds on each date.',
  },
  PositionsFeed: {
    parent: 'HoldingsFeed',
    description: 'Symbols and quantities, as a broker lists them. The portfolio is created.',
  },
  IndexAccountBuilder: extender('IndexAccount', undefined, 'Builds the holdings of an index from a universe.'),
  PortfolioAggregates: membership(
    'AggAccount memberList',
    'Portfolio',
    'Replace',
    'The portfolios of an aggregate on each date.',
  ),
  CompositeAccountMembers: membership(
    'CompositeAccount componentList',
    'Account',
    'Replace',
    'The weighted parts of a composite on each date.',
  ),
  McapGroups: ranges(
    'MCapGroup',
    'marketCapGroup',
    '!value <- "USD" asCurrency evaluate: [ company funDataM marketCap ] ; (value > 0) ifTrue: [ value ] else: [ NA ]',
    'market capitalization in US dollars',
  ),
  PeGroups: ranges('PEGroup', 'peGroup', within('pe', 500), 'price to earnings'),
  PbGroups: ranges('PBGroup', 'pbGroup', within('priceToBook', 100), 'price to book value'),
  GlobalsFeed: { parent: 'DataFeed', description: 'Options for the next load of any feed.' },
};
