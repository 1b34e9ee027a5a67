import { expect, test } from "vitest";
import { describeRepeat, fromRule, monthlyChoices, toRule } from "./recurrence";

const LAST_SUNDAY = "2027-03-28";

test.each([
  ["FREQ=DAILY;COUNT=5", "Every day, 5 times"],
  ["FREQ=WEEKLY", "Every week on Sunday"],
  ["FREQ=WEEKLY;INTERVAL=2;BYDAY=SU,TH;UNTIL=20270630", "Every 2 weeks on Sunday and Thursday, until Jun 30, 2027"],
  ["FREQ=MONTHLY", "Every month on day 28"],
  ["FREQ=MONTHLY;BYDAY=4SU", "Every month on the fourth Sunday"],
  ["FREQ=MONTHLY;BYDAY=-1SU", "Every month on the last Sunday"],
  ["FREQ=YEARLY", "Every year on March 28"],
])("%s makes the round trip, and reads as words", (rule, sentence) => {
  const repeat = fromRule(rule, LAST_SUNDAY);
  expect(toRule(repeat, LAST_SUNDAY)).toBe(rule);
  expect(describeRepeat(repeat, LAST_SUNDAY)).toBe(sentence);
});

test.each([
  "FREQ=MONTHLY;BYDAY=1SU,3SU",
  "FREQ=MONTHLY;BYDAY=2SU",
  "FREQ=YEARLY;BYMONTH=3;BYDAY=4SU",
  "FREQ=MONTHLY;BYDAY=-2SU",
])("%s, which the choices cannot express, is left alone", (rule) =>
  expect(toRule(fromRule(rule, LAST_SUNDAY), LAST_SUNDAY)).toBeUndefined(),
);

test("only a day in the month's last week can be its last", () => {
  expect(Object.keys(monthlyChoices("2027-03-24"))).toEqual(["date", "weekday"]);
  expect(Object.keys(monthlyChoices("2027-03-25"))).toEqual(["date", "weekday", "last"]);
});
