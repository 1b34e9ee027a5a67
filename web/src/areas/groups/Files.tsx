import { formData, graphql, mutate, upload } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatAgo } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Card, Item, PagedList } from "@/ui";
import { FileField, FormButton, TextField } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { words as all } from "./words";

const words = all.files;

const GroupFiles = graphql(`
  query GroupFiles($id: ID!, $after: String) {
    group(id: $id) {
      id
      resources(after: $after) {
        nodes { id title description url createdAt addedBy { id displayName } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);

const AddGroupLink = graphql(
  `mutation AddGroupLink($groupId: ID!, $input: AddGroupLinkInput!) { addGroupLink(groupId: $groupId, input: $input) { id } }`,
);
const GroupFileLink = graphql(`mutation GroupFileLink($id: ID!) { groupFileLink(id: $id) { url } }`);
const DeleteGroupResource = graphql(`mutation DeleteGroupResource($id: ID!) { deleteGroupResource(id: $id) }`);

const fetchFile = async (id: string) =>
  location.assign((await mutate(GroupFileLink, { id }, { quiet: true })).groupFileLink.url);

export function Files({ groupId, mayAdd, manages }: { groupId: string; mayAdd: boolean; manages: boolean }) {
  const viewer = useViewer();
  const actions = mayAdd && (
    <>
      <FormButton
        label={words.addFile}
        size="small"
        initial={{ title: "", file: null as File | null }}
        onSubmit={(fields) => upload(`api/v1/groups/${groupId}/files`, formData(fields))}
      >
        <FileField name="file" label={words.file} required />
        <TextField name="title" label={words.name} />
      </FormButton>
      <FormButton
        label={words.addLink}
        size="small"
        initial={{ title: "", url: "" }}
        onSubmit={(input) => mutate(AddGroupLink, { groupId, input })}
      >
        <TextField name="url" label={words.url} type="url" required />
        <TextField name="title" label={words.name} required />
      </FormButton>
    </>
  );
  return (
    <Card title={words.title} actions={actions}>
      <PagedList
        query={GroupFiles}
        variables={{ id: groupId }}
        select={(data) => data.group?.resources}
        empty={words.none}
      >
        {({ id, title, description, url, addedBy, createdAt }) => (
          <Item
            key={id}
            title={
              url ? (
                <a href={url} target="_blank" rel="noreferrer">
                  {title}
                </a>
              ) : (
                title
              )
            }
            detail={dotted(description, addedBy?.displayName, formatAgo(createdAt))}
            trailing={
              <>
                {!url && (
                  <ActionButton size="small" action={() => fetchFile(id)}>
                    {words.download}
                  </ActionButton>
                )}
                <Menu
                  of={title}
                  items={[
                    (manages || addedBy?.id === viewer.id) && {
                      label: words.delete.verb,
                      isDanger: true,
                      confirm: words.delete,
                      action: () => mutate(DeleteGroupResource, { id }),
                    },
                  ]}
                />
              </>
            }
          />
        )}
      </PagedList>
    </Card>
  );
}
