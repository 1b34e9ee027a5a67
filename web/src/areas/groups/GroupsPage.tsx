import { type Schema, graphql } from "@/api";
import { useViewer } from "@/app/viewer";
import { useParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import { Badge, Filter, Item, Page, PagedList, SearchBox, Toolbar } from "@/ui";
import { NewGroup } from "./GroupForm";
import { words } from "./words";

const Groups = graphql(`
  query Groups($after: String, $search: String, $filter: GroupFilter) {
    groups(first: 30, after: $after, search: $search, filter: $filter) {
      nodes { id name kind description schedule myMembership { id role } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export default function GroupsPage() {
  const [search] = useParam("q");
  const [kind] = useParam<Schema.GroupKind>("kind");
  const [show] = useParam<keyof typeof words.shows>("show");
  const filter = { kind, isJoined: show === "mine" || null, isArchived: show === "archived" || null };
  return (
    <Page title={words.groups} actions={useViewer().can("MANAGE_GROUPS") && <NewGroup />}>
      <Toolbar>
        <SearchBox label={words.search} />
        <Filter param="show" label={words.show} all={words.all} options={words.shows} />
        <Filter param="kind" label={words.kind} all={words.anyKind} options={words.kinds} />
      </Toolbar>
      <PagedList
        layout="tiles"
        query={Groups}
        variables={{ search, filter }}
        select={(data) => data.groups}
        empty={words.none}
      >
        {({ id, name, kind, description, schedule, myMembership }) => (
          <Item
            key={id}
            to={id}
            title={
              <>
                {name} {myMembership && <Badge tone="accent">{words.roles[myMembership.role]}</Badge>}
              </>
            }
            detail={dotted(words.kinds[kind], schedule)}
          >
            <p className="clamp">{description}</p>
          </Item>
        )}
      </PagedList>
    </Page>
  );
}
