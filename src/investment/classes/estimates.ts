import { shiftDate } from '../../calendar/offsets';
import {
  coreOf,
  dateOf,
  DateOffset,
  double,
  EARLIEST_DATE,
  Instance,
  type LibraryPart,
  TimeSeries,
  type Value,
  type VClass,
} from '../../vision';
import type { Model } from '../model/model';
import { queries } from '../model/tables';
import { amountOf, pointsOf, realInstance } from '../model/values';

/** The observation `back` places before the last. */
function observationOf(model: Model, bridge: Instance, back: number): Value {
  const { observation } = model.EstimateBridge;
  const records = pointsOf(observation.stored(bridge)).filter(({ value }) => realInstance(value));
  return records.at(-1 - back)?.value ?? observation.series(bridge).points.valueAt(0);
}

/** Gives a bridge the default record of its own class as its only observation, and as its actual. */
export function emptyBridge({ EstimateBridge }: Model, bridge: Instance, recordClass: VClass): void {
  EstimateBridge.observation.series(bridge).put(EARLIEST_DATE, recordClass.defaultInstance);
  EstimateBridge.actualRecord.set(bridge, recordClass.defaultInstance);
}

function neighbourOf(model: Model, bridge: Instance, step: 1 | -1): Value {
  const { _periods, _frequency, periodEndDate } = model.EstimateBridge;
  const none = bridge.cls.defaultInstance as Instance;
  const [period, end] = [coreOf(_frequency.get(none), DateOffset), dateOf(periodEndDate.get(bridge))];
  const date = period && end && shiftDate(end, step * period.count, period.unit);
  return (date && coreOf(_periods.get(bridge), TimeSeries)?.asOf(date)) ?? none;
}

function ofActual(model: Model, bridge: Instance, selector: string): Value {
  const record = realInstance(model.EstimateBridge.actualRecord.get(bridge));
  return record && model.session.send(record, selector);
}

function surpriseOf(model: Model, bridge: Instance): { actual: number; expected: number } {
  const last = coreOf(observationOf(model, bridge, 0), Instance);
  return {
    actual: amountOf(ofActual(model, bridge, 'estimate')),
    expected: amountOf(last && model.session.send(last, 'estimate')),
  };
}

export const estimateMessages: LibraryPart[] = [
  queries('EstimateBridge', {
    lastObservation: ['The latest estimate.', (model, self) => observationOf(model, self, 0)],
    priorObservation: ['The estimate before the latest.', (model, self) => observationOf(model, self, 1)],
    nextPeriod: ['The bridge of the next period.', (model, self) => neighbourOf(model, self, 1)],
    priorPeriod: ['The bridge of the period before.', (model, self) => neighbourOf(model, self, -1)],
    actual: ['The actual figure.', (model, self) => ofActual(model, self, 'estimate')],
    actualDate: ['The day on which the actual figure came.', (model, self) => ofActual(model, self, 'recordDate')],
    surprise: [
      'By how many percent the actual figure beat the latest estimate.',
      (model, self) => {
        const { actual, expected } = surpriseOf(model, self);
        return double(((actual - expected) / Math.abs(expected)) * 100);
      },
    ],
    surpriseDiff: [
      'The actual figure less the latest estimate.',
      (model, self) => {
        const { actual, expected } = surpriseOf(model, self);
        return double(actual - expected);
      },
    ],
  }),
  queries('ConsensusEstimateRecord', {
    estimate: ['The mean estimate.', ({ session }, self) => session.send(self, 'meanEst')],
    mean: ['The mean estimate.', ({ session }, self) => session.send(self, 'meanEst')],
    median: ['The median estimate.', ({ session }, self) => session.send(self, 'medianEst')],
  }),
];
