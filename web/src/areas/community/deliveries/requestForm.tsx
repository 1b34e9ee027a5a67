import { type Schema, graphql, mutate } from "@/api";
import { toWallClock } from "@/lib/dates";
import { toInstant } from "@/lib/instants";
import { orNull } from "@/lib/values";
import { Grid } from "@/ui";
import { TextArea, TextField, showForm } from "@/ui/form";
import { words } from "./words";

const RequestDelivery = graphql(
  `mutation RequestDelivery($input: RequestDeliveryInput!) { requestDelivery(input: $input) { id } }`,
);
const UpdateDeliveryRequest = graphql(`
  mutation UpdateDeliveryRequest($id: ID!, $input: UpdateDeliveryRequestInput!) { updateDeliveryRequest(id: $id, input: $input) { id } }
`);

export const editRequest = (stored?: Schema.UpdateDeliveryRequestInput & { id: string }) =>
  showForm({
    title: stored ? words.edit : words.request,
    initial: {
      description: stored?.description ?? "",
      pickupArea: stored?.pickupArea ?? "",
      dropoffArea: stored?.dropoffArea ?? "",
      pickupAddress: stored?.pickupAddress ?? "",
      dropoffAddress: stored?.dropoffAddress ?? "",
      neededBy: stored?.neededBy ? toWallClock(stored.neededBy) : "",
    },
    done: words.saved,
    onSubmit: ({ pickupArea, dropoffArea, neededBy, ...rest }) => {
      const input = {
        ...rest,
        pickupArea: orNull(pickupArea),
        dropoffArea: orNull(dropoffArea),
        neededBy: neededBy ? toInstant(neededBy) : null,
      };
      return stored ? mutate(UpdateDeliveryRequest, { id: stored.id, input }) : mutate(RequestDelivery, { input });
    },
    children: (
      <>
        <TextArea name="description" label={words.what} rows={2} required />
        <Grid>
          <TextField name="pickupArea" label={words.pickupArea} />
          <TextField name="dropoffArea" label={words.dropoffArea} />
        </Grid>
        <TextField name="pickupAddress" label={words.pickup} hint={words.privateHint} required />
        <TextField name="dropoffAddress" label={words.dropoff} hint={words.privateHint} required />
        <TextField name="neededBy" label={words.neededBy} type="datetime-local" />
      </>
    ),
  });
