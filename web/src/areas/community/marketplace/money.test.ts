import { expect, test } from "vitest";
import { describePrice, toMoney } from "./money";

test("a price is held in its currency's smallest unit", () => {
  expect(toMoney("19.99", "usd")).toEqual({ amount: 1999, currency: "USD" });
  expect(toMoney("500", "JPY")).toEqual({ amount: 500, currency: "JPY" });
  expect(describePrice({ price: toMoney("1.1", "USD"), isFree: false })).toBe("$1.10");
  expect(toMoney("", "")).toBeNull();
  expect(() => toMoney("5", "dollars")).toThrow("an amount of money");
});
