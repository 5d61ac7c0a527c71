import {
  addAlias,
  codeOf,
  defineProperty,
  deleteAlias,
  type Instance,
  type Property,
  textOf,
  type VClass,
} from '../../../vision';
import { crossReferenceNamed } from '../../classes/entities';
import { addSecurityAlias, deleteSecurityAlias } from '../../classes/identifiers';
import type { Model } from '../../model/model';
import { realInstance, stringOf } from '../../model/values';
import type { Load, Processor } from '../load';
import { required, textField } from '../read/fields';
import { ID_FIELD } from '../uploads';

function name(model: Model, entity: Instance, alias: string): void {
  if (entity.cls.inheritsFrom(model.Security.cls)) addSecurityAlias(model, entity, alias);
  else addAlias(entity, alias);
}

function unname(model: Model, entity: Instance, alias: string): void {
  if (alias === codeOf(entity)) return;
  if (entity.cls.inheritsFrom(model.Security.cls)) deleteSecurityAlias(model, entity, alias);
  else deleteAlias(entity, alias);
}

export const aliases: Processor = {
  layout(feed) {
    feed.class('baseClass');
    const fields = [
      { ...textField('alias1'), description: 'A name that the entity has.' },
      { ...textField('alias2'), description: 'A new name. Any number more may follow.' },
    ];
    return { matching: 'rest', fields };
  },
  initialize(load) {
    const cls = load.feed.class('baseClass');
    for (const row of load.openRows()) {
      const known = load.table.rest[row].find((alias) => realInstance(load.find(cls, alias)));
      load.targets[row] = load.find(cls, known) ?? load.reject(row, `No ${cls.name} has any of these names`);
    }
  },
  update(load) {
    load.forEachTarget((entity, row) => {
      for (const alias of load.table.rest[row]) name(load.model, entity, alias);
    });
  },
};

function symbolPropertyOf({ session, IdSource }: Model, cls: VClass, source: Instance): Property {
  const propertyName = textOf(IdSource.xrefProperty.get(source)) || (codeOf(source) ?? '');
  const known = cls.lookup(propertyName);
  return known?.kind === 'fixed'
    ? (known as Property)
    : defineProperty(session, cls, propertyName, false, `Its id at ${codeOf(source)}.`);
}

function crossReference(load: Load, entity: Instance, source: Instance, symbol: string | undefined): void {
  const { model } = load;
  const { xrefName, primaryFlag, retainOldFlag } = model.IdSource;
  const cls = load.feed.class('baseClass');
  const bySymbol = crossReferenceNamed(model, cls, textOf(xrefName.get(source)) || (codeOf(source) ?? ''));
  const property = symbolPropertyOf(model, cls, source);
  const isPrimary = primaryFlag.get(source) === true;
  const old = textOf(property.get(entity));
  if (old !== undefined && old !== symbol && (retainOldFlag.get(source) !== true || symbol === undefined)) {
    if (bySymbol.get(old) === entity) bySymbol.delete(old);
    if (isPrimary) unname(model, entity, old);
  }
  const holder = symbol === undefined ? undefined : realInstance(bySymbol.get(symbol));
  if (holder && textOf(property.get(holder)) === symbol) property.set(holder, undefined);
  property.set(entity, stringOf(symbol));
  if (symbol === undefined) return;
  bySymbol.set(symbol, entity);
  if (isPrimary) name(model, entity, symbol);
}

export const crossReferences: Processor = {
  layout(feed) {
    feed.class('baseClass');
    const fields = [
      { ...ID_FIELD, synonyms: ['entityId', 'entity'] },
      required({ ...textField('sourceId', 'source'), description: 'The code of an IdSource.' }),
      required({ ...textField('symbol'), description: "The entity's id at that source." }),
    ];
    return { matching: 'heading', fields };
  },
  initialize(load) {
    load.findTargets(load.feed.class('baseClass'));
    const seen = new Set<string>();
    load.forEachTarget((entity, row) => {
      const source = (load.records[row] = load.require(load.model.IdSource.cls, 'sourceId', row));
      if (!source) return;
      const symbol = load.text('symbol', row);
      const claims = [`${source.born} entity ${entity.born}`, ...(symbol ? [`${source.born} symbol ${symbol}`] : [])];
      if (claims.some((claim) => seen.has(claim)))
        load.reject(row, 'An earlier row has this source with the same entity or symbol');
      else for (const claim of claims) seen.add(claim);
    });
  },
  update(load) {
    load.forEachTarget((entity, row) => crossReference(load, entity, load.records[row]!, load.text('symbol', row)));
  },
  recordOf: (load, row) => load.targets[row],
};
