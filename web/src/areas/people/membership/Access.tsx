import { type Data, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatDate } from "@/lib/dates";
import { changed, dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Facts, Grid, Row } from "@/ui";
import { FormButton, SelectField, TextField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { checkNames, grantNames, roleNames } from "../words";
import { invite } from "./issued";
import { askForRole } from "./roleForm";
import { words as all } from "./words";

const words = all.access;

const AccessOf = graphql(`
  query AccessOf($id: ID!, $isAdmin: Boolean!) {
    member(id: $id) {
      id isChild role grants status signInName email archivedAt isDeceased
      backgroundCheck { status checkedOn expiresOn }
      permissions { canSetRole }
    }
    account(memberId: $id) @include(if: $isAdmin) { hasMfa }
  }
`);

const SuspendMember = graphql(`mutation SuspendMember($id: ID!) { suspendMember(id: $id) { id } }`);
const ReinstateMember = graphql(`mutation ReinstateMember($id: ID!) { reinstateMember(id: $id) { id } }`);
const DeactivateMember = graphql(`mutation DeactivateMember($id: ID!) { deactivateMember(id: $id) { id } }`);
const EndMemberSignIns = graphql(`mutation EndMemberSignIns($id: ID!) { endMemberSignIns(id: $id) }`);
const ResetMemberMfa = graphql(`mutation ResetMemberMfa($id: ID!) { resetMemberMfa(id: $id) { id } }`);
const RecordBackgroundCheck = graphql(`
  mutation RecordBackgroundCheck($memberId: ID!, $input: RecordBackgroundCheckInput!) { recordBackgroundCheck(memberId: $memberId, input: $input) { id } }
`);

function askForCheck({ id, backgroundCheck: check }: NonNullable<Data<typeof AccessOf>["member"]>) {
  const initial = {
    status: check?.status ?? "CLEARED",
    checkedOn: check?.checkedOn ?? "",
    expiresOn: check?.expiresOn ?? "",
  };
  const dates = ({ checkedOn, expiresOn }: typeof initial) => ({
    checkedOn: orNull(checkedOn),
    expiresOn: orNull(expiresOn),
  });
  showForm({
    title: words.check,
    initial,
    onSubmit: (values) =>
      mutate(RecordBackgroundCheck, {
        memberId: id,
        input: { status: values.status, ...changed(dates(initial), dates(values)) },
      }),
    children: (
      <>
        <SelectField name="status" label={words.checkStatus} options={checkNames} />
        <Grid>
          <TextField name="checkedOn" label={words.checkedOn} type="date" />
          <TextField name="expiresOn" label={words.expiresOn} type="date" />
        </Grid>
      </>
    ),
  });
}

/** How an adult signs in, and what they may do. */
export default function Access({ memberId: id }: { memberId: string }) {
  const viewer = useViewer();
  const isAdmin = viewer.can("MANAGE_ROLES");
  const { data } = useLoad(AccessOf, { id, isAdmin });
  const person = data?.member;
  if (!person || person.isChild || person.isDeceased) return null;
  const { status, signInName, backgroundCheck: check } = person;
  const rules = isAdmin && id !== viewer.id;
  const edits = viewer.can("EDIT_PEOPLE");
  const isActive = status === "ACTIVE" && !person.archivedAt;
  const menu = (
    <Menu
      of={words.title}
      items={[
        edits && (isAdmin || id !== viewer.id) && { label: words.check, action: () => askForCheck(person) },
        rules &&
          signInName !== null && {
            label: words.signOut.verb,
            confirm: words.signOut,
            done: words.done,
            action: () => mutate(EndMemberSignIns, { id }),
          },
        rules &&
          data.account?.hasMfa && {
            label: words.resetMfa.verb,
            confirm: words.resetMfa,
            action: () => mutate(ResetMemberMfa, { id }),
          },
        rules &&
          (status === "SUSPENDED" || status === "DEACTIVATED") && {
            label: words.reinstate,
            action: () => mutate(ReinstateMember, { id }),
          },
        rules &&
          isActive && {
            label: words.suspend.verb,
            isDanger: true,
            confirm: words.suspend,
            action: () => mutate(SuspendMember, { id }),
          },
        rules &&
          (isActive || status === "SUSPENDED") && {
            label: words.deactivate.verb,
            isDanger: true,
            confirm: words.deactivate,
            action: () => mutate(DeactivateMember, { id }),
          },
      ]}
    />
  );
  return (
    <Card title={words.title} actions={menu}>
      <Facts
        facts={[
          [words.signsInAs, signInName ?? words.noSignIn],
          [words.secondFactor, data.account?.hasMfa && words.on],
          [words.role, roleNames[person.role]],
          [words.grants, person.grants?.map((grant) => grantNames[grant]).join(", ")],
          [
            words.check,
            check?.status &&
              dotted(checkNames[check.status], check.expiresOn && words.until(formatDate(check.expiresOn))),
          ],
        ]}
      />
      <Row>
        {edits && isActive && !signInName && (
          <FormButton
            label={words.invite}
            size="small"
            initial={{ email: person.email ?? "" }}
            submit={all.invitations.submit}
            onSubmit={({ email }) => invite({ memberId: id, email })}
          >
            <TextField name="email" label={all.invitations.email} type="email" required />
          </FormButton>
        )}
        {person.permissions.canSetRole && (
          <ActionButton size="small" action={() => askForRole(id)}>
            {words.change}
          </ActionButton>
        )}
      </Row>
    </Card>
  );
}
