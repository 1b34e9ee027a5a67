// The ways in which people come into a family and leave it.
import { Baby } from "lucide-react";
import { type Schema, graphql, mutate } from "@/api";
import { orNull } from "@/lib/values";
import { Grid } from "@/ui";
import { CheckField, FormButton, PersonField, type Picked, SelectField, TextField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { BirthdayFields, birthdayInput, birthdayValues } from "../members/BirthdayFields";
import { Issued, showInvitation } from "../membership/issued";
import { familyRoleNames } from "../words";
import { words } from "./words";

const AddChildToFamily = graphql(`
  mutation AddChildToFamily($familyId: ID!, $input: AddChildInput!) { addChild(familyId: $familyId, input: $input) { id } }
`);

const RequestSpouse = graphql(
  `
    mutation RequestSpouse($familyId: ID!, $input: RequestSpouseInput!) {
      requestSpouse(familyId: $familyId, input: $input) { invitation { ...Issued } }
    }
  `,
  [Issued],
);

const MoveFamilyMember = graphql(`
  mutation MoveFamilyMember($familyId: ID!, $memberId: ID!, $role: FamilyRole, $keepGuardianship: Boolean!) {
    moveFamilyMember(familyId: $familyId, memberId: $memberId, role: $role, keepGuardianship: $keepGuardianship) { id }
  }
`);

const RemoveFamilyMember = graphql(`
  mutation RemoveFamilyMember($familyId: ID!, $memberId: ID!, $keepGuardianship: Boolean!) {
    removeFamilyMember(familyId: $familyId, memberId: $memberId, keepGuardianship: $keepGuardianship) { id }
  }
`);

const SetPrimaryMember = graphql(`
  mutation SetPrimaryMember($familyId: ID!, $memberId: ID!) { setPrimaryMember(familyId: $familyId, memberId: $memberId) { id } }
`);

const Names = () => (
  <Grid>
    <TextField name="firstName" label={words.firstName} required />
    <TextField name="lastName" label={words.lastName} required />
  </Grid>
);

export const AddChild = ({ familyId, lastName }: { familyId: string; lastName: string }) => (
  <FormButton
    label={words.addChild}
    icon={Baby}
    initial={{ firstName: "", lastName, birthday: birthdayValues() }}
    submit={words.add}
    onSubmit={({ birthday, ...names }) =>
      mutate(AddChildToFamily, { familyId, input: { ...names, birthday: birthdayInput(birthday) } })
    }
  >
    <Names />
    <BirthdayFields />
  </FormButton>
);

export const AddSpouse = ({ familyId, lastName }: { familyId: string; lastName: string }) => (
  <FormButton
    label={words.addSpouse}
    initial={{ firstName: "", lastName, email: "", phone: "" }}
    submit={words.add}
    onSubmit={async ({ phone, ...rest }) => {
      const { requestSpouse } = await mutate(RequestSpouse, { familyId, input: { ...rest, phone: orNull(phone) } });
      showInvitation(requestSpouse.invitation);
    }}
  >
    <p className="muted">{words.spouseAbout}</p>
    <Names />
    <TextField name="email" label={words.email} type="email" required />
    <TextField name="phone" label={words.phone} type="tel" />
  </FormButton>
);

export const MoveHere = ({ familyId }: { familyId: string }) => (
  <FormButton
    label={words.moveHere}
    initial={{ memberId: null as Picked | null, role: "OTHER" as Schema.FamilyRole, keepGuardianship: false }}
    onSubmit={({ memberId, ...rest }) => mutate(MoveFamilyMember, { familyId, memberId: memberId?.id ?? "", ...rest })}
  >
    <PersonField name="memberId" label={words.person} required />
    <SelectField name="role" label={words.place} options={familyRoleNames} />
    <CheckField name="keepGuardianship" label={words.keepGuardianship} />
  </FormButton>
);

export function PlaceMenu({
  familyId,
  person,
}: {
  familyId: string;
  person: { id: string; displayName: string; familyRole: Schema.FamilyRole | null };
}) {
  const place = { familyId, memberId: person.id };
  const changePlace = () =>
    showForm({
      title: person.displayName,
      initial: { role: person.familyRole, keepGuardianship: false },
      onSubmit: (values) => mutate(MoveFamilyMember, { ...place, ...values }),
      children: <SelectField name="role" label={words.place} options={familyRoleNames} />,
    });
  const moveOut = () =>
    showForm({
      title: person.displayName,
      initial: { keepGuardianship: false },
      submit: words.moveOut,
      onSubmit: (values) => mutate(RemoveFamilyMember, { ...place, ...values }),
      children: <CheckField name="keepGuardianship" label={words.keepGuardianship} />,
    });
  return (
    <Menu
      of={person.displayName}
      items={[
        person.familyRole !== "PRIMARY" && { label: words.makePrimary, action: () => mutate(SetPrimaryMember, place) },
        { label: words.place, action: changePlace },
        { label: words.moveOut, isDanger: true, action: moveOut },
      ]}
    />
  );
}
