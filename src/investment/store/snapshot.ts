import type { Bytes } from '../../storage/directory';
import { Dictionary, type Instance, type Property, type TimeSeries, VClass } from '../../vision';
import { type Baseline, saveSnapshot, type Stored } from '../../vision/store';
import { holdsOwnData } from '../folders/own-data';
import { tiesOf } from '../folders/ties';
import { modelOf } from '../model/model';
import { PresetProperty } from '../model/preset-property';

function isBlank(property: Property, holder: Instance): boolean {
  if (!property.isTimeVarying) return false;
  if (property instanceof PresetProperty) return property.isUntouched(holder);
  return (property.get(holder) as TimeSeries).points.length === 0;
}

/** The securities and universes that an open folder gives again, and to which nothing has been added. */
function mereFolderEntities({ session, steps }: Baseline): Set<Stored> {
  const model = modelOf(session);
  const { folders, securities } = tiesOf(session);
  const brought = [...securities.keys()].filter((security) => model.Security._folderName.get(security) !== undefined);
  const entities = [...brought, ...Array.from(folders.values(), ({ universe }) => universe)];
  return new Set(entities.filter((entity) => !steps.has(entity) && !holdsOwnData(model, entity)));
}

const isRegister = (holder: object | undefined): boolean =>
  holder instanceof VClass || (holder instanceof Dictionary && holder.isNaming);

/** A snapshot without `isForeign` objects, and with a folder's entities only where something is known or said of them. */
export function takeSnapshot(baseline: Baseline, isForeign: (value: Stored) => boolean = () => false): Bytes {
  const spare = mereFolderEntities(baseline);
  for (;;) {
    const mentioned = new Set<Stored>();
    const leaveOut = (value: Stored, holder?: object): boolean => {
      if (typeof value !== 'object') return false;
      if (isForeign(value)) return true;
      if (!spare.has(value)) return false;
      if (!isRegister(holder)) mentioned.add(value);
      return true;
    };
    const snapshot = saveSnapshot(baseline, { leaveOut, isBlank });
    if (mentioned.size === 0) return snapshot;
    for (const entity of mentioned) spare.delete(entity);
  }
}
