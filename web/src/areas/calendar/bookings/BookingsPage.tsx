import { graphql } from "@/api";
import { useViewer } from "@/app/viewer";
import { addDays, formatDateTime, formatTime, today } from "@/lib/dates";
import { toInstant } from "@/lib/instants";
import { useDayParam, useParam } from "@/lib/params";
import { dotted, numberOrNull } from "@/lib/values";
import { Badge, Card, Filter, Item, Page, PagedList, Tabs, Toolbar } from "@/ui";
import Approvals from "./Approvals";
import { Approvers, Closures, Stock } from "./Upkeep";
import { roomName, useBookable } from "./choices";
import { words } from "./words";

const Schedule = graphql(`
  query RoomSchedule($from: DateTime!, $to: DateTime!, $roomId: ID, $after: String) {
    roomSchedule(from: $from, to: $to, roomId: $roomId, first: 50, after: $after) {
      nodes { startsAt endsAt title room { id name } booking { id status } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const FreeRooms = graphql(`
  query FreeRooms($from: DateTime!, $to: DateTime!, $seats: Int, $after: String) {
    freeRooms(from: $from, to: $to, seats: $seats, after: $after) {
      nodes { id name capacity needsApproval campus { id name } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const SHAPES = { date: /^2/, time: /^([01]\d|2[0-3]):[0-5]\d$/, number: /^\d{1,5}$/ };

/** A search parameter, and the input that sets it. */
function useInput(name: string, type: keyof typeof SHAPES, label: string, usual: string) {
  const [text, set] = useParam(name);
  const [day] = useDayParam(name);
  const given = type === "date" ? day : text;
  const value = given && SHAPES[type].test(given) ? given : usual;
  const input = (
    <input
      type={type}
      aria-label={label}
      placeholder={label}
      defaultValue={value}
      onChange={({ target }) => set(target.value)}
    />
  );
  return [value, input] as const;
}

function Week() {
  const [day, dayInput] = useInput("day", "date", words.from, today());
  const [roomId] = useParam("room");
  const variables = { from: toInstant(day), to: toInstant(addDays(day, 7)), roomId };
  return (
    <>
      <Toolbar>
        {dayInput}
        <Filter param="room" label={words.room} all={words.week.allRooms} options={useBookable().rooms} />
      </Toolbar>
      <Card>
        <PagedList query={Schedule} variables={variables} select={(data) => data.roomSchedule} empty={words.week.none}>
          {({ startsAt, endsAt, title, room, booking }) => (
            <Item
              key={dotted(startsAt, room?.id, booking?.id)}
              title={dotted(room?.name, title)}
              detail={`${formatDateTime(startsAt)} – ${formatTime(endsAt)}`}
              trailing={booking?.status === "PENDING" && <Badge tone="warn">{words.pending}</Badge>}
            />
          )}
        </PagedList>
      </Card>
    </>
  );
}

function Finder() {
  const [day, dayInput] = useInput("day", "date", words.free.day, today());
  const [from, fromInput] = useInput("from", "time", words.from, "19:00");
  const [to, toInput] = useInput("to", "time", words.to, "21:00");
  const [seats, seatsInput] = useInput("seats", "number", words.free.seats, "");
  const lastDay = to > from ? day : addDays(day, 1);
  const variables = {
    from: toInstant(`${day}T${from}`),
    to: toInstant(`${lastDay}T${to}`),
    seats: numberOrNull(seats),
  };
  return (
    <>
      <Toolbar>
        {dayInput}
        {fromInput}
        {toInput}
        {seatsInput}
      </Toolbar>
      <Card>
        <PagedList query={FreeRooms} variables={variables} select={(data) => data.freeRooms} empty={words.free.none}>
          {(room) => (
            <Item
              key={room.id}
              title={roomName(room)}
              detail={dotted(
                room.capacity !== null && words.free.holds(room.capacity),
                room.needsApproval && words.free.needsApproval,
              )}
            />
          )}
        </PagedList>
      </Card>
    </>
  );
}

export default function BookingsPage() {
  const keepsRooms = useViewer().can("MANAGE_ROOMS");
  return (
    <Page title={words.title}>
      <Approvals />
      <Tabs
        tabs={[
          { key: "schedule", label: words.week.tab, content: <Week /> },
          { key: "free", label: words.free.tab, content: <Finder /> },
          keepsRooms && { key: "closures", label: words.closures.tab, content: <Closures /> },
          keepsRooms && { key: "equipment", label: words.equipment, content: <Stock /> },
          keepsRooms && { key: "approvers", label: words.approvals.tab, content: <Approvers /> },
        ]}
      />
    </Page>
  );
}
