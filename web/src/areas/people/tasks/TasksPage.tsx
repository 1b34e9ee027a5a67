import { useViewer } from "@/app/viewer";
import { useParam } from "@/lib/params";
import { Card, Filter, Page, Toolbar } from "@/ui";
import { TaskButton, TaskList } from "./TaskList";
import { words } from "./words";

export default function TasksPage() {
  const viewer = useViewer();
  const [view] = useParam<keyof typeof words.views>("show");
  const filters = { mine: { assigneeId: viewer.id }, waiting: { isAssigned: false }, done: { isDone: true } };
  return (
    <Page title={words.title} actions={viewer.can("ASSIGN_TASKS") && <TaskButton />}>
      <Toolbar>
        <Filter param="show" label={words.show} all={words.allOpen} options={words.views} />
      </Toolbar>
      <Card>
        <TaskList filter={(view && filters[view]) ?? {}} />
      </Card>
    </Page>
  );
}
