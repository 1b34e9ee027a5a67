import { PenLine } from "lucide-react";
import { PersonName, graphql, mutate } from "@/api";
import { formatAgo } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Avatar, Badge, Card, Item, PagedList, nameOf } from "@/ui";
import { FormButton, TextArea, TextField } from "@/ui/form";
import { words as all } from "./words";

const words = all.board;

const GroupThreads = graphql(
  `
    query GroupThreads($id: ID!, $after: String) {
      group(id: $id) {
        id
        threads(after: $after) {
          nodes { id title body isPinned removedAt lastActivityAt author { ...PersonName } }
          pageInfo { hasNextPage endCursor }
        }
      }
    }
  `,
  [PersonName],
);

const CreateThread = graphql(`
  mutation CreateThread($groupId: ID!, $input: CreateGroupThreadInput!) { createGroupThread(groupId: $groupId, input: $input) { id } }
`);

export const ThreadFields = () => (
  <>
    <TextField name="title" label={words.subject} required />
    <TextArea name="body" label={words.body} rows={6} required />
  </>
);

export function Board({ groupId, mayPost }: { groupId: string; mayPost: boolean }) {
  const start = mayPost && (
    <FormButton
      label={words.start}
      size="small"
      icon={PenLine}
      draft={`thread:${groupId}`}
      initial={{ title: "", body: "" }}
      submit={words.post}
      onSubmit={(input) => mutate(CreateThread, { groupId, input })}
    >
      <ThreadFields />
    </FormButton>
  );
  return (
    <Card title={words.title} actions={start}>
      <PagedList
        query={GroupThreads}
        variables={{ id: groupId }}
        select={(data) => data.group?.threads}
        empty={words.none}
      >
        {({ id, title, body, author, isPinned, removedAt, lastActivityAt }) => (
          <Item
            key={id}
            to={`/groups/threads/${id}`}
            leading={<Avatar person={author} />}
            title={
              <>
                {title} {isPinned && <Badge>{words.pinned}</Badge>}{" "}
                {removedAt && <Badge tone="bad">{words.removed}</Badge>}
              </>
            }
          >
            <p className="clamp">{body}</p>
            <p className="muted small">{dotted(nameOf(author), formatAgo(lastActivityAt))}</p>
          </Item>
        )}
      </PagedList>
    </Card>
  );
}
