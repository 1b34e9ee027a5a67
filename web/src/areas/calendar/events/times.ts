// Between an event's start and exclusive end, and the day and times that a person types.
import { addDays, formatDay, formatTime } from "@/lib/dates";
import { words } from "./words";

export interface Span {
  start: string;
  end: string;
  allDay: boolean;
}

export function spanValues({ start, end, allDay }: Span) {
  const day = start.slice(0, 10);
  const lastDay = allDay ? addDays(end.slice(0, 10), -1) : end.slice(0, 10);
  const times = allDay ? { start: "10:00", end: "11:00" } : { start: start.slice(11, 16), end: end.slice(11, 16) };
  const isOvernight = !allDay && lastDay === addDays(day, 1) && times.end < times.start;
  return { day, lastDay: lastDay === day || isOvernight ? "" : lastDay, allDay, ...times };
}

export function spanInput({ day, lastDay, allDay, start, end }: ReturnType<typeof spanValues>): Span {
  if (allDay) return { allDay, start: `${day}T00:00:00`, end: `${addDays(lastDay || day, 1)}T00:00:00` };
  return { allDay, start: `${day}T${start}:00`, end: `${lastDay || (end < start ? addDays(day, 1) : day)}T${end}:00` };
}

/** "Sun, Mar 14, 10:30 AM – 12:00 PM" */
export function describeSpan(span: Span): string {
  const { day, lastDay } = spanValues(span);
  if (span.allDay) return lastDay ? `${formatDay(day)} – ${formatDay(lastDay)}` : `${formatDay(day)} · ${words.allDay}`;
  return `${formatDay(day)}, ${formatTime(span.start)} – ${lastDay && `${formatDay(lastDay)}, `}${formatTime(span.end)}`;
}
