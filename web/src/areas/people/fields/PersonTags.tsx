import { Plus, X } from "lucide-react";
import { graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { ActionButton, Badge, Card, Row } from "@/ui";
import { FormButton, TextField } from "@/ui/form";
import { words } from "./words";

const TagsOfPerson = graphql(`
  query TagsOfPerson($id: ID!) { member(id: $id) { id tags { id name } } tags { id name } }
`);

export const CreateTag = graphql(`
  mutation CreateTag($name: String!) { createTag(name: $name) { id } }
`);

const TagMember = graphql(`
  mutation TagMember($memberId: ID!, $tagId: ID!) { tagMember(memberId: $memberId, tagId: $tagId) { id } }
`);

const UntagMember = graphql(`
  mutation UntagMember($memberId: ID!, $tagId: ID!) { untagMember(memberId: $memberId, tagId: $tagId) { id } }
`);

export default function PersonTags({ memberId }: { memberId: string }) {
  const { data } = useLoad(TagsOfPerson, { id: memberId });
  const mayEdit = useViewer().can("KEEP_CARE_RECORDS");
  if (!data?.member) return null;
  const add = (
    <FormButton
      label={words.addTag}
      size="small"
      icon={Plus}
      initial={{ name: "" }}
      onSubmit={async ({ name }) =>
        mutate(TagMember, { memberId, tagId: (await mutate(CreateTag, { name })).createTag.id })
      }
    >
      <TextField name="name" label={words.name} list="known-tags" autoComplete="off" required />
      <datalist id="known-tags">
        {data.tags?.map(({ id, name }) => (
          <option key={id} value={name} />
        ))}
      </datalist>
    </FormButton>
  );
  return (
    <Card title={words.tags} actions={mayEdit && add}>
      <Row>
        {data.member.tags.length === 0 && <span className="muted">{words.noTags}</span>}
        {data.member.tags.map(({ id: tagId, name }) =>
          mayEdit ? (
            <ActionButton
              key={tagId}
              size="small"
              icon={X}
              aria-label={words.removeTag(name)}
              action={() => mutate(UntagMember, { memberId, tagId })}
              done={words.saved}
              undo={() => mutate(TagMember, { memberId, tagId })}
            >
              {name}
            </ActionButton>
          ) : (
            <Badge key={tagId}>{name}</Badge>
          ),
        )}
      </Row>
    </Card>
  );
}
