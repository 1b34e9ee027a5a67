import { type Data, PersonName, type Schema, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatDate } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Card, Columns, Item, List, Loaded, NotFound, Person } from "@/ui";
import { FormButton, PersonField, type Picked, SelectField, TextField } from "@/ui/form";
import { StartPathway } from "./Enrollments";
import { Skills } from "./Skills";
import { words } from "./words";

const JourneyOf = graphql(
  `
    query JourneyOf($id: ID!) {
      member(id: $id) {
        id
        engagement { milestones { id kind status achievedOn } covenantPartnership { id status signedOn } }
        leaderAssignments { id leader { ...PersonName } }
      }
    }
  `,
  [PersonName],
);

const SetMilestone = graphql(`
  mutation SetMilestone($memberId: ID!, $input: SetMilestoneInput!) { setMilestone(memberId: $memberId, input: $input) { id } }
`);
const SetCovenant = graphql(`
  mutation SetCovenant($memberId: ID!, $input: SetCovenantPartnershipInput!) { setCovenantPartnership(memberId: $memberId, input: $input) { id } }
`);
const AssignLeader = graphql(`
  mutation AssignLeader($memberId: ID!, $leaderId: ID!) { assignLeader(memberId: $memberId, leaderId: $leaderId) { id } }
`);
const UnassignLeader = graphql(`mutation UnassignLeader($id: ID!) { unassignLeader(id: $id) }`);

type Journeyer = NonNullable<Data<typeof JourneyOf>["member"]>;

function Milestones({ person: { id: memberId, engagement } }: { person: Journeyer }) {
  const keeps = useViewer().can("KEEP_CARE_RECORDS");
  const { title, kinds, status: statusLabel, statuses, on, covenant, covenants, signedOn } = words.milestones;
  const partnership = engagement?.covenantPartnership;
  const look = { label: words.edit, size: "small", variant: "quiet" } as const;
  return (
    <Card title={title}>
      <List>
        {(Object.keys(kinds) as Schema.MilestoneKind[]).map((kind) => {
          const milestone = engagement?.milestones.find((one) => one.kind === kind);
          const edit = keeps && (
            <FormButton
              {...look}
              title={kinds[kind]}
              initial={{ status: milestone?.status ?? "COMPLETED", achievedOn: milestone?.achievedOn ?? "" }}
              onSubmit={({ status, achievedOn }) =>
                mutate(SetMilestone, {
                  memberId,
                  input: { kind, status, achievedOn: (status === "COMPLETED" && achievedOn) || undefined },
                })
              }
            >
              {({ status }) => (
                <>
                  <SelectField name="status" label={statusLabel} options={statuses} />
                  {status === "COMPLETED" && <TextField name="achievedOn" label={on} type="date" />}
                </>
              )}
            </FormButton>
          );
          const detail = dotted(
            statuses[milestone?.status ?? "NOT_STARTED"],
            milestone?.achievedOn && formatDate(milestone.achievedOn),
          );
          return <Item key={kind} title={kinds[kind]} detail={detail} trailing={edit} />;
        })}
        <Item
          title={covenant}
          detail={
            partnership
              ? dotted(covenants[partnership.status], partnership.signedOn && formatDate(partnership.signedOn))
              : statuses.NOT_STARTED
          }
          trailing={
            keeps && (
              <FormButton
                {...look}
                title={covenant}
                initial={{ status: partnership?.status ?? "ACTIVE", signedOn: partnership?.signedOn ?? "" }}
                onSubmit={({ status, signedOn }) =>
                  mutate(SetCovenant, { memberId, input: { status, signedOn: signedOn || undefined } })
                }
              >
                <SelectField name="status" label={statusLabel} options={covenants} />
                <TextField name="signedOn" label={signedOn} type="date" />
              </FormButton>
            )
          }
        />
      </List>
    </Card>
  );
}

function Leaders({ person: { id: memberId, leaderAssignments } }: { person: Journeyer }) {
  const assigns = useViewer().can("ASSIGN_LEADERS");
  const { title, none, assign, leader: label, end } = words.leaders;
  return (
    <Card title={title}>
      {leaderAssignments.length === 0 && <p className="muted">{none}</p>}
      <List>
        {leaderAssignments.map(({ id, leader }) => (
          <Item
            key={id}
            title={<Person person={leader} />}
            trailing={
              assigns && (
                <ActionButton size="small" variant="quiet" confirm={end} action={() => mutate(UnassignLeader, { id })}>
                  {end.verb}
                </ActionButton>
              )
            }
          />
        ))}
      </List>
      {assigns && (
        <FormButton
          label={assign}
          size="small"
          initial={{ leaderId: null as Picked | null }}
          onSubmit={({ leaderId }) => mutate(AssignLeader, { memberId, leaderId: leaderId?.id ?? "" })}
        >
          <PersonField name="leaderId" label={label} filter={{ isChild: false }} required />
        </FormButton>
      )}
    </Card>
  );
}

export default function Journey({ memberId }: { memberId: string }) {
  const keeps = useViewer().can("KEEP_CARE_RECORDS");
  return (
    <Loaded result={useLoad(JourneyOf, { id: memberId })}>
      {({ member }) =>
        member ? (
          <Columns
            aside={
              <>
                <Leaders person={member} />
                <Skills memberId={memberId} mayEdit={keeps} />
                {keeps && <StartPathway memberId={memberId} />}
              </>
            }
          >
            <Milestones person={member} />
          </Columns>
        ) : (
          <NotFound />
        )
      }
    </Loaded>
  );
}
