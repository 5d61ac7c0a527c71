import type { Security } from '../../metastock/security';
import {
  addAlias,
  aliasesOf,
  codeOf,
  createInstance,
  deleteAlias,
  EARLIEST_DATE,
  Instance,
  instancesOf,
  lasting,
  type Session,
  Slot,
  textOf,
  type VClass,
  VString,
} from '../../vision';
import { addSecurityAlias, setCompany } from '../classes/identifiers';
import { type Model, modelOf } from '../model/model';
import { findNamed, indexedListOf, realInstance } from '../model/values';
import { holdsOwnData } from './own-data';
import { type FolderTie, type OpenFolder, type SecurityTie, type Ties, tiesOf } from './ties';

/** Makes the session's securities and universes follow `folders`. It is cheap when no roster has changed. */
export function tieFolders(session: Session, folders: readonly OpenFolder[]): void {
  const ties = tiesOf(session);
  ties.reader.forgetWanted();
  const isCurrent = ({ id, portfolio }: OpenFolder): boolean => ties.folders.get(id)?.roster === portfolio.securities;
  if (ties.hasStarted && folders.length === ties.folders.size && folders.every(isCurrent)) return;
  ties.hasStarted = true;

  // Following a folder is no change to the database.
  const { changeCount } = session;
  const model = modelOf(session);
  session.perform({}, () => {
    untieLeavers(model, ties, folders);
    releaseNumbered(model, ties);
    for (const folder of folders) if (!isCurrent(folder)) tieFolder(model, ties, folder);
    retireUntied(model, ties);
  });
  session.changeCount = changeCount;
}

function untieLeavers(model: Model, ties: Ties, folders: readonly OpenFolder[]): void {
  for (const tie of ties.folders.values()) {
    const open = folders.find(({ id, portfolio }) => id === tie.id && portfolio === tie.portfolio);
    const staying = new Set(open?.portfolio.securities);
    tie.roster.forEach((security, position) => {
      if (staying.has(security)) return;
      ties.securities.delete(tie.securities[position]);
      ties.instances.delete(security);
    });
    if (open) continue;
    ties.folders.delete(tie.id);
    model.Universe.list.set(tie.universe, undefined);
  }
}

/** A security that was numbered because another had its symbol is tied afresh once that one has gone. */
function releaseNumbered(model: Model, ties: Ties): void {
  for (const [instance, { folder, security, symbol }] of ties.securities) {
    const holder = exactlyNamed(model.Security.cls, symbolOf(security));
    if (symbol !== security.symbol || (holder && ties.securities.has(holder)) || holdsOwnData(model, instance))
      continue;
    ties.securities.delete(instance);
    ties.instances.delete(security);
    folder.roster = [];
  }
}

function tieFolder(model: Model, ties: Ties, open: OpenFolder): void {
  const folder = ties.folders.get(open.id) ?? {
    ...open,
    universe: universeFor(model, ties, open),
    roster: [],
    securities: [],
  };
  ties.folders.set(open.id, folder);
  folder.roster = open.portfolio.securities;
  const known = folder.roster.filter((security) => ties.instances.has(security));
  for (const security of known) followRename(model, ties, ties.instances.get(security)!);
  // Where a symbol repeats, the daily history has the first claim to it.
  const newcomers = folder.roster.filter((security) => !ties.instances.has(security));
  newcomers.sort((a, b) => Number(a.period !== 'D') - Number(b.period !== 'D'));
  for (const security of newcomers) tieSecurity(model, ties, folder, security);
  folder.securities = folder.roster.map((security) => ties.instances.get(security)!);
  model.Universe.list.series(folder.universe).put(EARLIEST_DATE, lasting(indexedListOf(folder.securities)));
}

/** `base`, or else the first of `base_2`, `base_3` and so on that `isFree`. */
function freeName(base: string, isFree: (name: string) => boolean): string {
  let name = base;
  for (let count = 2; !isFree(name); count++) name = `${base}_${count}`;
  return name;
}

const exactlyNamed = (cls: VClass, name: string): Instance | undefined => cls.named?.get(name) as Instance | undefined;
const dormantKey = (cls: VClass, code: string): string => `${cls.name} ${code}`;

/** The entity of that code that left with its folder, or a new one. */
function enter(model: Model, ties: Ties, cls: VClass, code: string): Instance {
  const dormant = ties.dormant.get(dormantKey(cls, code));
  if (!dormant) return createInstance(model.session, cls, new VString(code));
  ties.dormant.delete(dormantKey(cls, code));
  cls.instances.push(dormant);
  addAlias(dormant, code);
  return dormant;
}

