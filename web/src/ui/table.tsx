import { type RowSelectionState, functionalUpdate, getCoreRowModel, useReactTable } from "@tanstack/react-table";
import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { useSearchParams } from "react-router";
import type { AnyVariables } from "urql";
import { useLoad } from "@/api/hooks";
import { formatNumber } from "@/lib/dates";
import { PAGE_PARAM, useParam } from "@/lib/params";
import { present } from "@/lib/values";
import { Button } from "./buttons";
import { type Paged, emptyState } from "./PagedList";
import { Failed, Spinner } from "./states";
import { words } from "./words";

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** Makes the header a button that sets `?sort=` to this, and then to this after a "-". The server sorts. */
  sort?: string;
  /** Left out on a phone. */
  isMinor?: boolean;
  /** For buttons: the header is only for screen readers. */
  isActions?: boolean;
}

interface TableProps<Row> {
  /** Names the table to a screen reader. */
  label: string;
  columns: (Column<Row> | false | null | undefined)[];
  /** Gives each row a checkbox. Rows need an `id`, and stay selected from page to page. */
  selection?: { ids: string[]; onChange: (ids: string[]) => void; nameOf: (row: Row) => string };
}

const classOf = ({ isMinor, isActions }: Column<never>) => (isActions ? "actions" : isMinor ? "minor" : undefined);

export function Table<Row>({ label, columns, rows, selection }: TableProps<Row> & { rows: Row[] }) {
  const shown = present<Column<Row>>(columns);
  const rowSelection: RowSelectionState = Object.fromEntries(selection?.ids.map((id) => [id, true]) ?? []);
  const table = useReactTable({
    data: rows,
    columns: [],
    state: { rowSelection },
    autoResetAll: false,
    getCoreRowModel: getCoreRowModel(),
    getRowId: (row, index) => (row as { id?: string }).id ?? String(index),
    onRowSelectionChange: (update) => selection?.onChange(Object.keys(functionalUpdate(update, rowSelection))),
  });
  return (
    <div className="table" role="region" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {selection && (
              <th className="tick no-print">
                <input
                  type="checkbox"
                  aria-label={words.selectAll}
                  checked={table.getIsAllRowsSelected()}
                  onChange={table.getToggleAllRowsSelectedHandler()}
                />
              </th>
            )}
            {shown.map((column) => (
              <Header key={column.header} column={column} />
            ))}
          </tr>
        </thead>
        <tbody>
          {table.getRowModel().rows.map((row) => (
            <tr key={row.id}>
              {selection && (
                <td className="tick no-print">
                  <input
                    type="checkbox"
                    aria-label={words.select(selection.nameOf(row.original))}
                    checked={row.getIsSelected()}
                    onChange={row.getToggleSelectedHandler()}
                  />
                </td>
              )}
              {shown.map((column) => (
                <td key={column.header} className={classOf(column)}>
                  {column.cell(row.original)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Header({ column }: { column: Column<never> }) {
  const [sort, setSort] = useParam("sort");
  const { header, sort: key, isActions } = column;
  const direction = !key ? undefined : sort === key ? "ascending" : sort === `-${key}` ? "descending" : undefined;
  return (
    <th scope="col" className={classOf(column)} aria-sort={direction}>
      {key ? (
        <button type="button" onClick={() => setSort(direction === "ascending" ? `-${key}` : key)}>
          {header}
          {direction === "ascending" && <ArrowUp aria-hidden />}
          {direction === "descending" && <ArrowDown aria-hidden />}
        </button>
      ) : (
        <span className={isActions ? "visually-hidden" : undefined}>{header}</span>
      )}
    </th>
  );
}

/** A connection, a page at a time. The page is in the address, so a screen holds one of these. */
export function PagedTable<Data, Variables extends AnyVariables, Row>(
  props: Paged<Data, Variables, Row> & TableProps<NoInfer<Row>>,
) {
  const { query, variables, select, empty } = props;
  const [params, setParams] = useSearchParams();
  const cursors = params.getAll(PAGE_PARAM);
  const { data, error, isFetching, reload } = useLoad(query, { ...variables, after: cursors.at(-1) } as Variables);
  const page = data && select(data);
  const turnTo = (trail: string[]) => {
    const next = new URLSearchParams(params);
    next.delete(PAGE_PARAM);
    // Only the latest are kept, so that the address stays short. Going back past them leads to the first page.
    for (const cursor of trail.slice(-10)) next.append(PAGE_PARAM, cursor);
    setParams(next);
  };

  if (!page && error) return <Failed error={error} retry={reload} />;
  if (!data) return <Spinner />;
  if (!page || (page.nodes.length === 0 && cursors.length === 0)) return emptyState(empty);
  const { hasNextPage, endCursor } = page.pageInfo;
  return (
    <div className="stack" aria-busy={isFetching}>
      <Table {...props} rows={page.nodes} />
      <div className="row between no-print">
        <span className="muted small">
          {page.totalCount !== undefined && words.total(formatNumber(page.totalCount))}
        </span>
        {(hasNextPage || cursors.length > 0) && (
          <nav className="row" aria-label={words.pages}>
            <Button size="small" disabled={cursors.length === 0} onClick={() => turnTo(cursors.slice(0, -1))}>
              {words.previous}
            </Button>
            <Button
              size="small"
              disabled={!hasNextPage}
              onClick={() => isFetching || turnTo([...cursors, endCursor ?? ""])}
            >
              {words.next}
            </Button>
          </nav>
        )}
      </div>
    </div>
  );
}

/** The `orderBy` that the headers have chosen, where each column's `sort` is one of its fields. */
export function useSort<Field extends string>() {
  const [sort] = useParam("sort");
  return sort
    ? ({ field: sort.replace("-", "") as Field, direction: sort.startsWith("-") ? "DESC" : "ASC" } as const)
    : null;
}
