/** A time on the exchange's clock as the integer HHMMSS. */
export type TimeOfDay = number & { readonly brand: 'TimeOfDay' };

/** The time, or undefined when the clock has none such. 24:00:00 stamps a bar that ends at midnight. */
export function makeTime(hour: number, minute: number, second: number): TimeOfDay | undefined {
  const time = hour * 10_000 + minute * 100 + second;
  const exists = Math.min(hour, minute, second) >= 0 && minute < 60 && second < 60 && time <= 240_000;
  return exists ? (time as TimeOfDay) : undefined;
}

export function isValidTime(time: number): time is TimeOfDay {
  return Number.isInteger(time) && makeTime((time / 10_000) | 0, ((time / 100) | 0) % 100, time % 100) === time;
}

export function formatTime(time: number): string {
  const digits = String(time).padStart(6, '0');
  return `${digits.slice(0, -4)}:${digits.slice(-4, -2)}:${digits.slice(-2)}`;
}

export function secondsSinceMidnight(time: number): number {
  return ((time / 10_000) | 0) * 3600 + (((time / 100) | 0) % 100) * 60 + (time % 100);
}
