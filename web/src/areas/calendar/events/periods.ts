import { addDays, churchLocale, format, formatDate } from "@/lib/dates";

export type View = "list" | "week" | "month";

const LIST_DAYS = 28;

/** 0 is Sunday. Where the browser cannot say, that is where a church's week begins. */
export function firstWeekday(): number {
  const locale = new Intl.Locale(churchLocale()) as { getWeekInfo?: () => { firstDay: number } };
  return (locale.getWeekInfo?.().firstDay ?? 0) % 7;
}

const weekStart = (day: string) => addDays(day, -((new Date(day).getUTCDay() - firstWeekday() + 7) % 7));
const monthStart = (day: string) => `${day.slice(0, 7)}-01`;

/** The days that a view shows around `day`, its name, and a day in each of its neighbours. */
export function periodOf(view: View, day: string) {
  if (view === "month") {
    const first = monthStart(day);
    const from = weekStart(first);
    const name = format(first, { month: "long", year: "numeric" });
    return {
      from,
      to: addDays(from, 42),
      name,
      earlier: monthStart(addDays(first, -1)),
      later: monthStart(addDays(first, 31)),
    };
  }
  const from = view === "week" ? weekStart(day) : day;
  const length = view === "week" ? 7 : LIST_DAYS;
  const to = addDays(from, length);
  const name = `${format(from, { month: "short", day: "numeric" })} – ${formatDate(addDays(to, -1))}`;
  return { from, to, name, earlier: addDays(from, -length), later: to };
}
