import { Card, LinkButton, PagedList } from "@/ui";
import { OccurrenceItem, Occurrences, nextDays } from "./occurrences";
import { words } from "./words";

export default function ThisWeek() {
  return (
    <Card
      title={words.thisWeek}
      actions={
        <LinkButton to="/calendar" variant="quiet" size="small">
          {words.calendar}
        </LinkButton>
      }
    >
      <PagedList
        query={Occurrences}
        variables={{ ...nextDays(7), first: 5 }}
        select={(data) => data.occurrences}
        empty={words.nothing}
      >
        {(occurrence) => <OccurrenceItem key={occurrence.id} occurrence={occurrence} />}
      </PagedList>
    </Card>
  );
}
