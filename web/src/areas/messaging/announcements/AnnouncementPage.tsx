import { lazy, useEffect } from "react";
import { useNavigate } from "react-router";
import { type Data, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { Decide } from "@/areas/approvals/Decide";
import { formatDateTime } from "@/lib/dates";
import { usePathParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import { ActionButton, Card, Facts, LinkButton, Loaded, NotFound, Notice, Page, Row } from "@/ui";
import { Menu } from "@/ui/Menu";
import { AudienceNames, describeAudience } from "../audience";
import { Body, PriorityBadge, StatusBadge } from "./NewsItem";
import { words } from "./words";

const Reach = lazy(() => import("./Reach"));

const AnnouncementById = graphql(
  `
    query AnnouncementById($id: ID!) {
      announcement(id: $id) {
        id title body priority status publishAt publishedAt expiresAt readAt
        image(size: MEDIUM) { url }
        author { id displayName }
        audience { ...AudienceNames }
        approval { id reason permissions { canApprove canReject } }
        permissions { canEdit canSubmit canWithdraw canDelete canExpire }
      }
    }
  `,
  [AudienceNames],
);

const MarkAnnouncementRead = graphql(
  `mutation MarkAnnouncementRead($id: ID!) { markAnnouncementRead(id: $id) { id readAt } }`,
);
const SubmitAnnouncement = graphql(`mutation SubmitAnnouncement($id: ID!) { submitAnnouncement(id: $id) { id } }`);
const WithdrawAnnouncement = graphql(
  `mutation WithdrawAnnouncement($id: ID!) { withdrawAnnouncement(id: $id) { id } }`,
);
const ExpireAnnouncement = graphql(`mutation ExpireAnnouncement($id: ID!) { expireAnnouncement(id: $id) { id } }`);
const DeleteAnnouncement = graphql(`mutation DeleteAnnouncement($id: ID!) { deleteAnnouncement(id: $id) }`);

export default function AnnouncementPage() {
  const result = useLoad(AnnouncementById, { id: usePathParam() });
  return (
    <Loaded result={result}>
      {({ announcement }) => (announcement ? <Announcement news={announcement} /> : <NotFound />)}
    </Loaded>
  );
}

function Announcement({ news }: { news: NonNullable<Data<typeof AnnouncementById>["announcement"]> }) {
  const viewer = useViewer();
  const navigate = useNavigate();
  const { id, status, approval, permissions: may } = news;
  const isUnread = status === "PUBLISHED" && !news.readAt;
  useEffect(() => {
    // If this fails, it stays unread, and the next visit tries again.
    if (isUnread) mutate(MarkAnnouncementRead, { id }).catch(() => undefined);
  }, [id, isUnread]);
  const oversees =
    viewer.can("DECIDE_APPROVALS") || (viewer.can("DRAFT_ANNOUNCEMENTS") && news.author?.id === viewer.id);

  const actions = (
    <>
      {may.canEdit && <LinkButton to={`/announcements/${id}/edit`}>{words.edit}</LinkButton>}
      {may.canSubmit && (
        <ActionButton variant="primary" action={() => mutate(SubmitAnnouncement, { id })} done={words.submitted}>
          {words.submit}
        </ActionButton>
      )}
      {approval && <Decide approval={approval} />}
      <Menu
        of={news.title}
        items={[
          may.canWithdraw && { label: words.withdraw, action: () => mutate(WithdrawAnnouncement, { id }) },
          may.canExpire && {
            label: words.expire.verb,
            isDanger: true,
            confirm: words.expire,
            action: () => mutate(ExpireAnnouncement, { id }),
          },
          may.canDelete && {
            label: words.delete.verb,
            isDanger: true,
            confirm: words.delete,
            action: () => mutate(DeleteAnnouncement, { id }).then(() => navigate("/announcements")),
          },
        ]}
      />
    </>
  );
  return (
    <Page
      title={news.title}
      width="narrow"
      back={status === "PUBLISHED" ? { to: "/news", label: words.news } : { to: "/announcements", label: words.title }}
      subtitle={
        <Row>
          {dotted(news.author?.displayName, news.publishedAt && formatDateTime(news.publishedAt))}
          <PriorityBadge priority={news.priority} />
          {oversees && <StatusBadge status={status} />}
        </Row>
      }
      actions={actions}
    >
      {status === "REJECTED" && approval?.reason && <Notice tone="warn">{words.sentBack(approval.reason)}</Notice>}
      <Card>
        {news.image && <img className="banner" src={news.image.url} alt="" />}
        <Body html={news.body} />
      </Card>
      {oversees && (
        <Reach id={id} isOut={news.publishedAt !== null}>
          <Facts
            facts={[
              [words.audience, describeAudience(news.audience)],
              [words.publishAt, !news.publishedAt && news.publishAt && formatDateTime(news.publishAt)],
              [words.expiresAt, news.expiresAt && formatDateTime(news.expiresAt)],
            ]}
          />
        </Reach>
      )}
    </Page>
  );
}
