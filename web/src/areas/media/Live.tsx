import { graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatDateTime } from "@/lib/dates";
import { toInstant } from "@/lib/instants";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Badge, Card, CopyField, Item, List, showDialog } from "@/ui";
import { TextField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { words as all } from "./words";

const words = all.live;

const LiveStreams = graphql(
  `query LiveStreams { liveEvents(first: 10) { nodes { id title speaker status scheduledAt } } }`,
);
const ScheduleLive = graphql(
  `mutation ScheduleLive($input: ScheduleLiveEventInput!) { scheduleLiveEvent(input: $input) { id } }`,
);
const DeleteLive = graphql(`mutation DeleteLive($id: ID!) { deleteLiveEvent(id: $id) }`);
const LiveKey = graphql(`mutation LiveKey($id: ID!) { liveBroadcastKey(id: $id) { serverUrl streamKey } }`);
const LiveLink = graphql(`mutation LiveLink($id: ID!) { liveStreamLink(id: $id) { playerUrl } }`);

export const scheduleLive = () =>
  showForm({
    title: words.schedule,
    initial: { title: "", speaker: "", scheduledAt: "" },
    onSubmit: ({ title, speaker, scheduledAt }) =>
      mutate(ScheduleLive, { input: { title, speaker: orNull(speaker), scheduledAt: toInstant(scheduledAt) } }),
    children: (
      <>
        <TextField name="title" label={all.title} required />
        <TextField name="speaker" label={all.speaker} />
        <TextField name="scheduledAt" label={words.at} type="datetime-local" required />
      </>
    ),
  });

async function showKey(id: string) {
  const { serverUrl, streamKey } = (await mutate(LiveKey, { id }, { quiet: true })).liveBroadcastKey;
  void showDialog(words.title, () => (
    <>
      <CopyField label={words.server} value={serverUrl} />
      <CopyField label={words.streamKey} value={streamKey} />
    </>
  ));
}

/** The player is the streaming service's own page, and the portal frames no other host. */
const watch = async (id: string) =>
  location.assign((await mutate(LiveLink, { id }, { quiet: true })).liveStreamLink.playerUrl);

export function Live() {
  const manages = useViewer().can("MANAGE_MEDIA");
  const { data } = useLoad(LiveStreams, {}, { every: 60_000 });
  const coming =
    data?.liveEvents.nodes.filter(({ status }) => status === "LIVE" || status === "SCHEDULED").toReversed() ?? [];
  if (coming.length === 0) return null;
  return (
    <Card title={words.title}>
      <List>
        {coming.map(({ id, title, speaker, status, scheduledAt }) => (
          <Item
            key={id}
            title={
              <>
                {title} {status === "LIVE" && <Badge tone="bad">{words.now}</Badge>}
              </>
            }
            detail={dotted(speaker, formatDateTime(scheduledAt))}
            trailing={
              <>
                {status === "LIVE" && (
                  <ActionButton variant="primary" action={() => watch(id)}>
                    {words.watch}
                  </ActionButton>
                )}
                {manages && (
                  <Menu
                    of={title}
                    items={[
                      { label: words.key, action: () => showKey(id) },
                      {
                        label: words.delete.verb,
                        isDanger: true,
                        confirm: words.delete,
                        action: () => mutate(DeleteLive, { id }),
                      },
                    ]}
                  />
                )}
              </>
            }
          />
        ))}
      </List>
    </Card>
  );
}
