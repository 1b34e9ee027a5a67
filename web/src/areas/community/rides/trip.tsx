import { type Data, graphql, mutate } from "@/api";
import { toWallClock } from "@/lib/dates";
import { toInstant } from "@/lib/instants";
import { orNull } from "@/lib/values";
import { Grid } from "@/ui";
import { TextArea, TextField, showForm } from "@/ui/form";
import { words } from "./words";

export const TripSummary = graphql(`
  fragment TripSummary on Trip { id origin destination departureAt seats seatsLeft notes status driver { id displayName } mySeat { id status } }
`);

const OfferTrip = graphql(`mutation OfferTrip($input: OfferTripInput!) { offerTrip(input: $input) { id } }`);
const UpdateTrip = graphql(
  `mutation UpdateTrip($id: ID!, $input: UpdateTripInput!) { updateTrip(id: $id, input: $input) { id } }`,
);

export const editTrip = (trip?: Data<typeof TripSummary>) =>
  showForm({
    title: trip ? words.edit : words.offer,
    initial: {
      origin: trip?.origin ?? "",
      destination: trip?.destination ?? "",
      departureAt: trip ? toWallClock(trip.departureAt) : "",
      seats: String(trip?.seats ?? 3),
      notes: trip?.notes ?? "",
    },
    done: words.saved,
    onSubmit: ({ departureAt, seats, notes, ...places }) => {
      const input = { ...places, departureAt: toInstant(departureAt), seats: Number(seats), notes: orNull(notes) };
      return trip ? mutate(UpdateTrip, { id: trip.id, input }) : mutate(OfferTrip, { input });
    },
    children: (
      <>
        <Grid>
          <TextField name="origin" label={words.origin} required />
          <TextField name="destination" label={words.destination} required />
          <TextField name="departureAt" label={words.departure} type="datetime-local" required />
          <TextField name="seats" label={words.seats} type="number" min={1} required />
        </Grid>
        <TextArea name="notes" label={words.note} rows={2} />
      </>
    ),
  });
