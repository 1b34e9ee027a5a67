import { Podcast as PodcastIcon, Upload } from "lucide-react";
import { useNavigate } from "react-router";
import { type Schema, graphql } from "@/api";
import { useViewer } from "@/app/viewer";
import { useParam } from "@/lib/params";
import { Button, Card, Filter, LinkButton, Page, PagedList, SearchBox, Toolbar, showDialog } from "@/ui";
import { Menu } from "@/ui/Menu";
import { addVideo } from "./addVideo";
import { editSeries } from "./editSeries";
import { Live, scheduleLive } from "./Live";
import { Podcast } from "./Podcast";
import { RecordingItem, RecordingSummary } from "./RecordingItem";
import { useSeries } from "./series";
import { words } from "./words";

const Catalog = graphql(
  `
    query Catalog($after: String, $search: String, $filter: MediaItemFilter) {
      mediaItems(after: $after, search: $search, filter: $filter) { nodes { ...RecordingSummary } pageInfo { hasNextPage endCursor } }
    }
  `,
  [RecordingSummary],
);

export default function CatalogPage() {
  const navigate = useNavigate();
  const manages = useViewer().can("MANAGE_MEDIA");
  const series = useSeries();
  const [search] = useParam("q");
  const [seriesId] = useParam("series");
  const [kind] = useParam<Schema.MediaKind>("kind");
  const [status] = useParam<Schema.MediaStatus>("status");
  const actions = (
    <>
      <Button icon={PodcastIcon} onClick={() => showDialog(words.podcast.label, () => <Podcast />)}>
        {words.podcast.label}
      </Button>
      {manages && (
        <LinkButton to="upload" variant="primary" icon={Upload}>
          {words.upload}
        </LinkButton>
      )}
      <Menu
        of={words.sermons}
        items={[
          manages && { label: words.video.add, action: () => addVideo((id) => navigate(`/sermons/${id}`)) },
          manages && seriesId !== null && { label: words.editSeries, action: () => editSeries(seriesId) },
          manages && { label: words.live.schedule, action: scheduleLive },
        ]}
      />
    </>
  );
  return (
    <Page title={words.sermons} actions={actions}>
      <Live />
      <Toolbar>
        <SearchBox label={words.search} />
        {series.length > 0 && <Filter param="series" label={words.series} all={words.anySeries} options={series} />}
        <Filter param="kind" label={words.kind} all={words.anyKind} options={words.kinds} />
        {manages && <Filter param="status" label={words.status} all={words.anyStatus} options={words.statuses} />}
      </Toolbar>
      <Card>
        <PagedList
          query={Catalog}
          variables={{ search, filter: { seriesId, kind, status } }}
          select={(data) => data.mediaItems}
          empty={words.none}
        >
          {(item) => <RecordingItem key={item.id} item={item} />}
        </PagedList>
      </Card>
    </Page>
  );
}
