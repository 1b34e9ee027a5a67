import { expect, test } from "vitest";
import { spanInput, spanValues } from "./times";

test.each([
  ["a morning", "2027-03-14T10:30:00", "2027-03-14T12:00:00", false, ""],
  ["a vigil past midnight", "2027-12-31T22:00:00", "2028-01-01T00:30:00", false, ""],
  ["a weekend", "2027-03-12T18:00:00", "2027-03-14T13:00:00", false, "2027-03-14"],
  ["one whole day", "2027-03-14T00:00:00", "2027-03-15T00:00:00", true, ""],
  ["three whole days", "2027-03-14T00:00:00", "2027-03-17T00:00:00", true, "2027-03-16"],
])("%s makes the round trip", (_name, start, end, allDay, lastDay) => {
  const values = spanValues({ start, end, allDay });
  expect(values.lastDay).toBe(lastDay);
  expect(spanInput(values)).toEqual({ start, end, allDay });
});
