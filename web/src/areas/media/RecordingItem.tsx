import { Headphones, Video } from "lucide-react";
import { type Data, graphql } from "@/api";
import { formatDate } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Badge, Item } from "@/ui";
import { words } from "./words";

export const RecordingSummary = graphql(`
  fragment RecordingSummary on MediaItem {
    id title speaker recordedOn format status durationSeconds
    series { id name artwork(size: THUMBNAIL) { url } }
    myProgress { positionSeconds isCompleted }
  }
`);

export const describeRecording = ({ speaker, recordedOn, durationSeconds }: Data<typeof RecordingSummary>) =>
  dotted(speaker, formatDate(recordedOn), durationSeconds !== null && words.minutes(Math.ceil(durationSeconds / 60)));

export function RecordingItem({ item }: { item: Data<typeof RecordingSummary> }) {
  const { id, title, status, series, myProgress, durationSeconds } = item;
  const Icon = item.format === "VIDEO" ? Video : Headphones;
  return (
    <Item
      to={`/sermons/${id}`}
      leading={
        series?.artwork ? (
          <img className="tile-icon" src={series.artwork.url} alt="" />
        ) : (
          <span className="tile-icon">
            <Icon aria-hidden />
          </span>
        )
      }
      title={
        <>
          {title} {status !== "PUBLISHED" && <Badge tone="warn">{words.statuses[status]}</Badge>}
        </>
      }
      detail={dotted(series?.name, describeRecording(item), myProgress?.isCompleted && words.finished)}
    >
      {myProgress && !myProgress.isCompleted && durationSeconds !== null && (
        <progress value={myProgress.positionSeconds} max={durationSeconds} aria-label={words.progress} />
      )}
    </Item>
  );
}
