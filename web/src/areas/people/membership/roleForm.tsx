import { type Schema, ask, graphql, mutate } from "@/api";
import { ChoiceField, SelectField, showForm } from "@/ui/form";
import { grantNames, roleNames } from "../words";
import { words as all } from "./words";

const words = all.access;

const RoleOf = graphql(`query RoleOf($id: ID!) { member(id: $id) { id displayName role grants } }`);
const SetMemberRole = graphql(
  `mutation SetMemberRole($id: ID!, $role: Role!) { setMemberRole(id: $id, role: $role) { id } }`,
);
const SetMemberGrants = graphql(
  `mutation SetMemberGrants($id: ID!, $grants: [Grant!]!) { setMemberGrants(id: $id, grants: $grants) { id } }`,
);

/** It reads what they hold now, since saving replaces all of it. */
export async function askForRole(id: string) {
  const { member } = await ask(RoleOf, { id });
  if (!member) return;
  const { VISITOR: _notGiven, ...roles } = roleNames;
  const held: Schema.Grant[] = member.grants ?? [];
  showForm({
    title: member.displayName,
    initial: { role: member.role, grants: held },
    done: words.saved,
    onSubmit: async ({ role, grants }) => {
      // Grants go first, because an admin who steps down can change nothing afterwards.
      if (grants.join() !== held.join()) await mutate(SetMemberGrants, { id, grants });
      if (role !== member.role) await mutate(SetMemberRole, { id, role });
    },
    children: (
      <>
        <SelectField name="role" label={words.role} hint={words.roleHint} options={roles} />
        <ChoiceField name="grants" label={words.grants} hint={words.grantsHint} options={grantNames} multiple />
      </>
    ),
  });
}
