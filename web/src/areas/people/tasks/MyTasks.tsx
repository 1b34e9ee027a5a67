import { useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { Card } from "@/ui";
import { TaskList, Tasks } from "./TaskList";
import { words } from "./words";

export default function MyTasks() {
  const filter = { assigneeId: useViewer().id };
  const { data } = useLoad(Tasks, { filter, after: null });
  return data?.tasks?.nodes.length ? (
    <Card title={words.mine}>
      <TaskList filter={filter} />
    </Card>
  ) : null;
}
