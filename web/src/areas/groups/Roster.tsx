import { UserPlus } from "lucide-react";
import { PersonName, type Schema, graphql, mutate, useLoad } from "@/api";
import { checkNames } from "@/areas/people/words";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Avatar, Badge, Card, Item, List, PagedList, Text, nameOf } from "@/ui";
import { CheckField, FormButton, PersonField, type Picked, SelectField, TextField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { words as all } from "./words";

const words = all.roster;

const GroupRoster = graphql(
  `
    query GroupRoster($id: ID!, $after: String) {
      group(id: $id) {
        id
        memberships(first: 50, after: $after) {
          nodes { id role member { ...PersonName } servingDetails { position isOnboarded backgroundCheck } }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [PersonName],
);

const GroupRequests = graphql(
  `query GroupRequests($id: ID!) { group(id: $id) { id joinRequests { nodes { id memberName message } } } }`,
);
const AcceptGroupRequest = graphql(`mutation AcceptGroupRequest($id: ID!) { acceptGroupJoinRequest(id: $id) { id } }`);
const DeclineGroupRequest = graphql(`mutation DeclineGroupRequest($id: ID!) { declineGroupJoinRequest(id: $id) }`);
const AddGroupMember = graphql(`
  mutation AddGroupMember($groupId: ID!, $memberId: ID!, $role: GroupRole!) { addGroupMember(groupId: $groupId, memberId: $memberId, role: $role) { id } }
`);
export const RemoveGroupMember = graphql(`
  mutation RemoveGroupMember($groupId: ID!, $memberId: ID!) { removeGroupMember(groupId: $groupId, memberId: $memberId) { id } }
`);
const UpdateServingDetails = graphql(`
  mutation UpdateServingDetails($groupId: ID!, $memberId: ID!, $input: UpdateServingDetailsInput!) {
    updateServingDetails(groupId: $groupId, memberId: $memberId, input: $input) { id }
  }
`);

export function Requests({ groupId }: { groupId: string }) {
  const requests = useLoad(GroupRequests, { id: groupId }).data?.group?.joinRequests.nodes ?? [];
  if (requests.length === 0) return null;
  return (
    <Card title={words.requests}>
      <List>
        {requests.map(({ id, memberName, message }) => (
          <Item
            key={id}
            title={memberName ?? nameOf(null)}
            trailing={
              <>
                <ActionButton size="small" variant="primary" action={() => mutate(AcceptGroupRequest, { id })}>
                  {words.accept}
                </ActionButton>
                <ActionButton size="small" confirm={words.decline} action={() => mutate(DeclineGroupRequest, { id })}>
                  {words.decline.verb}
                </ActionButton>
              </>
            }
          >
            <Text>{message}</Text>
          </Item>
        ))}
      </List>
    </Card>
  );
}

const askForServing = (
  place: { groupId: string; memberId: string },
  details: { position: string | null; isOnboarded: boolean },
) =>
  showForm({
    title: words.serving,
    initial: { position: details.position ?? "", isOnboarded: details.isOnboarded },
    onSubmit: ({ position, isOnboarded }) =>
      mutate(UpdateServingDetails, { ...place, input: { position: orNull(position), isOnboarded } }),
    children: (
      <>
        <TextField name="position" label={words.position} />
        <CheckField name="isOnboarded" label={words.onboarded} />
      </>
    ),
  });

export function Roster({ groupId, mayChange }: { groupId: string; mayChange: boolean }) {
  const add = mayChange && (
    <FormButton
      label={words.add}
      size="small"
      icon={UserPlus}
      initial={{ memberId: null as Picked | null, role: "MEMBER" as Schema.GroupRole }}
      onSubmit={({ memberId, role }) => mutate(AddGroupMember, { groupId, memberId: memberId?.id ?? "", role })}
    >
      <PersonField name="memberId" label={words.person} required />
      <SelectField name="role" label={words.role} options={all.roles} />
    </FormButton>
  );
  return (
    <Card title={words.title} actions={add}>
      <PagedList
        query={GroupRoster}
        variables={{ id: groupId }}
        select={(data) => data.group?.memberships}
        empty={words.none}
      >
        {({ id, role, member, servingDetails: details }) => {
          const place = { groupId, memberId: member?.id ?? "" };
          const leads = role === "LEADER";
          const items = [
            {
              label: leads ? words.makeMember : words.makeLeader,
              action: () => mutate(AddGroupMember, { ...place, role: leads ? "MEMBER" : "LEADER" }),
            },
            details && { label: words.serving, action: () => askForServing(place, details) },
            {
              label: words.remove.verb,
              isDanger: true,
              confirm: words.remove,
              action: () => mutate(RemoveGroupMember, place),
            },
          ];
          return (
            <Item
              key={id}
              to={member ? `/people/${member.id}` : undefined}
              leading={<Avatar person={member} />}
              title={
                <>
                  {nameOf(member)} {leads && <Badge tone="accent">{all.roles.LEADER}</Badge>}
                </>
              }
              detail={dotted(
                details?.position,
                details?.backgroundCheck && words.check(checkNames[details.backgroundCheck]),
              )}
              trailing={mayChange && member && <Menu of={member.displayName} items={items} />}
            />
          );
        }}
      </PagedList>
    </Card>
  );
}
