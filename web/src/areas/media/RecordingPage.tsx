import { Download } from "lucide-react";
import { Link, useNavigate } from "react-router";
import { type Data, graphql, mutate, useLoad } from "@/api";
import { usePathParam } from "@/lib/params";
import { changed, orNull, present } from "@/lib/values";
import { ActionButton, Badge, Card, Facts, Loaded, NotFound, Notice, Page, Text } from "@/ui";
import { TextArea, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { chaptersText, parseChapters } from "./chapters";
import { RecordingFields } from "./fields";
import { Player } from "./Player";
import { RecordingSummary, describeRecording } from "./RecordingItem";
import { words } from "./words";

const RecordingById = graphql(
  `
    query RecordingById($id: ID!) {
      mediaItem(id: $id) {
        ...RecordingSummary description kind accessTier tags processingProblem
        chapters { title offsetSeconds }
        video { site url }
        permissions { canEdit canPublish canUnpublish canDelete }
      }
    }
  `,
  [RecordingSummary],
);

const UpdateRecording = graphql(
  `mutation UpdateRecording($id: ID!, $input: UpdateMediaItemInput!) { updateMediaItem(id: $id, input: $input) { id } }`,
);
const PublishRecording = graphql(`mutation PublishRecording($id: ID!) { publishMediaItem(id: $id) { id } }`);
const UnpublishRecording = graphql(`mutation UnpublishRecording($id: ID!) { unpublishMediaItem(id: $id) { id } }`);
const DeleteRecording = graphql(`mutation DeleteRecording($id: ID!) { deleteMediaItem(id: $id) }`);
const DownloadLink = graphql(`mutation DownloadLink($id: ID!) { mediaDownloadLink(id: $id) { url } }`);

type Recording = NonNullable<Data<typeof RecordingById>["mediaItem"]>;

function edit(item: Recording) {
  const { id, title, recordedOn, kind, accessTier } = item;
  const texts = { speaker: item.speaker ?? "", description: item.description ?? "", seriesId: item.series?.id ?? "" };
  const initial = {
    title,
    recordedOn,
    kind,
    accessTier,
    ...texts,
    tags: item.tags.join(", "),
    chapters: chaptersText(item.chapters),
  };
  const inputOf = (values: typeof initial) => ({
    ...values,
    speaker: orNull(values.speaker),
    description: orNull(values.description),
    seriesId: orNull(values.seriesId),
    tags: present(values.tags.split(",").map((tag) => tag.trim())),
    chapters: parseChapters(values.chapters),
  });
  showForm({
    title,
    wide: true,
    initial,
    done: words.saved,
    onSubmit: (values) => mutate(UpdateRecording, { id, input: changed(inputOf(initial), inputOf(values)) }),
    children: (
      <>
        <RecordingFields dayField="recordedOn" />
        <TextArea name="chapters" label={words.chapters} hint={words.chaptersHint} />
      </>
    ),
  });
}

export default function RecordingPage() {
  const result = useLoad(RecordingById, { id: usePathParam() }, { fresh: true });
  return <Loaded result={result}>{({ mediaItem }) => (mediaItem ? <Shown item={mediaItem} /> : <NotFound />)}</Loaded>;
}

function Shown({ item }: { item: Recording }) {
  const navigate = useNavigate();
  const { id, title, status, series, myProgress, permissions: may } = item;
  const isReady = status !== "PROCESSING" && !item.video;
  const fetchFile = async () =>
    location.assign((await mutate(DownloadLink, { id }, { quiet: true })).mediaDownloadLink.url);
  const actions = (
    <>
      {may.canPublish && (
        <ActionButton variant="primary" action={() => mutate(PublishRecording, { id })} done={words.published}>
          {words.publish}
        </ActionButton>
      )}
      {isReady && (
        <ActionButton icon={Download} action={fetchFile}>
          {words.download}
        </ActionButton>
      )}
      <Menu
        of={title}
        items={[
          may.canEdit && { label: words.edit, action: () => edit(item) },
          may.canUnpublish && { label: words.unpublish, action: () => mutate(UnpublishRecording, { id }) },
          may.canDelete && {
            label: words.delete.verb,
            isDanger: true,
            confirm: words.delete,
            action: () => mutate(DeleteRecording, { id }).then(() => navigate("/sermons")),
          },
        ]}
      />
    </>
  );
  const subtitle = (
    <>
      {describeRecording(item)} {status !== "PUBLISHED" && <Badge tone="warn">{words.statuses[status]}</Badge>}
    </>
  );
  return (
    <Page
      title={title}
      subtitle={subtitle}
      width="narrow"
      back={{ to: "/sermons", label: words.sermons }}
      actions={actions}
    >
      {item.processingProblem && <Notice tone="warn">{item.processingProblem}</Notice>}
      {item.video && (
        <Card>
          <a href={item.video.url} target="_blank" rel="noreferrer">
            {words.video.watchOn(item.video.site)}
          </a>
        </Card>
      )}
      {isReady && (
        <Card>
          <Player
            id={id}
            title={title}
            isVideo={item.format === "VIDEO"}
            chapters={item.chapters}
            startAt={myProgress && !myProgress.isCompleted ? myProgress.positionSeconds : 0}
          />
        </Card>
      )}
      <Card>
        <Text>{item.description}</Text>
        <Facts
          facts={[
            [words.series, series && <Link to={`/sermons?series=${series.id}`}>{series.name}</Link>],
            [words.tags, item.tags.join(", ")],
            [words.tier, words.tiers[item.accessTier]],
          ]}
        />
      </Card>
    </Page>
  );
}
