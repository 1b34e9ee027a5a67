import { Check, Inbox } from "lucide-react";
import { type Schema, graphql, mutate } from "@/api";
import { formatAgo } from "@/lib/dates";
import { ActionButton, Card, Empty, Item, Page, PagedList, Text, toastError } from "@/ui";
import { words } from "./words";

const Inboxed = graphql(`
  query Inboxed($after: String) {
    notifications(after: $after) {
      nodes { id title body source sourceId readAt createdAt }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const MarkNotificationRead = graphql(
  `mutation MarkNotificationRead($id: ID!) { markNotificationRead(id: $id) { id readAt } }`,
);
const MarkAllNotificationsRead = graphql(`mutation MarkAllNotificationsRead { markAllNotificationsRead }`);

/** Where the record that a notification is about has its page. */
const PAGES: Partial<Record<Schema.NotificationSource, string>> = {
  ANNOUNCEMENT: "news",
  APPROVAL: "approvals",
  CALENDAR: "calendar",
  GROUP: "groups",
  MARKETPLACE: "community/marketplace",
  RIDE: "community/rides",
  DELIVERY: "community/deliveries",
  HOMESCHOOL: "community/homeschool",
};

export default function InboxPage() {
  return (
    <Page
      title={words.inbox}
      width="narrow"
      actions={<ActionButton action={() => mutate(MarkAllNotificationsRead, {})}>{words.markAll}</ActionButton>}
    >
      <Card>
        <PagedList
          query={Inboxed}
          variables={{}}
          select={(data) => data.notifications}
          empty={<Empty icon={Inbox} title={words.empty} />}
        >
          {({ id, title, body, source, sourceId, readAt, createdAt }) => {
            const markRead = () => mutate(MarkNotificationRead, { id });
            return (
              <Item
                key={id}
                title={title}
                isUnread={!readAt}
                to={PAGES[source] && sourceId ? `/${PAGES[source]}/${sourceId}` : undefined}
                onOpen={() => readAt ?? markRead().catch(toastError)}
                trailing={
                  !readAt && <ActionButton variant="quiet" icon={Check} aria-label={words.markRead} action={markRead} />
                }
              >
                <Text>{body}</Text>
                <p className="muted small">{formatAgo(createdAt)}</p>
              </Item>
            );
          }}
        </PagedList>
      </Card>
    </Page>
  );
}
