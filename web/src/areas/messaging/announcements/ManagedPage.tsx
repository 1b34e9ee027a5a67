import { PenLine } from "lucide-react";
import { Link } from "react-router";
import { type Schema, graphql } from "@/api";
import { formatAgo } from "@/lib/dates";
import { useParam } from "@/lib/params";
import { Filter, LinkButton, Page, Toolbar, nameOf } from "@/ui";
import { PagedTable } from "@/ui/table";
import { AudienceNames, describeAudience } from "../audience";
import { StatusBadge } from "./NewsItem";
import { words } from "./words";

const ManagedAnnouncements = graphql(
  `
    query ManagedAnnouncements($after: String, $status: AnnouncementStatus) {
      managedAnnouncements(after: $after, status: $status) {
        nodes { id title status updatedAt author { id displayName } audience { ...AudienceNames } }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [AudienceNames],
);

export default function ManagedPage() {
  const [status] = useParam<Schema.AnnouncementStatus>("status");
  return (
    <Page
      title={words.title}
      actions={
        <LinkButton to="new" variant="primary" icon={PenLine}>
          {words.write}
        </LinkButton>
      }
    >
      <Toolbar>
        <Filter param="status" label={words.status} all={words.anyStatus} options={words.statuses} />
      </Toolbar>
      <PagedTable
        label={words.title}
        query={ManagedAnnouncements}
        variables={{ status }}
        select={(data) => data.managedAnnouncements}
        empty={words.none}
        columns={[
          {
            header: words.heading,
            cell: (news) => (
              <Link className="person" to={`/news/${news.id}`}>
                {news.title}
              </Link>
            ),
          },
          { header: words.status, cell: (news) => <StatusBadge status={news.status} /> },
          { header: words.audience, isMinor: true, cell: (news) => describeAudience(news.audience) },
          { header: words.author, isMinor: true, cell: (news) => nameOf(news.author) },
          { header: words.changed, isMinor: true, cell: (news) => formatAgo(news.updatedAt) },
        ]}
      />
    </Page>
  );
}
