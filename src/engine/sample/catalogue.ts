/** Everything named here is invented. Codes differ from those in common use, so that they meet none of a user's own. */

export interface SampleSector {
  readonly code: string;
  readonly name: string;
  /** How strongly its companies follow the market. */
  readonly beta: number;
  /** A company's own daily volatility. */
  readonly volatility: number;
  readonly dividendYield: number;
  readonly priceToEarnings: number;
  /** The companies of each industry, by symbol. */
  readonly industries: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

export const SECTORS: readonly SampleSector[] = [
  {
    code: 'X-TEC',
    name: 'Technology',
    beta: 1.25,
    volatility: 0.016,
    dividendYield: 0,
    priceToEarnings: 29,
    industries: {
      Software: {
        ALDR: 'Alderwick Software',
        BYTL: 'Bytelark Systems',
        NIMQ: 'Nimquist Cloud',
        QUIL: 'Quillfern Data',
        VELM: 'Velmora Networks',
      },
      Semiconductors: {
        CORQ: 'Corquill Microchips',
        LUMV: 'Lumivane Optics',
        SILW: 'Silwater Devices',
        ZEPH: 'Zephrana Circuits',
      },
    },
  },
  {
    code: 'X-HEA',
    name: 'Health Care',
    beta: 0.8,
    volatility: 0.014,
    dividendYield: 0.014,
    priceToEarnings: 22,
    industries: {
      Medicines: {
        AVNL: 'Avenlea Pharma',
        GENW: 'Genwillow Biotech',
        MERV: 'Mervane Remedies',
        TISN: 'Tisane Laboratories',
      },
      'Medical Devices': { CLRP: 'Clearpulse Medical', ORTV: 'Orthavale Implants', WELB: 'Wellbrook Clinics' },
    },
  },
  {
    code: 'X-FIN',
    name: 'Financials',
    beta: 1.1,
    volatility: 0.01,
    dividendYield: 0.031,
    priceToEarnings: 12,
    industries: {
      Banks: {
        BRAM: 'Bramblegate Bank',
        HOLW: 'Hollowmere Savings',
        KEST: 'Kestrelton Trust',
        PENW: 'Pennywhistle Credit',
        THRN: 'Thornbury Vale Bancorp',
      },
      Insurance: { ANCW: 'Anchorwell Insurance', SAFH: 'Safehollow Life', UMBL: 'Umbrelle Reinsurance' },
    },
  },
  {
    code: 'X-CON',
    name: 'Consumer',
    beta: 0.85,
    volatility: 0.011,
    dividendYield: 0.022,
    priceToEarnings: 19,
    industries: {
      'Food and Drink': {
        BARL: 'Barleymoor Brewing',
        FIGT: 'Figtree Lane Foods',
        HONY: 'Honeycroft Bakeries',
        OATM: 'Oatmarsh Dairies',
        TEAL: 'Tealeaf Harbor Drinks',
      },
      Retail: {
        CRTW: 'Cartwheel Corner Stores',
        MARG: 'Marigold Row Outfitters',
        PLUM: 'Plumtide Home Goods',
        TOYB: 'Toybarrow Emporium',
      },
    },
  },
  {
    code: 'X-IND',
    name: 'Industrials',
    beta: 1.05,
    volatility: 0.011,
    dividendYield: 0.018,
    priceToEarnings: 18,
    industries: {
      Machinery: {
        COGW: 'Cogwright Machines',
        IRNV: 'Ironvetch Tools',
        RIVT: 'Rivetmoor Robotics',
        TURB: 'Turbellow Engines',
      },
      Transport: {
        ALBT: 'Albatrine Airways',
        FERY: 'Ferrowby Shipping',
        RLHW: 'Railhollow Freight',
        WAYF: 'Wayfen Couriers',
      },
    },
  },
  {
    code: 'X-ENE',
    name: 'Energy',
    beta: 1,
    volatility: 0.016,
    dividendYield: 0.036,
    priceToEarnings: 11,
    industries: {
      'Oil and Gas': {
        DRLM: 'Drillmere Petroleum',
        FLNT: 'Flintcombe Gas',
        PIPW: 'Pipewick Midstream',
        TARN: 'Tarnfell Refining',
      },
      Renewables: { GALE: 'Galecrest Wind', SOLQ: 'Solquarry Panels', TIDL: 'Tidelorn Power' },
    },
  },
  {
    code: 'X-MAT',
    name: 'Materials',
    beta: 1.1,
    volatility: 0.015,
    dividendYield: 0.024,
    priceToEarnings: 14,
    industries: {
      Mining: {
        COPL: 'Copperlode Ridge Mines',
        GLDF: 'Gildfell Gold',
        NICK: 'Nickelbeck Metals',
        SLAT: 'Slatewick Quarries',
      },
      Chemicals: { DYEW: 'Dyewater Coatings', POLM: 'Polymarrow Plastics', SLTG: 'Saltglass Chemicals' },
    },
  },
  {
    code: 'X-UTI',
    name: 'Utilities',
    beta: 0.5,
    volatility: 0.008,
    dividendYield: 0.039,
    priceToEarnings: 16,
    industries: {
      Electricity: { AMPR: 'Amperby Electric', LANT: 'Lanternside Grid', VOLH: 'Volthaven Energy' },
      Water: { BROK: 'Brookmantle Water', WEIR: 'Weirstone Utilities' },
    },
  },
];

export interface SampleCountry {
  readonly code: string;
  readonly name: string;
  readonly currency: string;
  readonly currencyName: string;
  /** Units of its currency to the dollar, at the start. */
  readonly rate: number;
  readonly symbols: readonly string[];
}

/** All other companies are in the United States and priced in dollars. */
export const FOREIGN_COUNTRIES: readonly SampleCountry[] = [
  {
    code: 'XN',
    name: 'Norvale',
    currency: 'XNC',
    currencyName: 'Norvale Crown',
    rate: 1.6,
    symbols: ['FERY', 'GALE', 'KEST', 'NICK', 'OATM'],
  },
  {
    code: 'XS',
    name: 'Solmara',
    currency: 'XSF',
    currencyName: 'Solmara Florin',
    rate: 0.85,
    symbols: ['LUMV', 'MARG', 'TISN', 'UMBL'],
  },
];

/** What sets a company's history apart, so that every kind of screen has something to find. */
export interface Story {
  readonly listed?: number;
  readonly delisted?: number;
  /** Added to each daily return of the last weeks. */
  readonly finalDrift?: number;
  /** The return of the last day, which also trades several times the usual volume. */
  readonly finalNews?: number;
}

export const STORIES: Readonly<Record<string, Story | undefined>> = {
  NIMQ: { listed: 20190514, finalDrift: 0.012 },
  GENW: { listed: 20200917, finalNews: 0.14 },
  RIVT: { listed: 20210623 },
  SOLQ: { listed: 20230309, finalDrift: -0.016 },
  TOYB: { delisted: 20200828, finalDrift: -0.04 },
  DRLM: { delisted: 20220415, finalNews: 0.21 },
  PENW: { delisted: 20250613, finalDrift: -0.025 },
  ALDR: { finalDrift: 0.011 },
  GLDF: { finalDrift: 0.014 },
  ALBT: { finalDrift: -0.013 },
  PLUM: { finalDrift: -0.011, finalNews: -0.09 },
  COGW: { finalNews: 0.06 },
};
