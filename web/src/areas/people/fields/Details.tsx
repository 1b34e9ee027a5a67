import { type Data, type Schema, graphql, mutate, useLoad } from "@/api";
import { type Viewer, useViewer } from "@/app/viewer";
import { formatDate } from "@/lib/dates";
import { changed, dotted, numberOrNull, orNull } from "@/lib/values";
import { Card, Facts, Grid, Text } from "@/ui";
import { FormButton, SelectField, TextArea, TextField } from "@/ui/form";
import { ValueField, showValue } from "./ValueField";
import { words } from "./words";

const PersonDetails = graphql(`
  query PersonDetails($id: ID!) {
    member(id: $id) {
      id isChild middleName maritalStatus anniversary grade allergies medicalNotes
      family { id }
      guardians { id }
      phones { label value isPreferred }
      emails { label value isPreferred }
      customValues { value field { id name kind } }
    }
    customFields { id name kind choices editedBy }
  }
`);

const UpdateDetails = graphql(`
  mutation UpdateDetails($id: ID!, $input: UpdateMemberDetailsInput!) { updateMemberDetails(id: $id, input: $input) { id } }
`);

const SetCustomValues = graphql(`
  mutation SetCustomValues($id: ID!, $values: [CustomValueInput!]!) { setCustomValues(memberId: $id, values: $values) { id } }
`);

const SetContacts = graphql(`
  mutation SetContacts($id: ID!, $kind: ContactKind!, $contacts: [LabelledContactInput!]!) {
    setMemberContacts(id: $id, kind: $kind, contacts: $contacts) { id }
  }
`);

type Person = NonNullable<Data<typeof PersonDetails>["member"]>;
type Field = NonNullable<Data<typeof PersonDetails>["customFields"]>[number];

const editsAnyones = (viewer: Viewer, { editedBy }: Field) =>
  viewer.can(
    editedBy === "PASTORS" ? "KEEP_PASTORAL_NOTES" : editedBy === "STAFF" ? "EDIT_PEOPLE" : "KEEP_CARE_RECORDS",
  );

function EditButton({ person, fields, editsProfile }: { person: Person; fields: Field[]; editsProfile: boolean }) {
  const { id, isChild } = person;
  const details = {
    middleName: person.middleName ?? "",
    maritalStatus: person.maritalStatus ?? "",
    anniversary: person.anniversary ?? "",
    grade: String(person.grade ?? ""),
    allergies: person.allergies ?? "",
    medicalNotes: person.medicalNotes ?? "",
  };
  const held = Object.fromEntries(
    fields.map((field) => [field.id, person.customValues.find((one) => one.field.id === field.id)?.value ?? ""]),
  );
  const save = async ({ custom, ...typed }: typeof details & { custom: typeof held }) => {
    const edits = Object.entries(changed(details, typed)).map(([name, text]) => [
      name,
      name === "grade" ? numberOrNull(text) : orNull(text),
    ]);
    if (edits.length > 0)
      await mutate(UpdateDetails, { id, input: Object.fromEntries(edits) as Schema.UpdateMemberDetailsInput });
    const values = Object.entries(changed(held, custom ?? {})).map(([fieldId, value]) => ({ fieldId, value }));
    if (values.length > 0) await mutate(SetCustomValues, { id, values });
  };
  return (
    <FormButton
      label={words.editDetails}
      size="small"
      initial={{ ...details, custom: held }}
      done={words.saved}
      onSubmit={save}
    >
      {editsProfile && (
        <>
          <TextField name="middleName" label={words.middleName} />
          {!isChild && (
            <SelectField
              name="maritalStatus"
              label={words.maritalStatus}
              options={words.maritalStatuses}
              none={words.unset}
            />
          )}
          {!isChild && <TextField name="anniversary" label={words.anniversary} type="date" />}
          {(isChild || details.grade) && (
            <SelectField name="grade" label={words.grade} options={words.grades} none={words.unset} />
          )}
          <TextArea name="allergies" label={words.allergies} rows={2} />
          <TextArea name="medicalNotes" label={words.medicalNotes} rows={2} />
        </>
      )}
      {fields.map((field) => (
        <ValueField
          key={field.id}
          name={`custom.${field.id}`}
          label={field.name}
          kind={field.kind}
          choices={field.choices}
        />
      ))}
    </FormButton>
  );
}

function ContactsButton({ person, kind }: { person: Person; kind: Schema.ContactKind }) {
  const held = kind === "PHONE" ? person.phones : person.emails;
  const blanks = Array.from({ length: Math.min(2, 10 - held.length) }, () => ({ label: "", value: "" }));
  const contacts = [...held.map(({ label, value }) => ({ label: label ?? "", value })), ...blanks];
  return (
    <FormButton
      label={kind === "PHONE" ? words.editPhones : words.editEmails}
      size="small"
      variant="quiet"
      wide
      initial={{ contacts }}
      done={words.saved}
      onSubmit={({ contacts }) =>
        mutate(SetContacts, { id: person.id, kind, contacts: contacts.filter(({ value }) => value.trim()) })
      }
    >
      {contacts.map((_, place) => (
        <Grid key={place}>
          <TextField
            name={`contacts.${place}.value`}
            label={words.contact(place)}
            type={kind === "PHONE" ? "tel" : "email"}
          />
          <TextField name={`contacts.${place}.label`} label={words.label} />
        </Grid>
      ))}
    </FormButton>
  );
}

const further = (contacts: Person["phones"]) =>
  contacts
    .filter(({ isPreferred }) => !isPreferred)
    .map(({ label, value }) => dotted(value, label))
    .join(", ");

export default function Details({ memberId }: { memberId: string }) {
  const viewer = useViewer();
  const { data } = useLoad(PersonDetails, { id: memberId });
  const person = data?.member;
  if (!person) return null;
  const isParent = person.family?.id === viewer.family?.id && person.guardians.some(({ id }) => id === viewer.id);
  const editsProfile = viewer.can("EDIT_PEOPLE") || person.id === viewer.id || isParent;
  const fields = (data.customFields ?? []).filter(
    (field) => editsAnyones(viewer, field) || (editsProfile && field.editedBy === "PERSON"),
  );
  const facts: Parameters<typeof Facts>[0]["facts"] = [
    [words.middleName, person.middleName],
    [words.maritalStatus, person.maritalStatus && words.maritalStatuses[person.maritalStatus]],
    [words.anniversary, person.anniversary && formatDate(person.anniversary)],
    [words.grade, words.grades[person.grade ?? -1]?.label],
    [words.allergies, person.allergies && <Text key="allergies">{person.allergies}</Text>],
    [words.medicalNotes, person.medicalNotes && <Text key="notes">{person.medicalNotes}</Text>],
    [words.phones, further(person.phones)],
    [words.emails, further(person.emails)],
    ...person.customValues.map(({ field, value }): [string, string | undefined] => [
      field.name,
      showValue(field.kind, value),
    ]),
  ];
  const mayEdit = editsProfile || fields.length > 0;
  if (!mayEdit && facts.every(([, value]) => !value)) return null;
  const buttons = (
    <>
      {editsProfile && <ContactsButton person={person} kind="PHONE" />}
      {editsProfile && <ContactsButton person={person} kind="EMAIL" />}
      <EditButton person={person} fields={fields} editsProfile={editsProfile} />
    </>
  );
  return (
    <Card title={words.details} actions={mayEdit && buttons}>
      <Facts facts={facts} />
    </Card>
  );
}
