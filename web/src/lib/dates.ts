// Instants are shown in the church's zone, and in the browser's language with the church's regional habits.
// A day ("2027-03-14") and a wall-clock time ("2027-03-14T10:30:00") have no zone, and are shown as they are.

let timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
let locale = "en";
const formats = new Map<string, Intl.DateTimeFormat>();

/** The shell calls this. A screen that is open to everyone calls it once it knows its church. */
export function setChurchLocale(church: { timeZone: string; country?: string }, language = navigator.language) {
  timeZone = church.timeZone;
  locale = new Intl.Locale(language, church.country ? { region: church.country } : {}).toString();
  formats.clear();
}

export const churchZone = () => timeZone;
export const churchLocale = () => locale;

const hasZone = (value: string) => /T.*(Z|[+-]\d\d:\d\d)$/.test(value);

/** Formats a day, a wall-clock time or an instant. */
export function format(value: string, options: Intl.DateTimeFormatOptions, language = locale): string {
  const isInstant = hasZone(value);
  const key = JSON.stringify([isInstant, language, options]);
  const formatter =
    formats.get(key) ?? new Intl.DateTimeFormat(language, { ...options, timeZone: isInstant ? timeZone : "UTC" });
  formats.set(key, formatter);
  return formatter.format(new Date(isInstant ? value : `${value}${value.includes("T") ? "" : "T00:00"}Z`));
}

/** "Mar 14, 2027" */
export const formatDate = (value: string) => format(value, { dateStyle: "medium" });

/** "Sun, Mar 14", with the year if it is not this one. */
export function formatDay(value: string): string {
  const year = dayOf(value).slice(0, 4) === today().slice(0, 4) ? undefined : "numeric";
  return format(value, { weekday: "short", month: "short", day: "numeric", year });
}

/** "10:30 AM" */
export const formatTime = (value: string) => format(value, { timeStyle: "short" });

/** "Sun, Mar 14, 10:30 AM" */
export const formatDateTime = (value: string) => `${formatDay(value)}, ${formatTime(value)}`;

/** "5 minutes ago" within a day, and the date beyond. */
export function formatAgo(instant: string, now = Date.now()): string {
  const minutes = Math.round((Date.parse(instant) - now) / 60_000);
  if (Math.abs(minutes) >= 24 * 60) return formatDate(instant);
  const relative = new Intl.RelativeTimeFormat(locale, { numeric: "auto" });
  if (minutes === 0) return relative.format(0, "second");
  return Math.abs(minutes) < 60
    ? relative.format(minutes, "minute")
    : relative.format(Math.trunc(minutes / 60), "hour");
}

/** An instant on the church's clock, as a `datetime-local` field holds it. `toInstant` is the way back. */
export function toWallClock(instant: string): string {
  // Swedish writes dates as ISO 8601 does.
  return format(instant, { dateStyle: "short", timeStyle: "short" }, "sv-SE").replace(" ", "T");
}

/** The day on which it falls at the church. */
export const dayOf = (value: string) => (hasZone(value) ? toWallClock(value) : value).slice(0, 10);

export const today = () => dayOf(new Date().toISOString());

export const addDays = (day: string, days: number) =>
  new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

export const formatNumber = (value: number) => value.toLocaleString(locale);
