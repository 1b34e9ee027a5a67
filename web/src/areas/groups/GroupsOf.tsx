import { graphql, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { dotted } from "@/lib/values";
import { Badge, Card, Item, List } from "@/ui";
import { words } from "./words";

const GroupsOfPerson = graphql(`
  query GroupsOfPerson($id: ID!) {
    member(id: $id) { id groupMemberships(first: 50) { nodes { id role group { id name kind schedule } } } }
  }
`);

/** A person's groups, or the viewer's own. */
export default function GroupsOf({ memberId }: { memberId?: string }) {
  const viewer = useViewer();
  const places = useLoad(GroupsOfPerson, { id: memberId ?? viewer.id }).data?.member?.groupMemberships.nodes ?? [];
  if (places.length === 0) return null;
  return (
    <Card title={memberId ? words.groups : words.mine}>
      <List>
        {places.map(
          ({ id, role, group }) =>
            group && (
              <Item
                key={id}
                to={`/groups/${group.id}`}
                title={
                  <>
                    {group.name} {role === "LEADER" && <Badge tone="accent">{words.roles.LEADER}</Badge>}
                  </>
                }
                detail={dotted(words.kinds[group.kind], group.schedule)}
              />
            ),
        )}
      </List>
    </Card>
  );
}
