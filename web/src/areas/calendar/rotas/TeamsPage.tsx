import { graphql } from "@/api";
import { useViewer } from "@/app/viewer";
import { Card, Item, Page, PagedList } from "@/ui";
import { words } from "./words";

const Teams = graphql(`
  query RotaTeams($after: String, $isJoined: Boolean) {
    groups(after: $after, filter: { kind: SERVING_TEAM, isJoined: $isJoined }) {
      nodes { id name schedule }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export default function TeamsPage() {
  const viewer = useViewer();
  const isJoined = viewer.can("READ_PEOPLE") || viewer.can("MANAGE_GROUPS") ? null : true;
  return (
    <Page title={words.rota.plural} width="narrow">
      <Card>
        <PagedList
          query={Teams}
          variables={{ isJoined }}
          select={(data) => data.groups}
          empty={isJoined ? words.serving.none : words.rota.noTeams}
        >
          {(team) => <Item key={team.id} title={team.name} detail={team.schedule} to={`/rotas/${team.id}`} />}
        </PagedList>
      </Card>
    </Page>
  );
}
