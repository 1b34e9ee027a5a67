import { lazy } from "react";
import { graphql, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { Card } from "@/ui";
import { words } from "./words";

// Most members have no task, and their first screen loads no forms.
const TaskList = lazy(async () => ({ default: (await import("./TaskList")).TaskList }));

const AnyTask = graphql(`query AnyTask($filter: TaskFilter) { tasks(first: 1, filter: $filter) { nodes { id } } }`);

export default function MyTasks() {
  const filter = { assigneeId: useViewer().id };
  const { data } = useLoad(AnyTask, { filter });
  return data?.tasks?.nodes.length ? (
    <Card title={words.mine}>
      <TaskList filter={filter} />
    </Card>
  ) : null;
}
