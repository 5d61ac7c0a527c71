import {
  addAlias,
  createInstance,
  EARLIEST_DATE,
  type Instance,
  type LibraryPart,
  Slot,
  type VClass,
  VString,
} from '../../vision';
import { type Model, modelOf } from '../model/model';

const REPLACED_BY_EURO = {
  ATS: 'Austrian Schilling',
  BEF: 'Belgian Franc',
  DEM: 'German Mark',
  ESP: 'Spanish Peseta',
  FIM: 'Finnish Markka',
  FRF: 'French Franc',
  GRD: 'Greek Drachma',
  IEP: 'Irish Pound',
  ITL: 'Italian Lira',
  LUF: 'Luxembourg Franc',
  NLG: 'Dutch Guilder',
  PTE: 'Portuguese Escudo',
};

const ID_SOURCES = ['Internal', 'CUSIP', 'SEDOL', 'TICKERUS', 'RIC', 'ISIN', 'VALOR'];

function make(model: Model, cls: VClass, code: string, name = code, ...aliases: string[]): Instance {
  const entity = createInstance(model.session, cls, new VString(code));
  entity.write(Slot.name, new VString(name));
  // The same on every day, so that a saved database never differs from a new one in them.
  model.Entity.creationDate.set(entity, model.session.builtInClass('Date').defaultInstance);
  for (const alias of aliases) addAlias(entity, alias);
  return entity;
}

export const installInstances: LibraryPart = (session) => {
  const model = modelOf(session);
  const { baseCurrency } = model.Object;
  const dollar = make(model, model.Currency.cls, 'USD', 'US Dollar', 'US', 'USA');
  const canadian = make(model, model.Currency.cls, 'CAD', 'Canadian Dollar', 'CAN');
  model.Currency.usExchange.series(dollar).put(EARLIEST_DATE, 1);
  make(model, model.Currency.cls, 'EUR', 'Euro');
  make(model, model.Currency.cls, 'LEGACY', 'Legacy Currency');
  for (const [code, name] of Object.entries(REPLACED_BY_EURO)) make(model, model.Currency.cls, code, name);
  for (const { defaultInstance } of model.Account.cls.family()) baseCurrency.set(defaultInstance as Instance, dollar);

  baseCurrency.set(make(model, model.Country.cls, 'US', 'United States'), dollar);
  baseCurrency.set(make(model, model.Country.cls, 'CA', 'Canada'), canadian);
  const [, , cashCategory] = ['Equity', 'Fixed', 'Cash', 'Other'].map((name) =>
    make(model, model.AssetCategory.cls, name.toUpperCase(), name),
  );
  const cashType = make(model, model.SecurityType.cls, 'Cash');
  model.SecurityType.assetCategory.set(cashType, cashCategory);
  const cash = make(model, model.Security.cls, 'CashUS', 'US Cash');
  baseCurrency.set(cash, dollar);
  model.Security.type.set(cash, cashType);
  for (const code of ID_SOURCES) make(model, model.IdSource.cls, code);
};
