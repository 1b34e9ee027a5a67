import { inWords } from "@/api/errors";
import { formatDate, formatDateTime } from "@/lib/dates";
import { words } from "./words";

/** `pastoral_note.read` as "Pastoral note read". */
export const describeAction = (action: string) => inWords(action.replaceAll(".", " "));

/** A stored value as a person would read it. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined || value === "") return words.audit.empty;
  if (typeof value === "boolean") return value ? words.audit.yes : words.audit.no;
  if (Array.isArray(value)) return value.map(describeValue).join(", ") || words.audit.empty;
  if (typeof value === "object") {
    return Object.entries(value)
      .map(([name, part]) => `${inWords(name)}: ${describeValue(part)}`)
      .join(", ");
  }
  const text = String(value);
  if (/^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(text)) return words.audit.aRecord;
  if (/^\d{4}-\d\d-\d\d(T\d\d:\d\d[\d:.+Z-]*)?$/.test(text) && !Number.isNaN(Date.parse(text))) {
    return text.includes("T") ? formatDateTime(text) : formatDate(text);
  }
  return /^[A-Z][A-Z_]{3,}$/.test(text) ? inWords(text) : text;
}

export function listChanges(before: unknown, after: unknown) {
  const fieldsOf = (values: unknown) =>
    values && typeof values === "object" ? (values as Record<string, unknown>) : {};
  const earlier = fieldsOf(before);
  const later = fieldsOf(after);
  return Object.keys({ ...earlier, ...later })
    .filter((name) => !/^(id|church_?id)$/i.test(name) && (earlier[name] ?? later[name] ?? null) !== null)
    .map((name) => ({ field: inWords(name), before: describeValue(earlier[name]), after: describeValue(later[name]) }));
}
