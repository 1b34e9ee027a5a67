// Between an RFC 5545 rule and the few choices that a person makes. The server expands and checks the rule.
import { addDays, churchLocale, format, formatDate } from "@/lib/dates";
import { present } from "@/lib/values";
import { words as all } from "./words";

const words = all.repeat;

export const WEEKDAYS = ["SU", "MO", "TU", "WE", "TH", "FR", "SA"];
const A_SUNDAY = "2023-01-01";

export interface Repeat {
  /** `kept` is a stored rule that these choices cannot express. */
  kind: keyof typeof words.kinds | "kept";
  interval: string;
  /** With none, the weekday of the first date. */
  weekdays: string[];
  monthly: "date" | "weekday" | "last";
  ending: keyof typeof words.endings;
  until: string;
  count: string;
}

const NEVER: Repeat = {
  kind: "none",
  interval: "1",
  weekdays: [],
  monthly: "date",
  ending: "never",
  until: "",
  count: "10",
};

const weekdayOf = (day: string) => WEEKDAYS[new Date(day).getUTCDay()] ?? "SU";
const dayOfMonth = (day: string) => Number(day.slice(8, 10));
const weekOfMonth = (day: string) => Math.ceil(dayOfMonth(day) / 7);
const weekdaysOf = (repeat: Repeat, day: string) =>
  repeat.weekdays.length > 0 ? WEEKDAYS.filter((code) => repeat.weekdays.includes(code)) : [weekdayOf(day)];

export const weekdayName = (code: string, weekday: "long" | "short" = "long") =>
  format(addDays(A_SUNDAY, WEEKDAYS.indexOf(code)), { weekday });

/** Null is no rule, and undefined leaves the stored one. */
export function toRule(repeat: Repeat, day: string): string | null | undefined {
  const { kind, interval, monthly, ending, until, count } = repeat;
  if (kind === "kept") return undefined;
  if (kind === "none") return null;
  return present([
    `FREQ=${kind}`,
    Number(interval) > 1 && `INTERVAL=${interval}`,
    kind === "WEEKLY" && repeat.weekdays.length > 0 && `BYDAY=${weekdaysOf(repeat, day).join(",")}`,
    kind === "MONTHLY" && monthly !== "date" && `BYDAY=${monthly === "last" ? -1 : weekOfMonth(day)}${weekdayOf(day)}`,
    ending === "until" && `UNTIL=${until.replaceAll("-", "")}`,
    ending === "count" && `COUNT=${count}`,
  ]).join(";");
}

export function fromRule(rule: string | null | undefined, day: string): Repeat {
  if (!rule) return NEVER;
  const parts = Object.fromEntries(rule.split(";").map((part) => part.split("="))) as Record<
    string,
    string | undefined
  >;
  const { FREQ: kind = "", INTERVAL: interval = "1", BYDAY: days, UNTIL: until, COUNT: count } = parts;
  const repeat: Repeat = {
    kind: kind as Repeat["kind"],
    interval,
    weekdays: kind === "WEEKLY" && days ? days.split(",") : [],
    monthly: kind !== "MONTHLY" || !days ? "date" : days.startsWith("-") ? "last" : "weekday",
    ending: until ? "until" : count ? "count" : "never",
    until: until?.replace(/^(\d{4})(\d\d)(\d\d).*/, "$1-$2-$3") ?? "",
    count: count ?? NEVER.count,
  };
  // The choices stand for the rule only if they give it back.
  const pieces = (text: string) => text.split(/[;,=]/).sort().join();
  const isSame = kind in words.every && pieces(toRule(repeat, day) ?? "") === pieces(rule.replace(/;INTERVAL=1\b/, ""));
  return isSame ? repeat : { ...NEVER, kind: "kept" };
}

/** The ways in which an event that begins on this day can fall in each month. */
export function monthlyChoices(day: string): Partial<Record<Repeat["monthly"], string>> {
  const weekday = weekdayName(weekdayOf(day));
  const isLast = addDays(day, 7).slice(0, 7) !== day.slice(0, 7);
  const choices = { date: words.onDate(dayOfMonth(day)), weekday: words.onWeekday(weekOfMonth(day), weekday) };
  return isLast ? { ...choices, last: words.onWeekday(-1, weekday) } : choices;
}

/** "Every 2 weeks on Tuesday and Thursday, 10 times" */
export function describeRepeat(repeat: Repeat, day: string): string {
  const { kind, monthly, ending, until, count } = repeat;
  if (kind === "none" || kind === "kept") return "";
  const on = {
    DAILY: "",
    WEEKLY: words.onDays(
      new Intl.ListFormat(churchLocale()).format(weekdaysOf(repeat, day).map((code) => weekdayName(code))),
    ),
    MONTHLY: monthlyChoices(day)[monthly] ?? words.onWeekday(-1, weekdayName(weekdayOf(day))),
    YEARLY: words.onDays(format(day, { month: "long", day: "numeric" })),
  }[kind];
  const end = { never: "", until: until && words.until(formatDate(until)), count: count && words.count(Number(count)) }[
    ending
  ];
  return words.sentence(Number(repeat.interval), words.units[kind], on, end);
}
