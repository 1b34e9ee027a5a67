import { graphql, mutate, useLoad } from "@/api";
import { formatDateTime, formatTime } from "@/lib/dates";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Item, List } from "@/ui";
import { FormButton, TextArea } from "@/ui/form";
import { words } from "./words";

const Waiting = graphql(`
  query BookingsToApprove {
    bookingsToApprove { nodes { id room { id name } event { id title recurrenceText } nextTimes { startsAt endsAt } } }
  }
`);

const Approve = graphql(`mutation ApproveBooking($id: ID!) { approveBooking(id: $id) { id } }`);
const Decline = graphql(
  `mutation DeclineBooking($id: ID!, $note: String) { declineBooking(id: $id, note: $note) { id } }`,
);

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
                <FormButton
                  label={own.decline}
                  submit={own.decline}
                  size="small"
                  initial={{ note: "" }}
                  onSubmit={({ note }) => mutate(Decline, { id, note: orNull(note) })}
                >
                  <TextArea name="note" label={own.note} />
                </FormButton>
              </>
            }
          />
        ))}
      </List>
    </Card>
  );
}
