import { useParams, useSearchParams } from "react-router";

/** A part of the route's path, as `id` in `people/:id`. */
export const usePathParam = (name = "id") => useParams()[name] ?? "";

/** The search parameter that holds a table's page. */
export const PAGE_PARAM = "after";

/** A search parameter, so that a filter or a tab survives a reload. Setting it goes back to a table's first page. */
export function useParam<Value extends string = string>(name: string) {
  const [params, setParams] = useSearchParams();
  const set = (value: Value | "" | null) => {
    // The address itself is read, so that two parameters can be set one after the other.
    const next = new URLSearchParams(location.search);
    next.delete(PAGE_PARAM);
    if (value) next.set(name, value);
    else next.delete(name);
    setParams(next, { replace: true, preventScrollReset: true });
  };
  return [(params.get(name) || null) as Value | null, set] as const;
}

/** The same for a day. Anything else in the address counts as none. */
export function useDayParam(name: string) {
  const [day, setDay] = useParam(name);
  return [
    day && /^[12]\d{3}-\d\d-\d\d$/.test(day) && new Date(day).toJSON()?.startsWith(day) ? day : null,
    setDay,
  ] as const;
}
