import { graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { ActionButton, Card, Notice } from "@/ui";
import { OutcomeButton, TaskButton, TaskList, Tasks } from "./TaskList";
import { words } from "./words";

const IsGuest = graphql(`
  query IsGuest($id: ID!) { member(id: $id) { id isGuest } }
`);

const AdmitGuest = graphql(`
  mutation AdmitGuest($id: ID!) { admitGuest(id: $id) { id } }
`);

const RecordContact = graphql(`
  mutation RecordContact($memberId: ID!, $outcome: TaskOutcome!, $note: String) {
    recordContact(memberId: $memberId, outcome: $outcome, note: $note) { id }
  }
`);

export default function FollowUp({ memberId }: { memberId: string }) {
  const viewer = useViewer();
  const isGuest = useLoad(IsGuest, { id: memberId }).data?.member?.isGuest;
  const hasTasks = Boolean(useLoad(Tasks, { filter: { memberId }, after: null }).data?.tasks?.nodes.length);
  const buttons = viewer.can("ASSIGN_TASKS") && (
    <>
      <OutcomeButton
        label={words.recordContact}
        usual="REACHED"
        onEnd={(ending) => mutate(RecordContact, { memberId, ...ending })}
      />
      <TaskButton memberId={memberId} />
    </>
  );
  if (!buttons && !isGuest && !hasTasks) return null;
  return (
    <Card title={words.followUp} actions={buttons}>
      {isGuest && (
        <Notice>
          {words.isGuest}
          {viewer.can("ADMIT_GUESTS") && (
            <ActionButton
              size="small"
              confirm={{ title: `${words.admit}?`, body: words.admitWhy, verb: words.admit, isDanger: false }}
              done={words.admitted}
              action={() => mutate(AdmitGuest, { id: memberId })}
            >
              {words.admit}
            </ActionButton>
          )}
        </Notice>
      )}
      {hasTasks && <TaskList filter={{ memberId }} />}
    </Card>
  );
}
