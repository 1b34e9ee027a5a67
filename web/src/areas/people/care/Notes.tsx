import { graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatDateTime } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Card, Item, PagedList, Text, nameOf } from "@/ui";
import { Form, TextArea, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { words as all } from "./words";

const words = all.notes;

const PastoralNotes = graphql(`
  query PastoralNotes($memberId: ID!, $after: String) {
    member(id: $memberId) {
      id
      pastoralNotes(after: $after) {
        nodes { id body createdAt editedAt author { id displayName } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);

const CreatePastoralNote = graphql(`
  mutation CreatePastoralNote($memberId: ID!, $body: String!) { createPastoralNote(memberId: $memberId, body: $body) { id } }
`);
const UpdatePastoralNote = graphql(
  `mutation UpdatePastoralNote($id: ID!, $body: String!) { updatePastoralNote(id: $id, body: $body) { id } }`,
);
const DeletePastoralNote = graphql(`mutation DeletePastoralNote($id: ID!) { deletePastoralNote(id: $id) }`);

const edit = (id: string, body: string) =>
  showForm({
    title: all.edit,
    initial: { body },
    onSubmit: (typed) => mutate(UpdatePastoralNote, { id, ...typed }),
    children: <TextArea name="body" label={words.body} rows={8} required />,
  });

export default function Notes({ memberId }: { memberId: string }) {
  const viewer = useViewer();
  return (
    <Card>
      {/* No draft is kept, because a browser may write its storage to a disk that others share. */}
      <Form
        initial={{ body: "" }}
        submit={words.add}
        resets
        onSubmit={({ body }) => mutate(CreatePastoralNote, { memberId, body })}
      >
        <TextArea name="body" label={words.write} hint={words.about} required />
      </Form>
      <PagedList
        query={PastoralNotes}
        variables={{ memberId }}
        select={(data) => data.member?.pastoralNotes}
        empty={words.none}
      >
        {({ id, body, author, createdAt, editedAt }) => (
          <Item
            key={id}
            title={nameOf(author)}
            detail={dotted(formatDateTime(createdAt), editedAt && words.edited)}
            trailing={
              author?.id === viewer.id && (
                <Menu
                  of={words.body}
                  items={[
                    { label: all.edit, action: () => edit(id, body) },
                    {
                      label: words.delete.verb,
                      isDanger: true,
                      confirm: words.delete,
                      action: () => mutate(DeletePastoralNote, { id }),
                    },
                  ]}
                />
              )
            }
          >
            <Text>{body}</Text>
          </Item>
        )}
      </PagedList>
    </Card>
  );
}
