import { Link } from "react-router";
import { type Data, graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { Body } from "@/areas/messaging/announcements/NewsItem";
import { Matches } from "@/areas/people/duplicates/LikelyMatches";
import { formatAgo } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Badge, Card, Facts, Phone, Row, Text } from "@/ui";
import { PersonField, type Picked, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { Decide } from "./Decide";
import { words } from "./words";

export const RequestDetails = graphql(`
  fragment RequestDetails on Approval {
    id kind status message note reason createdAt
    requestedBy { id displayName }
    assignee { id displayName }
    decidedBy { id displayName }
    family { id name }
    likelyMatches { reasons member { id displayName } }
    permissions { canApprove canReject }
    subject {
      __typename
      ... on Member { id displayName email phone isEmailVerified }
      ... on Announcement { id title body }
    }
  }
`);

const AssignApproval = graphql(`
  mutation AssignApproval($id: ID!, $assigneeId: ID) { assignApproval(id: $id, assigneeId: $assigneeId) { id } }
`);

const LinkApplicant = graphql(`
  mutation LinkApplicant($applicantId: ID!, $memberId: ID!) { linkApplicant(applicantId: $applicantId, memberId: $memberId) { id } }
`);

const askForRecord = (applicantId: string) =>
  showForm({
    title: words.link,
    initial: { memberId: null as Picked | null },
    submit: words.linkVerb,
    onSubmit: ({ memberId }) => mutate(LinkApplicant, { applicantId, memberId: memberId?.id ?? "" }),
    children: (
      <PersonField name="memberId" label={words.linkTo} hint={words.linkHint} filter={{ isChild: false }} required />
    ),
  });

/** All that an approver needs in order to decide. */
export function Request({ request }: { request: Data<typeof RequestDetails> }) {
  const viewer = useViewer();
  const { id, kind, status, subject, requestedBy, assignee } = request;
  const person = subject?.__typename === "Member" ? subject : undefined;
  const news = subject?.__typename === "Announcement" ? subject : undefined;
  const title = person?.displayName ?? news?.title ?? words.kinds[kind];
  const asker = requestedBy && requestedBy.id !== person?.id && words.from(requestedBy.displayName);
  const isMine = assignee?.id === viewer.id;
  const tone = status === "PENDING" ? "warn" : status.endsWith("APPROVED") ? "good" : "neutral";
  return (
    <Card title={title} actions={<Badge tone={tone}>{words.statuses[status]}</Badge>}>
      <p className="muted small">{dotted(words.kinds[kind], asker, formatAgo(request.createdAt))}</p>
      {news && <Body html={news.body} />}
      {news && <Link to={`/news/${news.id}`}>{words.open}</Link>}
      <Facts
        facts={[
          [
            words.email,
            person?.email && (
              <>
                {person.email} {person.isEmailVerified === false && <Badge tone="warn">{words.unverified}</Badge>}
              </>
            ),
          ],
          [words.phone, person?.phone && <Phone number={person.phone} />],
          [words.family, request.family?.name],
          [words.message, request.message && <Text>{request.message}</Text>],
          [words.assignee, status === "PENDING" && assignee?.displayName],
          [words.decidedBy, request.decidedBy?.displayName],
          [words.note, request.note],
          [words.reason, request.reason],
        ]}
      />
      <Matches matches={request.likelyMatches} mergeWith={viewer.isAtLeast("ADMIN") ? person?.id : undefined} />
      {request.permissions.canReject && (
        <Row>
          <Decide approval={request} />
          <Menu
            of={title}
            items={[
              {
                label: isMine ? words.release : words.take,
                action: () => mutate(AssignApproval, { id, assigneeId: isMine ? null : viewer.id }),
              },
              kind === "MEMBER_JOIN" &&
                person &&
                viewer.isAtLeast("ADMIN") && { label: words.link, action: () => askForRecord(person.id) },
            ]}
          />
        </Row>
      )}
    </Card>
  );
}
