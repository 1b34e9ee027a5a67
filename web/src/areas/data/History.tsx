import { Undo2 } from "lucide-react";
import { graphql, mutate } from "@/api";
import { formatDateTime } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Badge, Card, Item, List, Stack, showDialog } from "@/ui";
import { PagedTable } from "@/ui/table";
import { words } from "./words";

const text = words.history;

const Imports = graphql(`
  query Imports($after: String) {
    imports(after: $after) {
      nodes {
        id
        kind
        status
        fileName
        created
        updated
        createdAt
        undoableUntil
        importedBy {
          id
          displayName
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const UndoImport = graphql(`
  mutation UndoImport($id: ID!) {
    undoImport(id: $id) {
      removed
      restored
      leftCount
      left {
        name
        reason
        member {
          id
        }
      }
    }
  }
`);

export function UndoButton({ id, size, onUndone }: { id: string; size?: "small"; onUndone?: () => void }) {
  const undo = async () => {
    const { removed, restored, leftCount, left } = (await mutate(UndoImport, { id })).undoImport;
    onUndone?.();
    void showDialog(text.undone, () => (
      <Stack>
        <p>{text.summary(removed, restored)}</p>
        {leftCount > 0 && (
          <>
            <p>{text.left(leftCount)}</p>
            <List>
              {left.map(({ name, reason, member }, place) => (
                <Item key={place} title={name} detail={reason} to={member ? `/people/${member.id}` : undefined} />
              ))}
            </List>
          </>
        )}
      </Stack>
    ));
  };
  return (
    <ActionButton icon={Undo2} size={size} confirm={text.question} action={undo}>
      {text.undo}
    </ActionButton>
  );
}

export const History = () => (
  <Card title={text.title}>
    <PagedTable
      label={text.title}
      query={Imports}
      variables={{}}
      select={(data) => data.imports}
      empty={text.none}
      columns={[
        { header: text.when, cell: (row) => formatDateTime(row.createdAt) },
        { header: text.file, cell: (row) => dotted(words.kinds[row.kind], row.fileName) },
        { header: text.by, isMinor: true, cell: (row) => row.importedBy?.displayName ?? text.commandLine },
        {
          header: text.result,
          cell: (row) =>
            row.status === "DONE" ? text.counts(row.created, row.updated) : <Badge>{text.statuses[row.status]}</Badge>,
        },
        {
          header: text.undo,
          isActions: true,
          cell: (row) => row.undoableUntil && <UndoButton id={row.id} size="small" />,
        },
      ]}
    />
  </Card>
);
