// The church that this browser last used, so that its sign-in screen can greet by name.

interface LastChurch {
  slug: string;
  name: string;
  accentColor: string | null;
}

const KEY = "church";

export const lastChurch = () => JSON.parse(localStorage.getItem(KEY) ?? "null") as LastChurch | null;

export const rememberChurch = ({ slug, name, accentColor }: LastChurch) =>
  localStorage.setItem(KEY, JSON.stringify({ slug, name, accentColor }));
