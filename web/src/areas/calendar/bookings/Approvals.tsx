import { lazy } from "react";
import { graphql, mutate, useLoad } from "@/api";
import { formatDateTime, formatTime } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Card, Item, List } from "@/ui";
import { words } from "./words";

// Most members have nothing to approve, and their first screen loads no forms.
const DeclineButton = lazy(() => import("./DeclineButton"));

const Waiting = graphql(`
  query BookingsToApprove {
    bookingsToApprove { nodes { id room { id name } event { id title recurrenceText } nextTimes { startsAt endsAt } } }
  }
`);

const Approve = graphql(`mutation ApproveBooking($id: ID!) { approveBooking(id: $id) { id } }`);

export default function Approvals() {
  const waiting = useLoad(Waiting, {}).data?.bookingsToApprove?.nodes;
  if (!waiting?.length) return null;
  const own = words.approvals;
  return (
    <Card title={own.title}>
      <List>
        {waiting.map(({ id, room, event, nextTimes: [next] }) => (
          <Item
            key={id}
            title={dotted(room?.name, event?.title ?? words.busy)}
            detail={dotted(
              next && `${formatDateTime(next.startsAt)} – ${formatTime(next.endsAt)}`,
              event?.recurrenceText,
            )}
            trailing={
              <>
                <ActionButton size="small" variant="primary" action={() => mutate(Approve, { id })}>
                  {own.approve}
                </ActionButton>
                <DeclineButton id={id} />
              </>
            }
          />
        ))}
      </List>
    </Card>
  );
}
