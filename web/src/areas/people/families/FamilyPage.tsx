import { Pencil } from "lucide-react";
import { type Data, PersonName, graphql, mutate, useLoad } from "@/api";
import { Sections } from "@/app/sections";
import { useViewer } from "@/app/viewer";
import { usePathParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import { Avatar, Card, Item, List, Loaded, NotFound, Page, Row } from "@/ui";
import { FormButton } from "@/ui/form";
import { formatAddress, formatBirthday } from "../members/person";
import { AddPerson } from "../members/PersonForm";
import { familyRoleNames } from "../words";
import { FamilyFields, familyInput, familyValues } from "./FamilyForm";
import { AddChild, AddSpouse, MoveHere, PlaceMenu } from "./moves";
import { words } from "./words";

const FamilyById = graphql(
  `
    query FamilyById($id: ID!) {
      me { id wards { ...PersonName } }
      family(id: $id) {
        id name
        address { line1 line2 city region postalCode country }
        permissions { canEdit canMoveMembers }
        members { ...PersonName lastName familyRole isChild birthday { year month day } }
      }
    }
  `,
  [PersonName],
);

const UpdateFamily = graphql(`
  mutation UpdateFamily($id: ID!, $input: UpdateFamilyInput!) { updateFamily(id: $id, input: $input) { id } }
`);

type Answer = Data<typeof FamilyById>;

export default function FamilyPage() {
  const viewer = useViewer();
  const result = useLoad(FamilyById, { id: usePathParam() || (viewer.family?.id ?? "") });
  return (
    <Loaded result={result}>
      {({ family, me }) => (family ? <Family family={family} wards={me.wards} /> : <NotFound />)}
    </Loaded>
  );
}

function Family({ family, wards }: { family: NonNullable<Answer["family"]>; wards: Answer["me"]["wards"] }) {
  const viewer = useViewer();
  const { id, name, members, permissions: may } = family;
  const isOwn = id === viewer.family?.id;
  const primary = members.find(({ familyRole }) => familyRole === "PRIMARY");
  const lacksSpouse = primary && !members.some(({ familyRole }) => familyRole === "SPOUSE");
  const elsewhere = isOwn ? wards.filter((ward) => !members.some((member) => member.id === ward.id)) : [];
  const edit = may.canEdit && (
    <FormButton
      label={words.edit}
      title={name}
      icon={Pencil}
      initial={familyValues(family)}
      done={words.saved}
      onSubmit={(values) => mutate(UpdateFamily, { id, input: familyInput(values) })}
    >
      <FamilyFields />
    </FormButton>
  );
  return (
    <Page
      title={name}
      subtitle={formatAddress(family.address)}
      width="narrow"
      actions={edit}
      back={!isOwn && viewer.can("LIST_FAMILIES") ? { to: "/families", label: words.families } : undefined}
    >
      <Card title={words.people}>
        <List>
          {members.map((person) => (
            <Item
              key={person.id}
              to={`/people/${person.id}`}
              leading={<Avatar person={person} />}
              title={person.displayName}
              detail={dotted(
                person.familyRole && familyRoleNames[person.familyRole],
                person.birthday && formatBirthday(person.birthday),
              )}
              trailing={may.canMoveMembers && !person.isChild && <PlaceMenu familyId={id} person={person} />}
            />
          ))}
        </List>
        <Row>
          {may.canEdit && <AddChild familyId={id} lastName={primary?.lastName ?? ""} />}
          {lacksSpouse && may.canEdit && primary.id === viewer.id && (
            <AddSpouse familyId={id} lastName={primary.lastName} />
          )}
          {may.canMoveMembers && <AddPerson family={{ id, label: name }} />}
          {may.canMoveMembers && <MoveHere familyId={id} />}
        </Row>
      </Card>
      {elsewhere.length > 0 && (
        <Card title={words.wards}>
          <List>
            {elsewhere.map((child) => (
              <Item
                key={child.id}
                to={`/people/${child.id}`}
                leading={<Avatar person={child} />}
                title={child.displayName}
              />
            ))}
          </List>
        </Card>
      )}
      <Sections slot="family" familyId={id} />
    </Page>
  );
}
