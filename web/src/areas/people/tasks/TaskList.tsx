import { Plus } from "lucide-react";
import { type Data, PersonName, type Schema, graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { addDays, formatDay, today } from "@/lib/dates";
import { dotted, orNull } from "@/lib/values";
import { Badge, Item, PagedList, Person, Text } from "@/ui";
import { FormButton, PersonField, type Picked, SelectField, TextArea, TextField } from "@/ui/form";
import { words } from "./words";

export const Tasks = graphql(
  `
    query Tasks($filter: TaskFilter, $after: String) {
      tasks(filter: $filter, after: $after) {
        nodes { id title notes dueOn outcome outcomeNote member { ...PersonName } assignee { id displayName } }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [PersonName],
);

const CreateTask = graphql(`
  mutation CreateTask($input: CreateTaskInput!) { createTask(input: $input) { id } }
`);

const UpdateTask = graphql(`
  mutation UpdateTask($id: ID!, $input: UpdateTaskInput!) { updateTask(id: $id, input: $input) { id } }
`);

const CompleteTask = graphql(`
  mutation CompleteTask($id: ID!, $outcome: TaskOutcome!, $note: String) { completeTask(id: $id, outcome: $outcome, note: $note) { id } }
`);

type Task = NonNullable<Data<typeof Tasks>["tasks"]>["nodes"][number];

/** Edits `task`, or makes one, which is about `memberId` if that is given. */
export function TaskButton({ task, memberId }: { task?: Task; memberId?: string }) {
  const assignee = task?.assignee;
  return (
    <FormButton
      {...(task
        ? { label: words.edit, title: task.title, variant: "quiet", size: "small" }
        : { label: words.add, icon: Plus, size: memberId ? "small" : "normal" })}
      initial={{
        title: task?.title ?? "",
        notes: task?.notes ?? "",
        dueOn: task?.dueOn ?? addDays(today(), 7),
        memberId: null as Picked | null,
        assigneeId: (assignee ? { id: assignee.id, label: assignee.displayName } : null) as Picked | null,
      }}
      done={words.saved}
      onSubmit={({ title, notes, dueOn, memberId: about, assigneeId }) => {
        const input = { title, dueOn, notes: orNull(notes), assigneeId: assigneeId?.id ?? null };
        return task
          ? mutate(UpdateTask, { id: task.id, input })
          : mutate(CreateTask, { input: { ...input, memberId: memberId ?? about?.id } });
      }}
    >
      <TextField name="title" label={words.what} required />
      {!task && !memberId && <PersonField name="memberId" label={words.about} />}
      <PersonField
        name="assigneeId"
        label={words.assignee}
        hint={!task && words.assigneeHint}
        filter={{ isChild: false }}
      />
      <TextField name="dueOn" label={words.dueOn} type="date" required />
      <TextArea name="notes" label={words.notes} hint={words.notesHint} />
    </FormButton>
  );
}

interface Ending {
  label: string;
  usual: Schema.TaskOutcome;
  onEnd: (ending: { outcome: Schema.TaskOutcome; note: string | null }) => unknown;
}

export const OutcomeButton = ({ label, usual, onEnd }: Ending) => (
  <FormButton
    label={label}
    size="small"
    initial={{ outcome: usual, note: "" }}
    done={words.saved}
    onSubmit={({ outcome, note }) => onEnd({ outcome, note: orNull(note) })}
  >
    <SelectField name="outcome" label={words.outcome} options={words.outcomes} />
    <TextArea name="note" label={words.notes} hint={words.notesHint} />
  </FormButton>
);

export function TaskList({ filter }: { filter: Schema.TaskFilter }) {
  const viewer = useViewer();
  return (
    <PagedList query={Tasks} variables={{ filter }} select={(data) => data.tasks} empty={words.none}>
      {(task) => {
        const isTheirs = task.assignee?.id === viewer.id;
        const buttons = !task.outcome && (isTheirs || viewer.can("ASSIGN_TASKS")) && (
          <>
            {viewer.can("ASSIGN_TASKS") && <TaskButton task={task} />}
            <OutcomeButton
              label={words.finish}
              usual="DONE"
              onEnd={(ending) => mutate(CompleteTask, { id: task.id, ...ending })}
            />
          </>
        );
        const state = task.outcome ? words.outcomes[task.outcome] : words.due(formatDay(task.dueOn));
        return (
          <Item
            key={task.id}
            title={
              <>
                {task.title} {!task.outcome && task.dueOn < today() && <Badge tone="warn">{words.overdue}</Badge>}
              </>
            }
            detail={dotted(
              state,
              task.assignee ? !isTheirs && task.assignee.displayName : !task.outcome && words.unassigned,
            )}
            trailing={buttons}
          >
            {task.member && !filter.memberId && <Person person={task.member} />}
            <Text>{task.outcomeNote ?? task.notes}</Text>
          </Item>
        );
      }}
    </PagedList>
  );
}
