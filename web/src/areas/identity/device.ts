import { words } from "./words";

/** Each browser also names those after it, so the order matters. */
const BROWSERS = { Edge: /Edg\w*\//, Firefox: /Firefox|FxiOS/, Chrome: /Chrome|CriOS/, Safari: /Safari/ };
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  Mac: /Macintosh/,
  Linux: /Linux|CrOS/,
};

/** "Safari on iPhone" */
export function describeDevice(userAgent: string | null): string {
  const among = (names: Record<string, RegExp>) =>
    Object.keys(names).find((name) => names[name]?.test(userAgent ?? ""));
  const browser = among(BROWSERS);
  const system = among(SYSTEMS);
  return browser && system ? words.devices.on(browser, system) : (system ?? words.devices.unknown);
}
