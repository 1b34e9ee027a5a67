import type { Schema } from "@/api";
import { invalid } from "@/api/errors";
import { churchLocale } from "@/lib/dates";
import { words } from "./words";

const formatter = (currency: string) => new Intl.NumberFormat(churchLocale(), { style: "currency", currency });

/** How many of a currency's smallest unit make one of its own: 100 cents, but 1 yen. */
const scale = (currency: string) => 10 ** (formatter(currency).resolvedOptions().maximumFractionDigits ?? 2);

export const majorUnits = ({ amount, currency }: Schema.MoneyInput) => amount / scale(currency);

export const describePrice = ({ price, isFree }: { price: Schema.MoneyInput | null; isFree: boolean }) =>
  isFree ? words.free : price ? formatter(price.currency).format(majorUnits(price)) : words.toAgree;

export function toMoney(typed: string, code: string): Schema.MoneyInput | null {
  if (!typed) return null;
  const currency = code.trim().toUpperCase();
  if (!/^[A-Z]{3}$/.test(currency) || !(Number(typed) >= 0)) throw invalid("price", words.badPrice);
  return { amount: Math.round(Number(typed) * scale(currency)), currency };
}

/** Only a first guess, which the seller can change. */
const USUAL = {
  USD: "US",
  GBP: "GB",
  CAD: "CA",
  AUD: "AU",
  NZD: "NZ",
  ZAR: "ZA",
  EUR: "AT BE DE ES FI FR IE IT NL PT",
};

export const usualCurrency = (country: string) =>
  Object.entries(USUAL).find(([, where]) => where.includes(country))?.[0] ?? "";
