import { graphql, useLoad } from "@/api";
import { Card, LinkButton, PagedList } from "@/ui";
import { OccurrenceItem, Occurrences, nextDays } from "./occurrences";
import { words } from "./words";

const MayAddMeeting = graphql(`query MayAddMeeting($id: ID!) { group(id: $id) { id permissions { canAddMembers } } }`);

export default function Meetings({ groupId }: { groupId: string }) {
  const add = useLoad(MayAddMeeting, { id: groupId }).data?.group?.permissions.canAddMembers && (
    <LinkButton to={`/calendar/new?owner=${groupId}`} size="small">
      {words.addMeeting}
    </LinkButton>
  );
  return (
    <Card title={words.meetings} actions={add}>
      <PagedList
        query={Occurrences}
        variables={{ ...nextDays(60), first: 3, groupId }}
        select={(data) => data.occurrences}
        empty={words.nothing}
      >
        {(occurrence) => <OccurrenceItem key={occurrence.id} occurrence={occurrence} />}
      </PagedList>
    </Card>
  );
}
