import { Plus } from "lucide-react";
import { PersonName, type Schema, graphql } from "@/api";
import { formatDate } from "@/lib/dates";
import { ActionButton, Card, Grid, Item, Page, PagedList, Person, Tabs } from "@/ui";
import { FormButton, PersonField, type Picked } from "@/ui/form";
import { PagedTable } from "@/ui/table";
import { grantNames, roleNames } from "../words";
import { askForRole } from "./roleForm";
import { words as all } from "./words";

const words = all.roles;
const ROLES: Schema.Role[] = ["ADMIN", "MINISTRY_LEADER", "GROUP_LEADER", "COMMS_AUTHOR"];

const RoleHolders = graphql(
  `
    query RoleHolders($after: String, $role: Role) {
      members(after: $after, filter: { role: $role }) { nodes { ...PersonName grants } pageInfo { hasNextPage endCursor } }
    }
  `,
  [PersonName],
);

const RoleLedger = graphql(
  `
    query RoleLedger($after: String) {
      roleAssignments(first: 50, after: $after) {
        nodes { id role grant grantedAt revokedAt member { ...PersonName } grantedBy { id displayName } }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [PersonName],
);

const holders = (
  <Grid>
    {ROLES.map((role) => (
      <Card key={role} title={roleNames[role]}>
        <PagedList query={RoleHolders} variables={{ role }} select={(data) => data.members} empty={words.nobody}>
          {(person) => (
            <Item
              key={person.id}
              title={<Person person={person} />}
              detail={person.grants?.map((grant) => grantNames[grant]).join(", ")}
              trailing={
                <ActionButton size="small" variant="quiet" action={() => askForRole(person.id)}>
                  {all.access.change}
                </ActionButton>
              }
            />
          )}
        </PagedList>
      </Card>
    ))}
  </Grid>
);

const ledger = (
  <PagedTable
    label={words.ledger}
    query={RoleLedger}
    variables={{}}
    select={(data) => data.roleAssignments}
    empty={words.none}
    columns={[
      { header: words.person, cell: ({ member }) => <Person person={member} /> },
      { header: words.what, cell: ({ role, grant }) => (role ? roleNames[role] : grant && grantNames[grant]) },
      { header: words.by, isMinor: true, cell: ({ grantedBy }) => grantedBy?.displayName },
      { header: words.from, isMinor: true, cell: ({ grantedAt }) => formatDate(grantedAt) },
      { header: words.until, cell: ({ revokedAt }) => (revokedAt ? formatDate(revokedAt) : words.current) },
    ]}
  />
);

export default function RolesPage() {
  const give = (
    <FormButton
      label={words.give}
      variant="primary"
      icon={Plus}
      initial={{ person: null as Picked | null }}
      submit={words.next}
      onSubmit={({ person }) => person && askForRole(person.id)}
    >
      <PersonField name="person" label={words.person} filter={{ isChild: false }} required />
    </FormButton>
  );
  return (
    <Page title={words.title} subtitle={words.about} back={{ to: "/settings", label: words.settings }} actions={give}>
      <Tabs
        tabs={[
          { key: "now", label: words.title, content: holders },
          { key: "history", label: words.ledger, content: ledger },
        ]}
      />
    </Page>
  );
}
