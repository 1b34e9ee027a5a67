import { graphql, mutate } from "@/api";
import { orNull } from "@/lib/values";
import { FormButton, TextArea } from "@/ui/form";
import { words } from "./words";

const Decline = graphql(
  `mutation DeclineBooking($id: ID!, $note: String) { declineBooking(id: $id, note: $note) { id } }`,
);

export default function DeclineButton({ id }: { id: string }) {
  const own = words.approvals;
  return (
    <FormButton
      label={own.decline}
      submit={own.decline}
      size="small"
      initial={{ note: "" }}
      onSubmit={({ note }) => mutate(Decline, { id, note: orNull(note) })}
    >
      <TextArea name="note" label={own.note} />
    </FormButton>
  );
}
