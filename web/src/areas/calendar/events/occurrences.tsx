import "./calendar.css";
import { type Data, graphql } from "@/api";
import { format, formatTime } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Badge, Item } from "@/ui";
import { words } from "./words";

export const Occurrences = graphql(`
  query Occurrences($from: DateTime!, $to: DateTime!, $first: Int!, $after: String, $eventId: ID, $groupId: ID, $campusId: ID) {
    occurrences(from: $from, to: $to, first: $first, after: $after, eventId: $eventId, groupId: $groupId, campusId: $campusId) {
      nodes { id occurrenceDate title location start end allDay event { id } myRsvp { id status } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export type Occurrence = Data<typeof Occurrences>["occurrences"]["nodes"][number];

export const addressOf = ({ event, occurrenceDate }: Occurrence) => `/calendar/${event.id}?date=${occurrenceDate}`;

/** From this hour on. It stays the same between renders, so that the query does too. */
export function nextDays(days: number) {
  const hour = Math.floor(Date.now() / 3_600_000) * 3_600_000;
  return { from: new Date(hour).toISOString(), to: new Date(hour + days * 86_400_000).toISOString() };
}

export function OccurrenceItem({ occurrence }: { occurrence: Occurrence }) {
  const { title, start, allDay, location, myRsvp } = occurrence;
  return (
    <Item
      to={addressOf(occurrence)}
      title={title}
      detail={dotted(format(start, { weekday: "long" }), allDay ? words.allDay : formatTime(start), location)}
      leading={
        <span className="tile-icon date-tile">
          <small>{format(start, { month: "short" })}</small>
          <strong>{format(start, { day: "numeric" })}</strong>
        </span>
      }
      trailing={
        myRsvp && (
          <Badge tone={myRsvp.status === "ATTENDING" ? "good" : "neutral"}>{words.rsvp.answers[myRsvp.status]}</Badge>
        )
      }
    />
  );
}
