import { beforeEach, expect, test } from "vitest";
import { addDays, dayOf, formatAgo, formatDate, formatTime, setChurchLocale, toWallClock } from "./dates";
import { toInstant } from "./instants";

beforeEach(() => setChurchLocale({ timeZone: "America/Chicago", country: "GB" }, "en-US"));

test("an instant is shown on the church's clock, in its country's habits", () => {
  expect(formatDate("2027-03-15T02:30:00Z")).toBe("14 Mar 2027");
  expect(formatTime("2027-03-15T02:30:00+00:00")).toBe("21:30");
  expect(dayOf("2027-03-15T02:30:00Z")).toBe("2027-03-14");
});

test("a day and a wall-clock time are not moved by any zone", () => {
  expect(formatDate("2027-03-01")).toBe("1 Mar 2027");
  expect(formatTime("2027-03-14T10:30:00")).toBe("10:30");
  expect(addDays("2027-03-13", 2)).toBe("2027-03-15");
});

test("a typed time makes the round trip, and one in a clock-change gap moves forward", () => {
  expect(toWallClock(toInstant("2027-07-04T00:05"))).toBe("2027-07-04T00:05");
  expect(toWallClock(toInstant("2027-03-14T02:30"))).toBe("2027-03-14T03:30");
  expect(toInstant("2027-11-07T01:30")).toBe("2027-11-07T06:30:00Z");
});

test("only the last day is told as time gone by", () => {
  const now = Date.parse("2027-03-20T18:00:00Z");
  expect(formatAgo("2027-03-20T17:55:00Z", now)).toBe("5 minutes ago");
  expect(formatAgo("2027-03-20T15:10:00Z", now)).toBe("2 hours ago");
  expect(formatAgo("2027-03-18T18:00:00Z", now)).toBe("18 Mar 2027");
});
