import { type Data, type Schema, graphql } from "@/api";
import { formatAgo } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Badge, Item, type Tone } from "@/ui";
import { words } from "./words";

export const NewsFeed = graphql(`
  query NewsFeed($first: Int!, $after: String) {
    announcements(first: $first, after: $after) {
      nodes { id title body priority publishedAt readAt author { id displayName } image(size: THUMBNAIL) { url } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export const PriorityBadge = ({ priority }: { priority: Schema.Priority }) =>
  (priority === "URGENT" || priority === "IMPORTANT") && (
    <Badge tone={priority === "URGENT" ? "bad" : "warn"}>{words.priorities[priority]}</Badge>
  );

const TONES: Partial<Record<Schema.AnnouncementStatus, Tone>> = {
  PENDING_APPROVAL: "warn",
  SCHEDULED: "accent",
  PUBLISHED: "good",
  REJECTED: "bad",
};

export const StatusBadge = ({ status }: { status: Schema.AnnouncementStatus }) => (
  <Badge tone={TONES[status]}>{words.statuses[status]}</Badge>
);

/** The server has already removed all that is unsafe, and the Content-Security-Policy would refuse it too. */
export const Body = ({ html }: { html: string }) => (
  <div className="prose" dangerouslySetInnerHTML={{ __html: html }} />
);

const plainText = (html: string) =>
  new DOMParser().parseFromString(html.replace(/<(\/(p|li|h\d)|br)\b/g, " $&"), "text/html").body.textContent;

export function NewsItem({ news }: { news: Data<typeof NewsFeed>["announcements"]["nodes"][number] }) {
  return (
    <Item
      to={`/news/${news.id}`}
      isUnread={!news.readAt}
      title={
        <>
          {news.title} <PriorityBadge priority={news.priority} />
          {!news.readAt && <span className="visually-hidden">{words.unread}</span>}
        </>
      }
      trailing={news.image && <img className="tile-icon" src={news.image.url} alt="" />}
    >
      <p className="clamp">{plainText(news.body)}</p>
      <p className="muted small">{dotted(news.author?.displayName, news.publishedAt && formatAgo(news.publishedAt))}</p>
    </Item>
  );
}
