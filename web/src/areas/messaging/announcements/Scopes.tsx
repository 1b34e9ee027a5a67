import { graphql, mutate, useLoad } from "@/api";
import { ActionButton, Card, Item, List } from "@/ui";
import { FormButton, GroupField, type Picked } from "@/ui/form";
import { words as all } from "./words";

const words = all.scopes;

const CommsScopes = graphql(`
  query CommsScopes($memberId: ID!) {
    member(id: $memberId) { id role }
    commsScopes(first: 100, memberId: $memberId) { nodes { id isCommunity group { id name } } }
  }
`);

const AssignCommsScope = graphql(`
  mutation AssignCommsScope($memberId: ID!, $groupId: ID) { assignCommsScope(memberId: $memberId, groupId: $groupId) { id } }
`);

const RevokeCommsScope = graphql(`mutation RevokeCommsScope($id: ID!) { revokeCommsScope(id: $id) { id } }`);

/** The audiences for which a communications author may write. */
export default function Scopes({ memberId }: { memberId: string }) {
  const { data } = useLoad(CommsScopes, { memberId });
  if (data?.member?.role !== "COMMS_AUTHOR") return null;
  const scopes = data.commsScopes.nodes;
  return (
    <Card title={words.title}>
      {scopes.length === 0 && <p className="muted">{words.none}</p>}
      <List>
        {scopes.map(({ id, isCommunity, group }) => (
          <Item
            key={id}
            title={isCommunity ? words.everyone : (group?.name ?? words.group)}
            trailing={
              <ActionButton
                size="small"
                variant="quiet"
                confirm={words.removal}
                action={() => mutate(RevokeCommsScope, { id })}
              >
                {words.remove}
              </ActionButton>
            }
          />
        ))}
      </List>
      <FormButton
        label={words.add}
        size="small"
        initial={{ groupId: null as Picked | null }}
        onSubmit={({ groupId }) => mutate(AssignCommsScope, { memberId, groupId: groupId?.id })}
      >
        <GroupField name="groupId" label={words.group} hint={words.groupHint} />
      </FormButton>
    </Card>
  );
}
