import { PersonName, graphql, useLoad } from "@/api";
import { formatAgo } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Avatar, Card, Item, List, Loaded } from "@/ui";
import { stageNames } from "../words";
import { words } from "./words";

const Newest = graphql(
  `
    query Newest {
      members(first: 4, orderBy: { field: CREATED_AT, direction: DESC }) { nodes { ...PersonName stage createdAt } }
    }
  `,
  [PersonName],
);

export default function NewestPeople() {
  return (
    <Card title={words.growth.latest}>
      <Loaded result={useLoad(Newest, {})}>
        {({ members }) => (
          <List>
            {members.nodes.map((person) => (
              <Item
                key={person.id}
                to={`/people/${person.id}`}
                leading={<Avatar person={person} />}
                title={person.displayName}
                detail={dotted(person.stage && stageNames[person.stage], formatAgo(person.createdAt))}
              />
            ))}
          </List>
        )}
      </Loaded>
    </Card>
  );
}
