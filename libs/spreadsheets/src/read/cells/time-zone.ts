const OFFSET = /^[+-](0\d|1[0-4]):[0-5]\d$/;
const DAY_MS = 86_400_000;

/** A name such as `Europe/Paris`, or an offset such as `+01:00`. */
export function isTimeZone(name: string): boolean {
  try {
    return Boolean(clockOf(name));
  } catch {
    return false;
  }
}

/**
 * Gives the instants at which the zone's clocks showed a time such as `2026-03-01T09:30:00.000`.
 * There are none in the hour that summer time skips, and two in the hour that it repeats.
 */
export function clockOf(zone: string): (local: string) => string[] {
  if (OFFSET.test(zone)) return (local) => [new Date(local + zone).toISOString()];
  const format = new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' });
  const offsetAt = (instant: number): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+\-−])(\d\d):(\d\d)(?::(\d\d))?/.exec(format.format(instant)) ?? [];
    return (sign === '+' ? 1_000 : -1_000) * (Number(hours) * 3_600 + Number(minutes) * 60 + Number(seconds));
  };
  return (local) => {
    const shown = Date.parse(`${local}Z`);
    const offsets = [...new Set([offsetAt(shown - DAY_MS), offsetAt(shown + DAY_MS)])];
    const fitting = offsets.filter((offset) => offsets.length === 1 || offsetAt(shown - offset) === offset);
    return fitting.map((offset) => new Date(shown - offset).toISOString());
  };
}