function universeFor(model: Model, ties: Ties, { portfolio }: OpenFolder): Instance {
  const { cls, entityType, _isFolder } = model.Universe;
  const taken = new Set([...ties.folders.values()].map(({ universe }) => universe));
  const code = freeName(portfolio.name || 'Folder', (name) => {
    const holder = exactlyNamed(cls, name);
    return !holder || (_isFolder.get(holder) === true && !taken.has(holder));
  });
  const universe = exactlyNamed(cls, code) ?? enter(model, ties, cls, code);
  _isFolder.set(universe, true);
  entityType.set(universe, model.Security.none);
  return universe;
}

const symbolOf = ({ symbol, fileNumber }: Security): string => symbol || `F${fileNumber}`;

function codeFor(model: Model, ties: Ties, security: Security, own?: Instance): string {
  return freeName(symbolOf(security), (name) => {
    const holder = exactlyNamed(model.Security.cls, name);
    if (!holder || holder === own) return true;
    return !own && holder !== model.Security.none && !ties.securities.has(holder);
  });
}

function tieSecurity(model: Model, ties: Ties, folder: FolderTie, security: Security): void {
  const { cls, ticker, _folderName, pricesAreAdjusted } = model.Security;
  const code = codeFor(model, ties, security);
  const saved = exactlyNamed(cls, code);
  const instance = saved ?? enter(model, ties, cls, code);
  const isAdjusted = (): boolean =>
    (pricesAreAdjusted.get(instance) ?? model.Universe.pricesAreAdjusted.get(folder.universe)) !== false;
  const tie: SecurityTie = { folder, security, isAdjusted, symbol: security.symbol };
  ties.securities.set(instance, tie);
  ties.instances.set(security, instance);
  if (!saved) {
    ticker.set(instance, new VString(security.symbol));
    _folderName.set(instance, instance.slots[Slot.name]);
  }
  followName(model, instance, security);
  const company = realInstance(findNamed(model.Company.cls, code));
  const isUnlinked = company && !realInstance(model.Company.primarySecurity.get(company));
  if (isUnlinked && !realInstance(model.Security.company.get(instance))) setCompany(model, instance, company);
}

/** The folder's name holds until a feed or a program gives the security another. */
function followName(model: Model, instance: Instance, security: Security): void {
  const { _folderName } = model.Security;
  const name = textOf(instance.slots[Slot.name]);
  const given = textOf(_folderName.get(instance));
  if (name !== given && name !== codeOf(instance)) return;
  const fresh = new VString(security.name || symbolOf(security));
  instance.write(Slot.name, fresh);
  if (given !== undefined) _folderName.set(instance, fresh);
}

/** A renamed security stays the same object, with all its data. Its old symbol goes on finding it if anything was attached. */
function followRename(model: Model, ties: Ties, instance: Instance): void {
  const tie = ties.securities.get(instance)!;
  followName(model, instance, tie.security);
  if (tie.symbol === tie.security.symbol) return;
  const { cls, ticker, _folderName } = model.Security;
  const oldCode = instance.slots[Slot.code];
  const keepsOldName = holdsOwnData(model, instance);
  const code = new VString(codeFor(model, ties, tie.security, instance));
  tie.symbol = tie.security.symbol;
  ticker.set(instance, new VString(tie.symbol));
  if (_folderName.get(instance) !== undefined) {
    for (const slot of [Slot.code, Slot.shortName, Slot.sortCode]) {
      if (textOf(instance.slots[slot]) === textOf(oldCode)) instance.write(slot, code);
    }
    const old = textOf(oldCode) ?? '';
    if (!keepsOldName) deleteAlias(instance, old);
    else if (exactlyNamed(cls, old) === instance) addAlias(instance, old);
  }
  addSecurityAlias(model, instance, code.text);
}

/** What a folder brought leaves with it, unless the database now holds something about it. */
function retireUntied(model: Model, ties: Ties): void {
  const universes = new Set([...ties.folders.values()].map(({ universe }) => universe));
  const closed = instancesOf(model.Universe.cls).filter(
    (universe) => model.Universe._isFolder.get(universe) === true && !universes.has(universe),
  );
  for (const universe of closed) model.Universe.list.set(universe, undefined);
  const untied = model.Security.cls.instances.filter(
    (security) => model.Security._folderName.get(security) !== undefined && !ties.securities.has(security),
  );
  const leavers = new Set([...closed, ...untied].filter((entity) => !holdsOwnData(model, entity)));
  for (const entity of leavers) {
    for (const alias of aliasesOf(entity)) deleteAlias(entity, alias);
    ties.dormant.set(dormantKey(entity.cls, codeOf(entity) ?? ''), entity);
  }
  for (const { cls } of [model.Security, model.Universe]) {
    cls.instances = cls.instances.filter((entity) => !leavers.has(entity));
  }
}
