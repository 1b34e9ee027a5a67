import { graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { describeDevice } from "@/areas/identity/device";
import { formatAgo, formatDate } from "@/lib/dates";
import { ActionButton, Card, Item, List, PagedList } from "@/ui";
import { words as all } from "./words";

const words = all.devices;

const WhoseChild = graphql(`
  query WhoseChild($id: ID!) {
    member(id: $id) { id isChild signInName family { id } }
    me { id familyRole }
  }
`);

const ChildSignIns = graphql(`
  query ChildSignIns($id: ID!, $after: String) {
    signIns(memberId: $id, after: $after) {
      nodes { id userAgent refreshedAt }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const ChildFeeds = graphql(`
  query ChildFeeds($id: ID!) {
    calendarFeedIssuedAt(memberId: $id)
    podcastFeedIssuedAt(memberId: $id)
  }
`);

const EndChildSignIn = graphql(`mutation EndChildSignIn($id: ID!) { endSignIn(id: $id) { id } }`);
const EndChildCalendarFeed = graphql(`mutation EndChildCalendarFeed($id: ID!) { revokeCalendarFeed(memberId: $id) }`);
const EndChildPodcastFeed = graphql(`mutation EndChildPodcastFeed($id: ID!) { revokePodcastFeed(memberId: $id) }`);

function Feed({ title, issuedAt, end }: { title: string; issuedAt: string | null; end: () => unknown }) {
  if (!issuedAt) return null;
  const button = (
    <ActionButton size="small" confirm={words.end} done={words.ended} action={end}>
      {words.end.verb}
    </ActionButton>
  );
  return <Item title={title} detail={words.since(formatDate(issuedAt))} trailing={button} />;
}

function Devices({ id }: { id: string }) {
  const feeds = useLoad(ChildFeeds, { id }).data;
  return (
    <Card title={words.title}>
      <PagedList query={ChildSignIns} variables={{ id }} select={(data) => data.signIns} empty={words.none}>
        {(signIn) => (
          <Item
            key={signIn.id}
            title={describeDevice(signIn.userAgent)}
            detail={words.lastUsed(formatAgo(signIn.refreshedAt))}
            trailing={
              <ActionButton
                size="small"
                done={words.signedOut}
                action={() => mutate(EndChildSignIn, { id: signIn.id })}
              >
                {words.signOut}
              </ActionButton>
            }
          />
        )}
      </PagedList>
      {(feeds?.calendarFeedIssuedAt ?? feeds?.podcastFeedIssuedAt) && (
        <List>
          <Feed
            title={words.calendar}
            issuedAt={feeds.calendarFeedIssuedAt}
            end={() => mutate(EndChildCalendarFeed, { id })}
          />
          <Feed
            title={words.podcast}
            issuedAt={feeds.podcastFeedIssuedAt}
            end={() => mutate(EndChildPodcastFeed, { id })}
          />
        </List>
      )}
    </Card>
  );
}

/** Where a child is signed in, for their parents and admins. */
export default function ChildDevices({ memberId: id }: { memberId: string }) {
  const viewer = useViewer();
  const { data } = useLoad(WhoseChild, { id });
  if (!data?.member?.isChild || !data.member.signInName) return null;
  const isParent =
    data.member.family?.id === viewer.family?.id && ["PRIMARY", "SPOUSE"].includes(data.me.familyRole ?? "");
  return isParent || viewer.isAtLeast("ADMIN") ? <Devices id={id} /> : null;
}
