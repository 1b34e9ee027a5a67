import { type Schema, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { ActionButton, Badge, Card, Item, List } from "@/ui";
import { FormButton, TextField } from "@/ui/form";
import { words as all } from "./words";

const words = all.rsvp;
const CHOICES = ["ATTENDING", "MAYBE", "NOT_ATTENDING"] as const;
const HOUR = 3_600_000;

const MyAnswers = graphql(`
  query MyAnswers($eventId: ID!, $occurrenceDate: Date!) {
    me { id wards { id firstName } }
    occurrence(eventId: $eventId, occurrenceDate: $occurrenceDate) {
      id startsAt endsAt
      event { id maxGuests }
      myAttendance { id }
      myRsvp { id status guestCount }
      myChildrensRsvps { id status guestCount member { id } }
    }
  }
`);

const AnswerEvent = graphql(`mutation AnswerEvent($input: RsvpInput!) { rsvp(input: $input) { id status } }`);
export const CheckPersonIn = graphql(
  `mutation CheckPersonIn($input: CheckInInput!) { checkIn(input: $input) { status } }`,
);

interface Slot {
  eventId: string;
  occurrenceDate: string;
}

/** The viewer's answer, and one for each of their children. */
export function Answers(slot: Slot) {
  const viewer = useViewer();
  const { data } = useLoad(MyAnswers, slot);
  const occurrence = data?.occurrence;
  if (!occurrence || Date.now() > Date.parse(occurrence.endsAt)) return null;
  const { myRsvp, myChildrensRsvps, myAttendance, event } = occurrence;
  const isOn = Date.now() > Date.parse(occurrence.startsAt) - HOUR;
  const checkIn = myAttendance ? (
    <Badge tone="good">{words.checkedIn}</Badge>
  ) : (
    isOn && (
      <ActionButton size="small" action={() => mutate(CheckPersonIn, { input: slot })}>
        {words.here}
      </ActionButton>
    )
  );
  return (
    <Card title={words.title} actions={checkIn}>
      <List>
        <Answer slot={slot} memberId={viewer.id} name={words.me} rsvp={myRsvp} maxGuests={event.maxGuests} />
        {data.me.wards.map(({ id, firstName }) => (
          <Answer
            key={id}
            slot={slot}
            memberId={id}
            name={firstName}
            rsvp={myChildrensRsvps.find(({ member }) => member?.id === id)}
            maxGuests={0}
          />
        ))}
      </List>
    </Card>
  );
}

interface AnswerProps {
  slot: Slot;
  memberId: string;
  name: string;
  rsvp?: { status: Schema.RsvpStatus; guestCount: number } | null;
  maxGuests: number | null;
}

function Answer({ slot, memberId, name, rsvp, maxGuests }: AnswerProps) {
  const isWaiting = rsvp?.status === "WAITLISTED";
  const chosen = isWaiting ? "ATTENDING" : rsvp?.status;
  const guests = rsvp?.guestCount ?? 0;
  const answer = (status: Schema.RsvpStatus, guestCount: number) =>
    mutate(AnswerEvent, { input: { ...slot, memberId, status, guestCount } });
  return (
    <Item
      title={
        <>
          {name} {isWaiting && <Badge tone="warn">{words.answers.WAITLISTED}</Badge>}
        </>
      }
      trailing={
        <>
          {chosen === "ATTENDING" && maxGuests !== 0 && (
            <FormButton
              label={words.bringing(guests)}
              title={words.guests}
              variant="quiet"
              initial={{ guestCount: String(guests) }}
              onSubmit={({ guestCount }) => answer("ATTENDING", Number(guestCount))}
            >
              <TextField name="guestCount" label={words.guests} type="number" min={0} max={maxGuests ?? undefined} />
            </FormButton>
          )}
          <div className="segments" role="group" aria-label={words.answerOf(name)}>
            {CHOICES.map((status) => (
              <ActionButton
                key={status}
                aria-pressed={status === chosen}
                action={() => answer(status, status === "ATTENDING" ? guests : 0)}
              >
                {words.answers[status]}
              </ActionButton>
            ))}
          </div>
        </>
      }
    />
  );
}
