import { Pencil, UserPlus } from "lucide-react";
import { useNavigate } from "react-router";
import { type Schema, graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { CampusField } from "@/areas/church/fields";
import { changed, orNull } from "@/lib/values";
import { Grid } from "@/ui";
import { CheckField, FamilyField, FormButton, type Picked, SelectField, TextField } from "@/ui/form";
import { LikelyMatches } from "../duplicates/LikelyMatches";
import { stageNames } from "../words";
import { BirthdayFields, birthdayInput, birthdayValues } from "./BirthdayFields";
import { type PersonRecord, UpdateMember } from "./person";
import { words } from "./words";

const CreateMember = graphql(
  `mutation CreateMember($input: CreateMemberInput!) { createMember(input: $input) { id } }`,
);

const valuesOf = (person?: PersonRecord) => ({
  firstName: person?.firstName ?? "",
  lastName: person?.lastName ?? "",
  displayName:
    person && person.displayName !== `${person.firstName} ${person.lastName}`.trim() ? person.displayName : "",
  email: person?.email ?? "",
  phone: person?.phone ?? "",
  birthday: birthdayValues(person?.birthday),
  gender: (person?.gender ?? "") as Schema.Gender | "",
  campusId: person?.campus?.id ?? "",
  stage: (person?.stage ?? "") as Schema.Stage | "",
  firstVisitOn: person?.firstVisitOn ?? "",
  isBaptized: person?.isBaptized ?? false,
  baptizedOn: person?.baptizedOn ?? "",
});

const inputOf = (values: ReturnType<typeof valuesOf>) => ({
  firstName: values.firstName,
  lastName: values.lastName,
  displayName: orNull(values.displayName),
  email: orNull(values.email),
  phone: orNull(values.phone),
  birthday: birthdayInput(values.birthday),
  gender: orNull<Schema.Gender>(values.gender),
  campusId: orNull(values.campusId),
  stage: orNull<Schema.Stage>(values.stage),
  firstVisitOn: orNull(values.firstVisitOn),
  isBaptized: values.isBaptized,
  baptizedOn: values.isBaptized ? orNull(values.baptizedOn) : null,
});

function Fields({ isBaptized }: { isBaptized: boolean }) {
  const isStaff = useViewer().can("EDIT_PEOPLE");
  return (
    <>
      <Grid>
        <TextField name="firstName" label={words.firstName} required />
        <TextField name="lastName" label={words.lastName} required />
        <TextField name="displayName" label={words.displayName} hint={words.displayNameHint} />
      </Grid>
      <Grid>
        <TextField name="email" label={words.email} type="email" />
        <TextField name="phone" label={words.phone} type="tel" />
      </Grid>
      <BirthdayFields />
      <Grid>
        <SelectField name="gender" label={words.gender} options={words.genders} none={words.notKnown} />
        <CampusField />
        {isStaff && <SelectField name="stage" label={words.stage} options={stageNames} none={words.notKnown} />}
        {isStaff && <TextField name="firstVisitOn" label={words.firstVisit} type="date" />}
      </Grid>
      {isStaff && <CheckField name="isBaptized" label={words.baptized} />}
      {isStaff && isBaptized && <TextField name="baptizedOn" label={words.baptizedOn} type="date" />}
    </>
  );
}

export function EditPerson({ person }: { person: PersonRecord }) {
  const initial = valuesOf(person);
  return (
    <FormButton
      label={words.edit}
      title={person.displayName}
      icon={Pencil}
      wide
      initial={initial}
      done={words.saved}
      onSubmit={(values) => mutate(UpdateMember, { id: person.id, input: changed(inputOf(initial), inputOf(values)) })}
    >
      {({ isBaptized }) => <Fields isBaptized={isBaptized} />}
    </FormButton>
  );
}

export function AddPerson({ family }: { family?: Picked }) {
  const navigate = useNavigate();
  return (
    <FormButton
      label={words.add}
      variant={family ? "plain" : "primary"}
      icon={UserPlus}
      wide
      draft={`person:new:${family?.id ?? ""}`}
      initial={{ ...valuesOf(), isChild: false, familyId: family ?? null }}
      onSubmit={async ({ isChild, familyId, ...values }) => {
        const { createMember } = await mutate(CreateMember, {
          input: { ...inputOf(values), isChild, familyId: familyId?.id },
        });
        if (!family) await navigate(`/people/${createMember.id}`);
      }}
    >
      {({ isBaptized, isChild, firstName, lastName, email, phone }) => (
        <>
          <Fields isBaptized={isBaptized} />
          <LikelyMatches {...{ firstName, lastName, email, phone }} />
          <CheckField name="isChild" label={words.addChild} />
          {!family && (
            <FamilyField name="familyId" label={words.family} hint={!isChild && words.familyHint} required={isChild} />
          )}
        </>
      )}
    </FormButton>
  );
}
