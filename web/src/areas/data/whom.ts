import type { Schema } from "@/api";

/** Whom an export is of. The first that is given counts. */
export interface Whom {
  memberIds?: string[];
  listId?: string;
  rule?: Schema.MemberRule;
}

export function toQuery({ memberIds, listId, rule }: Whom) {
  if (memberIds) return new URLSearchParams({ rule: JSON.stringify({ memberIds }) });
  if (listId) return new URLSearchParams({ listId });
  return new URLSearchParams(rule ? { rule: JSON.stringify(rule) } : {});
}
