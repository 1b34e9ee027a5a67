import type { ReactNode } from "react";
import { PersonName, graphql, useLoad } from "@/api";
import { formatAgo } from "@/lib/dates";
import { Card, Facts, Item, Loaded, PagedList, Person } from "@/ui";
import { words as shared } from "../words";
import { words } from "./words";

const AnnouncementReach = graphql(`
  query AnnouncementReach($id: ID!, $isOut: Boolean!) {
    announcementReach(id: $id) @skip(if: $isOut) { channel isSetUp people }
    announcement(id: $id) @include(if: $isOut) {
      id
      deliverySummary { channel isSetUp waiting sent delivered failed unknown skipped }
    }
  }
`);

const ReadReceipts = graphql(
  `
    query ReadReceipts($id: ID!, $after: String) {
      announcement(id: $id) {
        id
        readReceipts(after: $after) {
          nodes { readAt member { ...PersonName } }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [PersonName],
);

type Outcome = keyof typeof words.outcomes;

const describeOutcomes = (summary: Record<Outcome, number>) =>
  (Object.keys(words.outcomes) as Outcome[])
    .filter((outcome) => summary[outcome] > 0)
    .map((outcome) => `${summary[outcome]} ${words.outcomes[outcome]}`)
    .join(", ") || words.nobody;

/** Before it goes out, how many it would reach. Afterwards, what became of it and who has read it. */
export default function Reach({ id, isOut, children }: { id: string; isOut: boolean; children: ReactNode }) {
  const result = useLoad(AnnouncementReach, { id, isOut }, { every: isOut ? 15_000 : undefined });
  return (
    <>
      <Card title={isOut ? words.delivery : words.reach}>
        {children}
        <Loaded result={result}>
          {({ announcementReach, announcement }) => (
            <Facts
              facts={(announcementReach ?? announcement?.deliverySummary ?? []).map((row) => [
                shared.channels[row.channel],
                !row.isSetUp ? (
                  <span className="muted">{words.notSetUp}</span>
                ) : "people" in row ? (
                  words.people(row.people)
                ) : (
                  describeOutcomes(row)
                ),
              ])}
            />
          )}
        </Loaded>
      </Card>
      {isOut && (
        <Card title={words.readBy}>
          <PagedList
            query={ReadReceipts}
            variables={{ id }}
            select={(data) => data.announcement?.readReceipts}
            empty={words.unreadByAll}
          >
            {({ member, readAt }) => (
              <Item
                key={member?.id ?? readAt}
                title={<Person person={member} />}
                trailing={<span className="muted small">{formatAgo(readAt)}</span>}
              />
            )}
          </PagedList>
        </Card>
      )}
    </>
  );
}
