import { Plus } from "lucide-react";
import { graphql } from "@/api";
import { useParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import { Card, Item, LinkButton, Page, PagedList, SearchBox, Toolbar } from "@/ui";
import { words } from "./words";

const SavedLists = graphql(`
  query SavedLists($search: String, $after: String) {
    lists(search: $search, after: $after) {
      nodes { id name isShared entryTaskTitle }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export default function ListsPage() {
  const [search] = useParam("q");
  return (
    <Page
      title={words.title}
      actions={
        <LinkButton to="/lists/new" variant="primary" icon={Plus}>
          {words.add}
        </LinkButton>
      }
    >
      <Toolbar>
        <SearchBox />
      </Toolbar>
      <Card>
        <PagedList query={SavedLists} variables={{ search }} select={(data) => data.lists} empty={words.none}>
          {({ id, name, isShared, entryTaskTitle }) => (
            <Item
              key={id}
              to={`/lists/${id}`}
              title={name}
              detail={dotted(!isShared && words.private, entryTaskTitle && words.makesTasks)}
            />
          )}
        </PagedList>
      </Card>
    </Page>
  );
}
