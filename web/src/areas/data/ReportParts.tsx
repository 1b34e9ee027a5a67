import { useState } from "react";
import { inWords } from "@/api/errors";
import { formatNumber } from "@/lib/dates";
import { Badge, Button, Card, Grid, Stack, Stat } from "@/ui";
import { Table } from "@/ui/table";
import { type Change, FIELDS, type Job, type Problem, type Report } from "./importing";
import { words } from "./words";

const text = words.report;
const AT_A_TIME = 50;
const ROWS_NAMED = 8;
/** Fields whose values are the names of an enum. */
const NAMED_VALUES = ["gender", "stage", "familyRole", "groupRole", "kind", "maritalStatus", "contactPrivacy"];

const lookUp = (known: Record<string, string>, key: string) => (Object.hasOwn(known, key) ? known[key] : undefined);
const fieldName = (field: string) =>
  lookUp(text.fields, field) ?? (/^[a-z]\w*$/.test(field) ? inWords(field.replace(/\d$/, " $&")) : field);
const valueOf = (field: string, value: string) =>
  NAMED_VALUES.includes(field) ? inWords(value) : (lookUp(text.truth, value) ?? value);

export const Counts = ({ report }: { report: Report }) => (
  <div className="import-counts">
    {(["created", "updated", "unchanged", "skipped"] as const).map((name) => (
      <Stat key={name} label={text[name]} value={formatNumber(report[name])} />
    ))}
  </div>
);

/** A long list's first items, and a button for more. */
function useFirst<Item>(items: Item[]) {
  const [length, setLength] = useState(AT_A_TIME);
  const more = items.length > length && (
    <Button onClick={() => setLength(length * 4)}>{text.showMore(items.length - length)}</Button>
  );
  return [items.slice(0, length), more] as const;
}

function rowsOf({ row, rows = [row] }: Problem) {
  const named = rows.slice(0, ROWS_NAMED).join(", ");
  return rows.length > ROWS_NAMED ? text.andMore(named, rows.length - ROWS_NAMED) : named;
}

export function Findings({ report }: { report: Report }) {
  const [problems, more] = useFirst(report.problems);
  const notes = [
    ...(report.notes ?? []),
    ...(report.dateOrders ?? []).map(({ column, order }) => text.dates(column, order === "dayFirst")),
    ...(report.sheetsIgnored?.length ? [text.sheets(report.sheetsIgnored)] : []),
  ];
  if (problems.length + notes.length === 0) return null;
  return (
    <Card title={text.problems}>
      <Stack>
        {notes.length > 0 && (
          <ul className="import-notes">
            {notes.map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        )}
        {problems.length > 0 && (
          <Table
            label={text.problems}
            rows={problems}
            columns={[
              { header: text.rows, cell: rowsOf },
              { header: text.column, isMinor: true, cell: (problem) => problem.column },
              { header: text.problem, cell: (problem) => problem.message },
            ]}
          />
        )}
        {more}
      </Stack>
    </Card>
  );
}

interface ColumnsProps {
  job: Job;
  report: Report;
  onMap: (map: Record<string, string>) => void;
}

export function Columns({ job, report, onMap }: ColumnsProps) {
  const fields = FIELDS[job.kind];
  if (!fields) return null;
  const ignored = (report.columnsIgnored ?? []).map((column) => ({ column, field: "ignore" }));
  return (
    <Card title={text.columns}>
      <Grid>
        {[...ignored, ...(report.columnsUsed ?? [])].map(({ column, field }, place) => (
          <label key={`${column} ${place}`} className="field">
            {column}
            <select
              aria-label={text.readColumnAs(column)}
              value={field}
              onChange={(event) => onMap({ [column]: event.target.value })}
            >
              {[...new Set(["ignore", field, ...fields])].map((name) => (
                <option key={name} value={name}>
                  {name === "ignore" ? text.leftOut : fieldName(name)}
                </option>
              ))}
            </select>
          </label>
        ))}
      </Grid>
    </Card>
  );
}

const Values = ({ change }: { change: Change }) => (
  <ul className="import-values">
    {change.fields.map(({ field, old, new: value }, place) => (
      <li key={place}>
        <span className="muted">{fieldName(field)}</span> {old && <del>{valueOf(field, old)}</del>}{" "}
        {valueOf(field, value)}
      </li>
    ))}
  </ul>
);

export function Changes({ changes }: { changes: Change[] }) {
  // What changes a known record deserves a look before what only adds one.
  const [first, more] = useFirst(changes.toSorted((one, other) => Number(one.isNew) - Number(other.isNew)));
  if (changes.length === 0) return null;
  const record = ({ name, isNew }: Change) => (
    <>
      {name} {isNew && <Badge tone="good">{text.isNew}</Badge>}
    </>
  );
  return (
    <Card title={text.changes}>
      <Stack>
        <Table
          label={text.changes}
          rows={first}
          columns={[
            { header: text.row, isMinor: true, cell: (change) => change.row },
            { header: text.record, cell: record },
            { header: text.values, cell: (change) => <Values change={change} /> },
          ]}
        />
        {more}
      </Stack>
    </Card>
  );
}
