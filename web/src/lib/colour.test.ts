import { expect, test } from "vitest";
import { hueAndChroma } from "./colour";

test("colours have the hue and chroma that CSS gives them", () => {
  expect(hueAndChroma("#ff0000").hue).toBeCloseTo(29.2, 0);
  expect(hueAndChroma("#0000ff").hue).toBeCloseTo(264.1, 0);
  expect(hueAndChroma("#0000ff").chroma).toBeCloseTo(0.313, 2);
  expect(hueAndChroma("#808080").chroma).toBeCloseTo(0, 3);
});
