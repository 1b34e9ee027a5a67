import { Plus } from "lucide-react";
import { type Data, type Schema, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { dotted } from "@/lib/values";
import { ActionButton, Card, Empty, Item, List, Loaded, Page } from "@/ui";
import { FormButton, SelectField, TextArea, TextField } from "@/ui/form";
import { CreateTag } from "./PersonTags";
import { linesOf } from "./ValueField";
import { words } from "./words";

const FieldsAndTags = graphql(`
  query FieldsAndTags { customFields { id name kind choices seenBy editedBy } tags { id name } }
`);

const CreateCustomField = graphql(`
  mutation CreateCustomField($input: CreateCustomFieldInput!) { createCustomField(input: $input) { id } }
`);

const UpdateCustomField = graphql(`
  mutation UpdateCustomField($id: ID!, $input: UpdateCustomFieldInput!) { updateCustomField(id: $id, input: $input) { id } }
`);

const DeleteCustomField = graphql(`
  mutation DeleteCustomField($id: ID!) { deleteCustomField(id: $id) }
`);

const RenameTag = graphql(`
  mutation RenameTag($id: ID!, $name: String!) { renameTag(id: $id, name: $name) { id } }
`);

const DeleteTag = graphql(`
  mutation DeleteTag($id: ID!) { deleteTag(id: $id) }
`);

type Field = NonNullable<Data<typeof FieldsAndTags>["customFields"]>[number];

const look = (record: { name: string } | undefined, label: string) =>
  record
    ? ({ label: words.edit, title: record.name, variant: "quiet", size: "small" } as const)
    : { label, icon: Plus };

function FieldButton({ field }: { field?: Field }) {
  const isPastor = useViewer().can("KEEP_PASTORAL_NOTES");
  const seers = Object.entries(words.audiences).filter(([audience]) => audience !== "PASTORS" || isPastor);
  const usual = {
    name: "",
    kind: "TEXT" as Schema.CustomFieldKind,
    seenBy: "STAFF" as Schema.FieldAudience,
    editedBy: "STAFF" as Schema.FieldAudience,
  };
  return (
    <FormButton
      {...look(field, words.addField)}
      initial={{ ...usual, ...field, choices: field?.choices.join("\n") ?? "" }}
      done={words.saved}
      onSubmit={({ name, kind, choices, seenBy, editedBy }) => {
        const input = { name, seenBy, editedBy, choices: kind === "CHOICE" ? linesOf(choices) : [] };
        return field
          ? mutate(UpdateCustomField, { id: field.id, input })
          : mutate(CreateCustomField, { input: { ...input, kind } });
      }}
    >
      {({ kind }) => (
        <>
          <TextField name="name" label={words.name} required />
          {!field && <SelectField name="kind" label={words.kind} options={words.kinds} />}
          {kind === "CHOICE" && <TextArea name="choices" label={words.choices} hint={words.choicesHint} required />}
          <SelectField name="seenBy" label={words.seenBy} options={Object.fromEntries(seers)} />
          <SelectField name="editedBy" label={words.editedBy} options={Object.fromEntries(seers.slice(0, -1))} />
        </>
      )}
    </FormButton>
  );
}

const TagButton = ({ tag }: { tag?: { id: string; name: string } }) => (
  <FormButton
    {...look(tag, words.addTag)}
    initial={{ name: tag?.name ?? "" }}
    done={words.saved}
    onSubmit={({ name }) => (tag ? mutate(RenameTag, { id: tag.id, name }) : mutate(CreateTag, { name }))}
  >
    <TextField name="name" label={words.name} required />
  </FormButton>
);

const DeleteButton = ({ name, action }: { name: string; action: () => unknown }) => (
  <ActionButton
    variant="quiet"
    size="small"
    action={action}
    confirm={{ title: words.deleteWhat(name), body: words.deleteWhy, verb: words.delete }}
  >
    {words.delete}
  </ActionButton>
);

export default function FieldsPage() {
  const result = useLoad(FieldsAndTags, {});
  return (
    <Page title={words.title} back={{ to: "/settings", label: words.settings }}>
      <Loaded result={result}>
        {({ customFields, tags }) => (
          <>
            <Card title={words.fields} actions={<FieldButton />}>
              {customFields?.length === 0 && <Empty title={words.noFields} />}
              <List>
                {customFields?.map((field) => (
                  <Item
                    key={field.id}
                    title={field.name}
                    detail={dotted(words.kinds[field.kind], words.audiences[field.seenBy])}
                    trailing={
                      <>
                        <FieldButton field={field} />
                        <DeleteButton name={field.name} action={() => mutate(DeleteCustomField, { id: field.id })} />
                      </>
                    }
                  />
                ))}
              </List>
            </Card>
            <Card title={words.tags} actions={<TagButton />}>
              {tags?.length === 0 && <Empty title={words.noTags} />}
              <List>
                {tags?.map((tag) => (
                  <Item
                    key={tag.id}
                    title={tag.name}
                    trailing={
                      <>
                        <TagButton tag={tag} />
                        <DeleteButton name={tag.name} action={() => mutate(DeleteTag, { id: tag.id })} />
                      </>
                    }
                  />
                ))}
              </List>
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}
