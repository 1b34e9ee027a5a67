import { CheckCheck } from "lucide-react";
import { type Schema, graphql } from "@/api";
import { useParam } from "@/lib/params";
import { Empty, Filter, Page, PagedList, Toolbar } from "@/ui";
import { useLiveQueue } from "./live";
import { Request, RequestDetails } from "./Request";
import { words } from "./words";

const ApprovalQueue = graphql(
  `
    query ApprovalQueue($after: String, $status: ApprovalStatus!, $kind: ApprovalKind, $direction: SortDirection!) {
      approvals(after: $after, status: $status, filter: { kind: $kind }, orderBy: { field: CREATED_AT, direction: $direction }) {
        nodes { ...RequestDetails }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [RequestDetails],
);

export default function QueuePage() {
  const [status] = useParam<Schema.ApprovalStatus>("status");
  const [kind] = useParam<Schema.ApprovalKind>("kind");
  useLiveQueue();
  const { PENDING: waiting, ...decided } = words.statuses;
  return (
    <Page title={words.title} width="narrow">
      <Toolbar>
        <Filter param="status" label={words.status} all={waiting} options={decided} />
        <Filter param="kind" label={words.kind} all={words.anyKind} options={words.kinds} />
      </Toolbar>
      <PagedList
        layout="cards"
        query={ApprovalQueue}
        variables={{ status: status ?? "PENDING", kind, direction: status ? "DESC" : "ASC" }}
        select={(data) => data.approvals}
        empty={<Empty icon={CheckCheck} title={status || kind ? words.noneLike : words.none} />}
      >
        {(request) => (
          <li key={request.id}>
            <Request request={request} />
          </li>
        )}
      </PagedList>
    </Page>
  );
}
