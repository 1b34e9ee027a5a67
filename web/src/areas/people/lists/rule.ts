// Between a rule and the rows of the builder, which hold text.
import type { Schema } from "@/api";
import { numberOrNull, orNull } from "@/lib/values";
import { words } from "./words";

export type Kind = keyof typeof words.conditions;

export interface Row {
  kind: Kind;
  holds: "yes" | "no";
  first: string;
  second: string;
}

export interface Draft {
  mode: "all" | "any";
  rows: Row[];
}

export const blankRow = (kind: Kind = "attended"): Row => ({ kind, holds: "yes", first: "", second: "" });

export const isFlag = (kind: Kind) => /^(is|has|leads)[A-Z]/.test(kind);

function valueOf({ kind, first, second }: Row): unknown {
  if (isFlag(kind)) return true;
  if (kind === "attended" || kind === "served" || kind === "firstVisit") return { withinDays: Number(first) };
  if (kind === "age" || kind === "grade") return { min: numberOrNull(first), max: numberOrNull(second) };
  if (kind === "field") return { id: first, equals: orNull(second) };
  return kind === "stage" ? [first] : first;
}

export function toRule({ mode, rows }: Draft): Schema.MemberRule {
  const rules = rows.map((row) => {
    const rule = { [row.kind]: valueOf(row) };
    return row.holds === "yes" ? rule : { none: [rule] };
  });
  return rules.length > 0 ? { [mode]: rules } : {};
}

const text = (value: unknown) => (typeof value === "string" || typeof value === "number" ? String(value) : "");

const withoutNulls = (value: unknown) =>
  JSON.stringify(value, (_, part: unknown) =>
    part && typeof part === "object" && !Array.isArray(part)
      ? Object.fromEntries(
          Object.entries(part)
            .filter(([, inner]) => inner !== null)
            .sort(),
        )
      : part,
  );

function toRows(rule: Schema.MemberRule): (Row | undefined)[] {
  return Object.entries(rule).map(([name, value]: [string, unknown]) => {
    if (name === "none") {
      const [row, ...more] = (value as Schema.MemberRule[]).flatMap(toRows);
      return row && more.length === 0 ? { ...row, holds: row.holds === "yes" ? "no" : "yes" } : undefined;
    }
    if (!(name in words.conditions)) return undefined;
    const row = blankRow(name as Kind);
    if (isFlag(row.kind)) return { ...row, holds: value ? "yes" : "no" };
    const parts = (typeof value === "string" ? [value] : value) as Record<string, unknown>;
    row.first = text(parts[0] ?? parts.withinDays ?? parts.min ?? parts.id);
    row.second = text(parts.max ?? parts.equals);
    // A row stands for a condition only if it gives the same one back.
    return withoutNulls(valueOf(row)) === withoutNulls(value) ? row : undefined;
  });
}

/** Undefined for a rule that the rows cannot hold whole, since saving it would then lose a part. */
export function toDraft(rule: Schema.MemberRule): Draft | undefined {
  const { all, any, ...rest } = rule;
  if (any && (any.length === 0 || all || Object.keys(rest).length > 0)) return undefined;
  if (any?.some((part) => Object.keys(part).length !== 1)) return undefined;
  const rows = [...(any ?? all ?? []), rest].flatMap(toRows);
  return rows.every((row) => row !== undefined) ? { mode: any ? "any" : "all", rows } : undefined;
}
