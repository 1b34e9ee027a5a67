import { type Schema, graphql } from "@/api";
import { formatDate } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Card, Item, PagedList, Text } from "@/ui";
import { inWords } from "../duplicates/words";
import { words as tasks } from "../tasks/words";
import { words } from "./words";

const PersonTimeline = graphql(`
  query PersonTimeline($id: ID!, $after: String) {
    member(id: $id) { id timeline(after: $after) { nodes { on kind title detail sourceId } pageInfo { hasNextPage endCursor } } }
  }
`);

export default function Timeline({ memberId }: { memberId: string }) {
  return (
    <Card>
      <PagedList
        query={PersonTimeline}
        variables={{ id: memberId }}
        select={(data) => data.member?.timeline}
        empty={words.none}
      >
        {({ on, kind, title, detail, sourceId }) => (
          <Item
            key={kind + sourceId}
            title={dotted(words.kinds[kind], title && (kind === "MILESTONE" ? inWords(title) : title))}
            detail={formatDate(on)}
          >
            <Text>{detail?.replace(/^[A-Z_]+/, (outcome) => tasks.outcomes[outcome as Schema.TaskOutcome])}</Text>
          </Item>
        )}
      </PagedList>
    </Card>
  );
}
