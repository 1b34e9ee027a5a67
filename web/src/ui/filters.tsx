// Controls whose value is a search parameter. A screen reads it with `useParam`.
import { Search } from "lucide-react";
import { useEffect, useRef } from "react";
import { useParam } from "@/lib/params";
import { words } from "./words";

/** Words by value, as `{ OPEN: "Open to all" }`, or a list where the order or the values come from data. */
export type Options = Record<string, string> | { value: string; label: string }[];

export const listOptions = (options: Options) =>
  Array.isArray(options) ? options : Object.entries(options).map(([value, label]) => ({ value, label }));

export function SearchBox({ label = words.search, param = "q" }: { label?: string; param?: string }) {
  const [text, setText] = useParam(param);
  const input = useRef<HTMLInputElement>(null);
  const timer = useRef(0);
  useEffect(() => {
    if (input.current && input.current !== document.activeElement) input.current.value = text ?? "";
  }, [text]);
  useEffect(() => () => clearTimeout(timer.current), []);
  const onType = (typed: string) => {
    clearTimeout(timer.current);
    timer.current = window.setTimeout(() => setText(typed.trim()), 250);
  };
  return (
    <div className="search">
      <Search aria-hidden />
      <input
        ref={input}
        type="search"
        aria-label={label}
        placeholder={label}
        onChange={(event) => onType(event.target.value)}
      />
    </div>
  );
}

/** `all` is the words for choosing none of the options. */
export function Filter({
  param,
  label,
  all,
  options,
}: {
  param: string;
  label: string;
  all: string;
  options: Options;
}) {
  const [value, setValue] = useParam(param);
  return (
    <select aria-label={label} value={value ?? ""} onChange={(event) => setValue(event.target.value)}>
      <option value="">{all}</option>
      {listOptions(options).map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}
