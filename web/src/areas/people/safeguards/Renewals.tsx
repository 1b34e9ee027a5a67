import { graphql } from "@/api";
import { addDays, formatDate, today } from "@/lib/dates";
import { Badge, Card, Item, PagedList } from "@/ui";
import { words as all } from "./words";

const words = all.checks;
const DAYS_AHEAD = 60;

const ChecksToRenew = graphql(`
  query ChecksToRenew($by: Date!, $after: String) {
    expiringBackgroundChecks(by: $by, first: 5, after: $after) {
      nodes { id displayName backgroundCheck { status expiresOn } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export default function Renewals() {
  return (
    <Card title={words.title}>
      <PagedList
        query={ChecksToRenew}
        variables={{ by: addDays(today(), DAYS_AHEAD) }}
        select={(data) => data.expiringBackgroundChecks}
        empty={words.none}
      >
        {({ id, displayName, backgroundCheck: check }) => (
          <Item
            key={id}
            title={displayName}
            to={`/people/${id}`}
            detail={check?.expiresOn && words.goodThrough(formatDate(check.expiresOn))}
            trailing={check?.status === "EXPIRED" && <Badge tone="bad">{words.expired}</Badge>}
          />
        )}
      </PagedList>
    </Card>
  );
}
