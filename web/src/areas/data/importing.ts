import { type Schema, upload } from "@/api";

/** A file, and how it is to be read. */
export interface Job {
  kind: Schema.ImportKind;
  file: File;
  event?: string;
  overwrite?: boolean;
  keepUnknown?: boolean;
  /** A field, or "ignore", by column. */
  map?: Record<string, string>;
}

export interface Problem {
  row: number;
  rows?: number[];
  column: string | null;
  message: string;
}

export interface Change {
  row: number;
  name: string;
  isNew: boolean;
  fields: { field: string; old: string | null; new: string }[];
}

/** A calendar's report has only the counts, the problems and the changes. */
export interface Report {
  created: number;
  updated: number;
  unchanged: number;
  skipped: number;
  problems: Problem[];
  changes?: Change[];
  importId?: string;
  notes?: string[];
  columnsUsed?: { column: string; field: string }[];
  columnsIgnored?: string[];
  sheetsIgnored?: string[];
  dateOrders?: { column: string; order: "dayFirst" | "monthFirst" }[];
}

export function send(job: Job, isDryRun: boolean, onProgress: (share: number) => void) {
  const query = new URLSearchParams({ dryRun: String(isDryRun), fileName: job.file.name });
  if (job.kind === "ATTENDANCE" && job.event) query.set("event", job.event);
  if (job.overwrite) query.set("overwrite", "true");
  if (job.keepUnknown) query.set("keepUnknown", "true");
  for (const [column, field] of Object.entries(job.map ?? {})) query.append("map", `${column}=${field}`);
  return upload<Report>(`api/v1/imports/${job.kind.toLowerCase()}?${query}`, job.file, onProgress);
}

const WHO = "id firstName lastName fullName email birthday";

/** The fields that a column can be given, for each kind of file that has columns. */
export const FIELDS: Partial<Record<Schema.ImportKind, string[]>> = {
  PEOPLE:
    `custom ${WHO} middleName nickname mobile phone age child grade gender stage deceased deathDate firstVisit baptism
    maritalStatus anniversary allergies medicalNotes tags campus familyId familyName familyRole addressLine1 addressLine2
    city region postalCode country`.split(/\s+/),
  GROUPS: `group groupRole groupKind groupDescription ${WHO}`.split(" "),
  ATTENDANCE: `date event attended ${WHO}`.split(" "),
};
