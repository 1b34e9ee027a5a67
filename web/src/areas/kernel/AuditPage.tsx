import { Link } from "react-router";
import { type Data, PersonName, graphql } from "@/api";
import { addDays, formatDateTime } from "@/lib/dates";
import { toInstant } from "@/lib/instants";
import { useDayParam, useParam } from "@/lib/params";
import { Button, Facts, Filter, Notice, Page, Person, Toolbar, showDialog } from "@/ui";
import { PagedTable, Table } from "@/ui/table";
import { describeAction, listChanges } from "./auditValues";
import { words as all } from "./words";

const words = all.audit;

const AuditLog = graphql(
  `
    query AuditLog($after: String, $filter: AuditFilter) {
      auditLog(first: 50, after: $after, filter: $filter) {
        nodes {
          id
          action
          entityType
          entityId
          callerKind
          oldValues
          newValues
          ipAddress
          createdAt
          actor {
            ...PersonName
          }
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  `,
  [PersonName],
);

type Entry = Data<typeof AuditLog>["auditLog"]["nodes"][number];

const PAGES: Record<string, string> = {
  member: "people",
  family: "families",
  announcement: "news",
  event: "calendar",
  group: "groups",
};

const Who = ({ entry }: { entry: Entry }) =>
  entry.actor && entry.callerKind === "MEMBER" ? (
    <Person person={entry.actor} />
  ) : (
    <>
      {words.callers[entry.callerKind]} {entry.actor && <Person person={entry.actor} />}
    </>
  );

function Details({ entry }: { entry: Entry }) {
  const changes = listChanges(entry.oldValues, entry.newValues);
  const page = PAGES[entry.entityType];
  return (
    <>
      <Facts
        facts={[
          [words.when, formatDateTime(entry.createdAt)],
          [words.who, <Who entry={entry} />],
          [words.address, entry.ipAddress],
        ]}
      />
      {page && entry.entityId && <Link to={`/${page}/${entry.entityId}`}>{words.open}</Link>}
      {changes.length > 0 && (
        <Table
          label={words.details}
          rows={changes}
          columns={[
            { header: words.field, cell: (change) => change.field },
            { header: words.before, cell: (change) => change.before },
            { header: words.after, cell: (change) => change.after },
          ]}
        />
      )}
    </>
  );
}

function DayFilter({ param, label }: { param: string; label: string }) {
  const [day, setDay] = useParam(param);
  return (
    <label className="row">
      {label}
      <input type="date" max="9999-12-30" defaultValue={day ?? ""} onChange={(event) => setDay(event.target.value)} />
    </label>
  );
}

export default function AuditPage() {
  const [entityType] = useParam("kind");
  const [entityId, setEntityId] = useParam("record");
  const [from] = useDayParam("from");
  const [to] = useDayParam("to");
  const filter = { entityType, entityId, from: from && toInstant(from), to: to && toInstant(addDays(to, 1)) };
  return (
    <Page title={words.title} subtitle={words.about} back={{ to: "/settings", label: all.settings }}>
      <Toolbar>
        <Filter param="kind" label={words.kind} all={words.allKinds} options={words.kinds} />
        <DayFilter param="from" label={words.from} />
        <DayFilter param="to" label={words.to} />
      </Toolbar>
      {entityId && (
        <Notice>
          {words.filtered}{" "}
          <Button size="small" onClick={() => setEntityId(null)}>
            {words.showAll}
          </Button>
        </Notice>
      )}
      <PagedTable
        label={words.title}
        query={AuditLog}
        variables={{ filter }}
        select={(data) => data.auditLog}
        empty={words.none}
        columns={[
          { header: words.when, cell: (entry) => formatDateTime(entry.createdAt) },
          { header: words.who, isMinor: true, cell: (entry) => <Who entry={entry} /> },
          { header: words.what, cell: (entry) => describeAction(entry.action) },
          {
            header: words.details,
            isActions: true,
            cell: (entry) => (
              <Button
                size="small"
                variant="quiet"
                onClick={() =>
                  showDialog(describeAction(entry.action), () => <Details entry={entry} />, { wide: true })
                }
              >
                {words.details}
              </Button>
            ),
          },
        ]}
      />
    </Page>
  );
}
