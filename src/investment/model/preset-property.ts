import type { CalendarDate } from '../../calendar/date';
import { EARLIEST_DATE, Instance, Property, type Session, type TimeSeries, type Value } from '../../vision';

/**
 * A property of a built-in class. If it varies, its series starts with a preset value at the earliest date, and is made
 * only when it is asked for, since most of the many thousand securities of a folder never get one.
 */
export class PresetProperty extends Property {
  preset: Value;

  override series(instance: Instance): TimeSeries {
    const isNew = this.get(instance) === undefined;
    const series = super.series(instance);
    if (isNew && this.preset !== undefined) series.put(EARLIEST_DATE, this.preset);
    return series;
  }

  /** The value in effect on `date`. */
  asOf(instance: Instance, date: CalendarDate): Value {
    const series = this.stored(instance);
    return series ? series.asOf(date) : this.preset;
  }

  /** The series, if one has been made. */
  stored(instance: Instance): TimeSeries | undefined {
    return this.get(instance) as TimeSeries | undefined;
  }

  /** Whether the series holds nothing but the preset. */
  isUntouched(instance: Instance): boolean {
    const points = this.stored(instance)?.points;
    return !points || points.length === 0 || (points.length === 1 && points.valueAt(0) === this.preset);
  }

  override invoke(session: Session, _self: Value, holder: Value): Value {
    if (!(holder instanceof Instance)) return undefined;
    return this.isTimeVarying ? this.asOf(holder, session.date) : this.get(holder);
  }
}
