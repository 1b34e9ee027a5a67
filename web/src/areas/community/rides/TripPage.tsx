import { type Data, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatDateTime } from "@/lib/dates";
import { usePathParam } from "@/lib/params";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Empty, Facts, Item, List, Loaded, NotFound, Page, Phone, Text, nameOf } from "@/ui";
import { FormButton, TextArea, TextField } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { TripSummary, editTrip } from "./trip";
import { words } from "./words";

const TripById = graphql(
  `
    query TripById($id: ID!) {
      trip(id: $id) { ...TripSummary driverPhone passengers(first: 100) { nodes { id seats note status phone passenger { id displayName } } } }
    }
  `,
  [TripSummary],
);

const RequestSeat = graphql(
  `mutation RequestSeat($id: ID!, $seats: Int!, $note: String) { requestSeat(tripId: $id, seats: $seats, note: $note) { id } }`,
);
const ConfirmSeat = graphql(`mutation ConfirmSeat($id: ID!) { confirmSeat(id: $id) { id } }`);
const DeclineSeat = graphql(`mutation DeclineSeat($id: ID!) { declineSeat(id: $id) { id } }`);
const CancelSeat = graphql(`mutation CancelSeat($id: ID!) { cancelSeat(id: $id) { id } }`);
const StartTrip = graphql(`mutation StartTrip($id: ID!) { startTrip(id: $id) { id } }`);
const CompleteTrip = graphql(`mutation CompleteTrip($id: ID!) { completeTrip(id: $id) { id } }`);
const CancelTrip = graphql(`mutation CancelTrip($id: ID!) { cancelTrip(id: $id) { id } }`);

export default function TripPage() {
  return (
    <Loaded result={useLoad(TripById, { id: usePathParam() })}>
      {({ trip }) => (trip ? <Trip trip={trip} /> : <NotFound />)}
    </Loaded>
  );
}

const isHeld = (seat: { status: string } | null) => seat?.status === "PENDING" || seat?.status === "CONFIRMED";

function Trip({ trip }: { trip: NonNullable<Data<typeof TripById>["trip"]> }) {
  const viewer = useViewer();
  const { id, status, mySeat, driverPhone } = trip;
  const title = words.route(trip.origin, trip.destination);
  const drives = trip.driver?.id === viewer.id;
  const isAhead = status === "OPEN" || status === "FULL";
  const actions = (
    <>
      {!drives && status === "OPEN" && !isHeld(mySeat) && (
        <FormButton
          label={words.ask}
          variant="primary"
          initial={{ seats: "1", note: "" }}
          submit={words.ask}
          onSubmit={({ seats, note }) => mutate(RequestSeat, { id, seats: Number(seats), note: orNull(note) })}
        >
          <TextField name="seats" label={words.seats} type="number" min={1} max={trip.seatsLeft} required />
          <TextArea name="note" label={words.note} hint={words.askHint} rows={2} />
        </FormButton>
      )}
      <Menu
        of={title}
        items={[
          drives && isAhead && { label: words.edit, action: () => editTrip(trip) },
          drives && isAhead && { label: words.start, action: () => mutate(StartTrip, { id }) },
          drives && status === "DEPARTED" && { label: words.complete, action: () => mutate(CompleteTrip, { id }) },
          isAhead &&
            mySeat &&
            isHeld(mySeat) && {
              label: words.giveUp.verb,
              isDanger: true,
              confirm: words.giveUp,
              action: () => mutate(CancelSeat, { id: mySeat.id }),
            },
          isAhead &&
            (drives || viewer.isAtLeast("MINISTRY_LEADER")) && {
              label: words.cancel.verb,
              isDanger: true,
              confirm: words.cancel,
              action: () => mutate(CancelTrip, { id }),
            },
        ]}
      />
    </>
  );
  return (
    <Page
      title={title}
      subtitle={formatDateTime(trip.departureAt)}
      width="narrow"
      back={{ to: "/community/rides", label: words.title }}
      actions={actions}
    >
      <Card>
        <Text>{trip.notes}</Text>
        <Facts
          facts={[
            [words.driver, nameOf(trip.driver)],
            [words.phone, driverPhone && <Phone number={driverPhone} />],
            [words.status, status === "OPEN" ? words.seatsLeft(trip.seatsLeft) : words.statuses[status]],
          ]}
        />
      </Card>
      <Card title={words.passengers}>
        {trip.passengers.nodes.length === 0 && <Empty title={words.noPassengers} />}
        <List>
          {trip.passengers.nodes.map((seat) => (
            <Item
              key={seat.id}
              title={nameOf(seat.passenger)}
              detail={dotted(words.seatStatuses[seat.status], words.seatCount(seat.seats), seat.note)}
              trailing={
                <>
                  {seat.phone && <Phone number={seat.phone} />}
                  {drives && isAhead && seat.status === "PENDING" && (
                    <ActionButton size="small" variant="primary" action={() => mutate(ConfirmSeat, { id: seat.id })}>
                      {words.confirm}
                    </ActionButton>
                  )}
                  {drives && isAhead && isHeld(seat) && (
                    <ActionButton
                      size="small"
                      confirm={words.decline}
                      action={() => mutate(DeclineSeat, { id: seat.id })}
                    >
                      {words.decline.verb}
                    </ActionButton>
                  )}
                </>
              }
            />
          ))}
        </List>
      </Card>
    </Page>
  );
}
