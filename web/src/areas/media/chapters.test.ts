import { expect, test } from "vitest";
import { chaptersText, parseChapters } from "./chapters";

test("chapters make the round trip as lines of text", () => {
  const text = "0:00 Reading\n12:30 The second point\n1:02:03 Prayer";
  expect(parseChapters(text).map(({ offsetSeconds }) => offsetSeconds)).toEqual([0, 750, 3723]);
  expect(chaptersText(parseChapters(`${text}\n\n`))).toBe(text);
});

test("a line without a time is refused", () => {
  expect(() => parseChapters("Reading")).toThrow("a time and a title");
});
