import { PersonName, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatTime } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Badge, Card, Grid, Item, PagedList, Person, Stat } from "@/ui";
import { CheckField, FormButton, PersonField, type Picked } from "@/ui/form";
import { CheckPersonIn } from "./Answers";
import { words } from "./words";

const AnswerTotals = graphql(`
  query AnswerTotals($eventId: ID!, $occurrenceDate: Date!) {
    occurrence(eventId: $eventId, occurrenceDate: $occurrenceDate) { id attendanceCount rsvpTotals { attending guests maybe waitlisted } }
  }
`);

const EventAnswers = graphql(
  `
    query EventAnswers($after: String, $filter: RsvpFilter) {
      rsvps(after: $after, filter: $filter) { nodes { id status guestCount member { ...PersonName } } pageInfo { hasNextPage endCursor } }
    }
  `,
  [PersonName],
);

const EventArrivals = graphql(
  `
    query EventArrivals($after: String, $filter: AttendanceFilter) {
      attendance(after: $after, filter: $filter) { nodes { id checkedInAt isNewBeliever member { ...PersonName } } pageInfo { hasNextPage endCursor } }
    }
  `,
  [PersonName],
);

const UndoArrival = graphql(`mutation UndoArrival($id: ID!) { undoCheckIn(id: $id) }`);

export default function WhoIsComing(slot: { eventId: string; occurrenceDate: string }) {
  const checksIn = useViewer().isAtLeast("MINISTRY_LEADER");
  const occurrence = useLoad(AnswerTotals, slot).data?.occurrence;
  const totals = occurrence?.rsvpTotals;
  const { people, rsvp } = words;
  const checkIn = checksIn && (
    <FormButton
      label={people.checkIn}
      size="small"
      initial={{ memberId: null as Picked | null, isNewBeliever: false }}
      onSubmit={({ memberId, isNewBeliever }) =>
        mutate(CheckPersonIn, { input: { ...slot, memberId: memberId?.id, isNewBeliever } })
      }
    >
      <PersonField name="memberId" label={people.person} required />
      <CheckField name="isNewBeliever" label={people.newBeliever} />
    </FormButton>
  );
  return (
    <>
      {totals && (
        <div className="stats">
          <Stat label={rsvp.answers.ATTENDING} value={totals.attending} />
          <Stat label={rsvp.guests} value={totals.guests} />
          <Stat label={rsvp.answers.MAYBE} value={totals.maybe} />
          {totals.waitlisted > 0 && <Stat label={rsvp.answers.WAITLISTED} value={totals.waitlisted} />}
          <Stat label={people.came} value={occurrence.attendanceCount ?? 0} />
        </div>
      )}
      <Grid>
        <Card title={people.answers}>
          <PagedList
            query={EventAnswers}
            variables={{ filter: slot }}
            select={(data) => data.rsvps}
            empty={people.noAnswers}
          >
            {({ id, member, status, guestCount }) => (
              <Item
                key={id}
                title={<Person person={member} />}
                detail={guestCount > 0 && rsvp.bringing(guestCount)}
                trailing={<Badge tone={status === "ATTENDING" ? "good" : "neutral"}>{rsvp.answers[status]}</Badge>}
              />
            )}
          </PagedList>
        </Card>
        <Card title={people.came} actions={checkIn}>
          <PagedList
            query={EventArrivals}
            variables={{ filter: slot }}
            select={(data) => data.attendance}
            empty={people.nobodyCame}
          >
            {({ id, member, checkedInAt, isNewBeliever }) => (
              <Item
                key={id}
                title={<Person person={member} />}
                detail={dotted(formatTime(checkedInAt), isNewBeliever && people.newBeliever)}
                trailing={
                  checksIn && (
                    <ActionButton
                      size="small"
                      variant="quiet"
                      confirm={people.undo}
                      action={() => mutate(UndoArrival, { id })}
                    >
                      {people.undo.verb}
                    </ActionButton>
                  )
                }
              />
            )}
          </PagedList>
        </Card>
      </Grid>
    </>
  );
}
