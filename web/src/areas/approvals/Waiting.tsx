import { graphql, useLoad } from "@/api";
import { formatAgo } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Badge, Card, Empty, Item, LinkButton, List, Loaded } from "@/ui";
import { useLiveQueue } from "./live";
import { words } from "./words";

const WaitingApprovals = graphql(`
  query WaitingApprovals {
    approvals(first: 4) {
      totalCount
      nodes { id kind createdAt subject { ... on Member { id name: displayName } ... on Announcement { id name: title } } }
    }
  }
`);

export default function Waiting() {
  const result = useLoad(WaitingApprovals, {});
  const total = result.data?.approvals.totalCount;
  useLiveQueue();
  return (
    <Card
      title={
        <>
          {words.title} {Boolean(total) && <Badge tone="warn">{total}</Badge>}
        </>
      }
      actions={
        <LinkButton to="/approvals" variant="quiet" size="small">
          {words.seeAll}
        </LinkButton>
      }
    >
      <Loaded result={result}>
        {({ approvals: { nodes } }) =>
          nodes.length === 0 ? (
            <Empty title={words.none} />
          ) : (
            <List>
              {nodes.map(({ id, kind, subject, createdAt }) => (
                <Item
                  key={id}
                  to={`/approvals/${id}`}
                  title={subject?.name ?? words.request}
                  detail={dotted(words.kinds[kind], formatAgo(createdAt))}
                />
              ))}
            </List>
          )
        }
      </Loaded>
    </Card>
  );
}
