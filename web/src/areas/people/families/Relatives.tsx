import { PersonName, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { ActionButton, Card, Item, List, Person } from "@/ui";
import { FormButton, PersonField, type Picked } from "@/ui/form";
import { familyRoleNames } from "../words";
import { ChildSignIn } from "./ChildSignIn";
import { words } from "./words";

const RelativesOf = graphql(
  `
    query RelativesOf($id: ID!) {
      member(id: $id) {
        id isChild signInName childAreas
        guardians { ...PersonName }
        family { id members { ...PersonName familyRole } }
      }
    }
  `,
  [PersonName],
);

const AddGuardian = graphql(`
  mutation AddGuardian($childId: ID!, $guardianId: ID!) { addGuardian(childId: $childId, guardianId: $guardianId) { id } }
`);

const RemoveGuardian = graphql(`
  mutation RemoveGuardian($childId: ID!, $guardianId: ID!) { removeGuardian(childId: $childId, guardianId: $guardianId) }
`);

/** A person's family, and a child's guardians and sign-in. */
export default function Relatives({ memberId }: { memberId: string }) {
  const viewer = useViewer();
  const person = useLoad(RelativesOf, { id: memberId }).data?.member;
  if (!person) return null;
  const others = person.family?.members.filter(({ id }) => id !== memberId) ?? [];
  const isParent = (id: string) =>
    others.some((one) => one.id === id && (one.familyRole === "PRIMARY" || one.familyRole === "SPOUSE"));
  const holdsKeys = isParent(viewer.id) || viewer.isAtLeast("ADMIN");
  const mayRemove = (id: string) => !isParent(id) && (holdsKeys || id === viewer.id || viewer.can("EDIT_PEOPLE"));
  const { guardians, addGuardian, guardian, guardianHint, removeGuardian } = words.child;
  return (
    <>
      {person.isChild && holdsKeys && <ChildSignIn child={person} />}
      {others.length > 0 && (
        <Card title={words.family}>
          <List>
            {others.map((one) => (
              <Item
                key={one.id}
                title={<Person person={one} />}
                trailing={<span className="muted small">{one.familyRole && familyRoleNames[one.familyRole]}</span>}
              />
            ))}
          </List>
        </Card>
      )}
      {person.isChild && (
        <Card title={guardians}>
          <List>
            {person.guardians.map((one) => (
              <Item
                key={one.id}
                title={<Person person={one} />}
                trailing={
                  mayRemove(one.id) && (
                    <ActionButton
                      size="small"
                      variant="quiet"
                      confirm={removeGuardian}
                      action={() => mutate(RemoveGuardian, { childId: memberId, guardianId: one.id })}
                    >
                      {removeGuardian.verb}
                    </ActionButton>
                  )
                }
              />
            ))}
          </List>
          {holdsKeys && (
            <FormButton
              label={addGuardian}
              size="small"
              initial={{ guardianId: null as Picked | null }}
              onSubmit={({ guardianId }) =>
                mutate(AddGuardian, { childId: memberId, guardianId: guardianId?.id ?? "" })
              }
            >
              <PersonField
                name="guardianId"
                label={guardian}
                hint={guardianHint}
                filter={{ isChild: false }}
                required
              />
            </FormButton>
          )}
        </Card>
      )}
    </>
  );
}
