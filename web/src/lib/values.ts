// Between what fields hold, which is text, and what the API takes.

/** Null for an empty field, which clears it. */
export const orNull = <Text extends string>(text: Text | "") => (text.trim() === "" ? null : (text as Text));

export const numberOrNull = (text: string) => (text.trim() === "" ? null : Number(text));

/** Joins the parts that are there: "Sunday · Main hall". */
export const dotted = (...parts: (string | null | undefined | false)[]) => parts.filter(Boolean).join(" · ");

/** Leaves out nulls, with the type to match. */
export const present = <Item>(items: readonly (Item | null | undefined | false)[]) => items.filter(Boolean) as Item[];

/** Those of `after` that differ from `before`, so that saving a form does not undo what someone else changed. */
export function changed<Values extends object>(before: Values, after: Values): Partial<Values> {
  const differs = ([name, value]: [string, unknown]) =>
    JSON.stringify(value) !== JSON.stringify(before[name as keyof Values]);
  return Object.fromEntries(Object.entries(after).filter(differs)) as Partial<Values>;
}

/** "1 seat", "2 seats". */
export const count = (amount: number, one: string, many = `${one}s`) =>
  `${amount.toLocaleString()} ${amount === 1 ? one : many}`;

/** The API gives E.164. North American numbers all have one grouping, and the others are left as they are. */
export const formatPhone = (number: string) => number.replace(/^\+1(\d{3})(\d{3})(\d{4})$/, "+1 $1-$2-$3");
