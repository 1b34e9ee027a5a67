import { Link2, MailPlus } from "lucide-react";
import { PersonName, graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatDate } from "@/lib/dates";
import { ActionButton, Badge, Page, Person } from "@/ui";
import { CheckField, FormButton, TextField } from "@/ui/form";
import { PagedTable } from "@/ui/table";
import { invite } from "./issued";
import { words as all } from "./words";

const words = all.invitations;

const Invitations = graphql(
  `
    query Invitations($after: String) {
      invitations(after: $after) {
        nodes { id status email maxUses useCount expiresAt member { ...PersonName } createdBy { id displayName } }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [PersonName],
);

const RevokeInvitation = graphql(`mutation RevokeInvitation($id: ID!) { revokeInvitation(id: $id) { id } }`);

export default function InvitationsPage() {
  const viewer = useViewer();
  const invites = viewer.can("INVITE_PEOPLE");
  const admits = viewer.can("DECIDE_APPROVALS") && <CheckField name="admits" label={words.admits} />;
  const actions = invites && (
    <>
      <FormButton
        label={words.many}
        icon={Link2}
        initial={{ maxUses: "100", admits: false }}
        submit={words.makeLink}
        onSubmit={({ maxUses, admits }) => invite({ maxUses: Number(maxUses), admits })}
      >
        <TextField name="maxUses" label={words.maxUses} type="number" min={1} required />
        {admits}
      </FormButton>
      <FormButton
        label={words.one}
        variant="primary"
        icon={MailPlus}
        initial={{ email: "", admits: false }}
        submit={words.submit}
        onSubmit={invite}
      >
        <TextField name="email" label={words.email} hint={words.emailHint} type="email" required />
        {admits}
      </FormButton>
    </>
  );
  return (
    <Page title={words.title} actions={actions}>
      <PagedTable
        label={words.title}
        query={Invitations}
        variables={{}}
        select={(data) => data.invitations}
        empty={words.none}
        columns={[
          {
            header: words.to,
            cell: ({ member, email }) => (member ? <Person person={member} /> : (email ?? words.anyone)),
          },
          {
            header: words.status,
            cell: ({ status }) => <Badge tone={status === "OPEN" ? "good" : "neutral"}>{words.statuses[status]}</Badge>,
          },
          { header: words.uses, isMinor: true, cell: ({ useCount, maxUses }) => words.usesOf(useCount, maxUses) },
          { header: words.by, isMinor: true, cell: ({ createdBy }) => createdBy?.displayName },
          { header: words.expires, isMinor: true, cell: ({ expiresAt }) => expiresAt && formatDate(expiresAt) },
          invites && {
            header: words.revoke.verb,
            isActions: true,
            cell: ({ id, status }) =>
              status === "OPEN" && (
                <ActionButton
                  size="small"
                  variant="quiet"
                  confirm={words.revoke}
                  action={() => mutate(RevokeInvitation, { id })}
                >
                  {words.revoke.verb}
                </ActionButton>
              ),
          },
        ]}
      />
    </Page>
  );
}
