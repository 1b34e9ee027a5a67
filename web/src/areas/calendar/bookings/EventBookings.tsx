import { graphql, mutate, useLoad } from "@/api";
import type { Slots } from "@/app/feature";
import { formatDay, today } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Badge, Card, Empty, Item, List } from "@/ui";
import { Menu } from "@/ui/Menu";
import { BookButton } from "./BookButton";
import { words } from "./words";

const Bookings = graphql(`
  query EventBookings($id: ID!) {
    event(id: $id) {
      id canEdit isRecurring
      bookings { id status quantity setUpMinutes clearUpMinutes skippedDates room { id name } equipment { id name } }
    }
  }
`);

const Cancel = graphql(`mutation CancelBooking($id: ID!) { cancelBooking(id: $id) { id } }`);
const Skip = graphql(
  `mutation SkipBookingDate($id: ID!, $day: Date!) { skipBookingDate(id: $id, occurrenceDate: $day) { id } }`,
);
const Restore = graphql(
  `mutation RestoreBookingDate($id: ID!, $day: Date!) { restoreBookingDate(id: $id, occurrenceDate: $day) { id } }`,
);

const MAX_DATES_SHOWN = 6;

export default function EventBookings({ eventId, occurrenceDate: day }: Slots["event"]) {
  const event = useLoad(Bookings, { id: eventId }).data?.event;
  if (!event || !(event.canEdit || event.bookings.length)) return null;
  const own = words.event;
  const actions = event.canEdit && (
    <>
      <BookButton event={event} isRoom />
      <BookButton event={event} isRoom={false} />
    </>
  );
  return (
    <Card title={own.title} actions={actions}>
      {event.bookings.length === 0 && <Empty title={own.none} />}
      <List>
        {event.bookings.map(({ id, room, equipment, quantity, status, setUpMinutes, clearUpMinutes, skippedDates }) => {
          const name = room?.name ?? `${quantity} × ${equipment?.name ?? ""}`;
          const isSkipped = skippedDates.includes(day);
          const ahead = skippedDates.filter((date) => date >= today()).map(formatDay);
          const skipped = ahead.slice(0, MAX_DATES_SHOWN).join("; ") + (ahead.length > MAX_DATES_SHOWN ? "…" : "");
          const items = [
            isSkipped && { label: own.restore, action: () => mutate(Restore, { id, day }), done: own.booked },
            !isSkipped && event.isRecurring && { label: own.skip, action: () => mutate(Skip, { id, day }) },
            {
              label: own.cancel,
              isDanger: true,
              action: () => mutate(Cancel, { id }),
              confirm: { title: name, body: own.cancelBody, verb: own.cancel },
            },
          ];
          return (
            <Item
              key={id}
              title={name}
              detail={dotted(
                setUpMinutes + clearUpMinutes > 0 && own.margins(setUpMinutes, clearUpMinutes),
                skipped && own.skipped(skipped),
              )}
              trailing={
                <>
                  {isSkipped && <Badge tone="bad">{own.notToday}</Badge>}
                  {status === "PENDING" && <Badge tone="warn">{words.pending}</Badge>}
                  {event.canEdit && <Menu of={name} items={items} />}
                </>
              }
            />
          );
        })}
      </List>
    </Card>
  );
}
