import { Plus } from "lucide-react";
import { Link, useNavigate } from "react-router";
import { type Schema, graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatDate } from "@/lib/dates";
import { useParam } from "@/lib/params";
import { Page, SearchBox, Toolbar } from "@/ui";
import { FormButton } from "@/ui/form";
import { PagedTable, useSort } from "@/ui/table";
import { formatAddress } from "../members/person";
import { FamilyFields, familyInput, familyValues } from "./FamilyForm";
import { words } from "./words";

const Families = graphql(`
  query Families($after: String, $search: String, $orderBy: FamilyOrder) {
    families(first: 50, after: $after, search: $search, orderBy: $orderBy) {
      totalCount
      nodes { id name createdAt members { id firstName } address { line1 city } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const CreateFamily = graphql(
  `mutation CreateFamily($input: CreateFamilyInput!) { createFamily(input: $input) { id } }`,
);

export default function FamiliesPage() {
  const navigate = useNavigate();
  const [search] = useParam("q");
  const orderBy = useSort<Schema.FamilyOrderField>();
  const create = useViewer().can("MANAGE_FAMILIES") && (
    <FormButton
      label={words.create}
      variant="primary"
      icon={Plus}
      initial={familyValues()}
      onSubmit={async (values) =>
        navigate((await mutate(CreateFamily, { input: familyInput(values) })).createFamily.id)
      }
    >
      <FamilyFields />
    </FormButton>
  );
  return (
    <Page title={words.families} actions={create}>
      <Toolbar>
        <SearchBox label={words.search} />
      </Toolbar>
      <PagedTable
        label={words.families}
        query={Families}
        variables={{ search, orderBy }}
        select={(data) => data.families}
        empty={words.none}
        columns={[
          {
            header: words.family,
            sort: "NAME",
            cell: ({ id, name }) => (
              <Link className="person" to={id}>
                {name}
              </Link>
            ),
          },
          { header: words.people, cell: ({ members }) => members.map(({ firstName }) => firstName).join(", ") },
          { header: words.address, isMinor: true, cell: ({ address }) => formatAddress(address) },
          { header: words.added, sort: "CREATED_AT", isMinor: true, cell: ({ createdAt }) => formatDate(createdAt) },
        ]}
      />
    </Page>
  );
}
