import { useNavigate } from "react-router";
import { graphql, mutate } from "@/api";
import { FormButton, TextField } from "@/ui/form";
import { LikelyMatches } from "../duplicates/LikelyMatches";
import { words } from "./words";

const CreateGuest = graphql(`
  mutation CreateGuest($adult: GuestInput!) { createGuestHousehold(input: { adult: $adult }) { id members { id } } }
`);

export default function AddGuest() {
  const navigate = useNavigate();
  return (
    <FormButton
      label={words.addGuest}
      initial={{ adult: { firstName: "", lastName: "", email: "", phone: "" } }}
      onSubmit={async ({ adult }) =>
        navigate(`/people/${(await mutate(CreateGuest, { adult })).createGuestHousehold.members[0]?.id}`)
      }
    >
      {({ adult }) => (
        <>
          <TextField name="adult.firstName" label={words.firstName} required />
          <TextField name="adult.lastName" label={words.lastName} required />
          <TextField name="adult.email" label={words.email} type="email" />
          <TextField name="adult.phone" label={words.phone} type="tel" />
          <LikelyMatches {...adult} />
        </>
      )}
    </FormButton>
  );
}
