import { graphql, mutate, useLoad } from "@/api";
import { today } from "@/lib/dates";
import { orNull } from "@/lib/values";
import { Card, Row } from "@/ui";
import { CheckField, ChoiceField, FormButton, PersonField, type Picked, SelectField, TextField } from "@/ui/form";
import { words } from "./words";

const HouseholdOf = graphql(`
  query HouseholdOf($id: ID!) {
    member(id: $id) { id displayName isChild familyRole family { id members { id displayName isChild familyRole status } } }
    campuses(first: 100) { nodes { id name } }
  }
`);

const RecordMarriage = graphql(`
  mutation RecordMarriage($input: RecordMarriageInput!) { recordMarriage(input: $input) { id } }
`);

const RecordSeparation = graphql(`
  mutation RecordSeparation($input: RecordSeparationInput!) { recordSeparation(input: $input) { id } }
`);

const MoveHousehold = graphql(`
  mutation MoveHousehold($familyId: ID!, $campusId: ID!, $address: AddressInput) {
    moveFamilyToCampus(familyId: $familyId, campusId: $campusId, address: $address) { id }
  }
`);

const noAddress = { line1: "", city: "", postalCode: "" };
const ifGiven = (address: typeof noAddress) => (Object.values(address).some((part) => part.trim()) ? address : null);
const isParent = ({ familyRole }: { familyRole: string | null }) => familyRole === "PRIMARY" || familyRole === "SPOUSE";

const addressFields = (
  <>
    <TextField name="address.line1" label={words.street} />
    <TextField name="address.city" label={words.city} />
    <TextField name="address.postalCode" label={words.postalCode} />
  </>
);

export default function LifeEvents({ memberId }: { memberId: string }) {
  const { data } = useLoad(HouseholdOf, { id: memberId });
  const person = data?.member;
  const family = person?.family;
  if (!person || !family || person.isChild) return null;
  const others = family.members.filter(({ id, status }) => id !== memberId && status !== "DEACTIVATED");
  const children = others
    .filter(({ isChild }) => isChild)
    .map(({ id, displayName }) => ({ value: id, label: displayName }));
  const campuses = data.campuses.nodes.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <Card title={words.lifeEvents}>
      <Row>
        {isParent(person) && others.some(isParent) ? (
          <FormButton
            label={words.separation}
            size="small"
            initial={{ childIds: [] as string[], keepGuardianship: true, address: noAddress }}
            done={words.recorded}
            onSubmit={({ address, ...rest }) =>
              mutate(RecordSeparation, { input: { memberId, ...rest, address: ifGiven(address) } })
            }
          >
            <p>{words.separationWhy(person.displayName)}</p>
            {children.length > 0 && <ChoiceField name="childIds" label={words.children} options={children} multiple />}
            {children.length > 0 && <CheckField name="keepGuardianship" label={words.keepGuardianship} />}
            {addressFields}
          </FormButton>
        ) : (
          <FormButton
            label={words.marriage}
            size="small"
            initial={{ spouseId: null as Picked | null, marriedOn: today(), lastName: "" }}
            done={words.recorded}
            onSubmit={({ spouseId, marriedOn, lastName }) =>
              mutate(RecordMarriage, {
                input: { memberId, spouseId: spouseId?.id ?? "", marriedOn, lastName: orNull(lastName) },
              })
            }
          >
            <PersonField
              name="spouseId"
              label={words.spouse}
              hint={words.spouseHint}
              filter={{ isChild: false }}
              required
            />
            <TextField name="marriedOn" label={words.marriedOn} type="date" required />
            <TextField name="lastName" label={words.lastName} hint={words.lastNameHint} />
          </FormButton>
        )}
        {campuses.length > 0 && (
          <FormButton
            label={words.move}
            size="small"
            initial={{ campusId: "", address: noAddress }}
            done={words.recorded}
            onSubmit={({ campusId, address }) =>
              mutate(MoveHousehold, { familyId: family.id, campusId, address: ifGiven(address) })
            }
          >
            <SelectField name="campusId" label={words.campus} options={campuses} none={words.choose} required />
            {addressFields}
          </FormButton>
        )}
      </Row>
    </Card>
  );
}
