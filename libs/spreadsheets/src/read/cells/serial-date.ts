/** From 1954 to 2119. Other numbers are more likely a year or a mistake than a date. */
export const SERIAL = /^[2-7]\d{4}([.,]\d+)?$/;

const DAY_MS = 86_400_000;
const END_OF_9999 = 2_958_465.999_999_99;

/** A spreadsheet's count of days as `2026-03-01` or `2026-03-01 09:30:00`, in no time zone. */
export function serialDateText(serial: number, uses1904: boolean, withTime = false): string | undefined {
  // Excel counts a 29 February 1900 that never was.
  if (
    serial < (uses1904 ? 0 : 1) ||
    serial >= END_OF_9999 - (uses1904 ? 1_462 : 0) ||
    (!uses1904 && Math.floor(serial) === 60)
  )
    return undefined;
  const epoch = uses1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, serial < 60 ? 31 : 30);
  const [day, time = ''] = new Date(epoch + Math.round(serial * DAY_MS))
    .toISOString()
    .slice(0, -1)
    .split('T');
  return withTime || time !== '00:00:00.000' ? `${day} ${time.replace('.000', '')}` : day;
}
