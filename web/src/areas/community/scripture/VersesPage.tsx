import { Plus } from "lucide-react";
import { type Data, graphql, mutate, useLoad } from "@/api";
import { formatDate } from "@/lib/dates";
import { dotted, orNull } from "@/lib/values";
import { Button, Card, Item, Page, PagedList, Text } from "@/ui";
import { SelectField, TextArea, TextField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { words } from "./words";

const Verses = graphql(`
  query Verses($after: String) {
    verses(after: $after) { nodes { id reference text pinnedOn translation { id abbreviation } } pageInfo { hasNextPage endCursor } }
  }
`);

const Translations = graphql(`query Translations { bibleTranslations(first: 100) { nodes { id name } } }`);
const AddVerse = graphql(`mutation AddVerse($input: AddVerseInput!) { addVerse(input: $input) { id } }`);
const UpdateVerse = graphql(
  `mutation UpdateVerse($id: ID!, $input: UpdateVerseInput!) { updateVerse(id: $id, input: $input) { id } }`,
);
const DeleteVerse = graphql(`mutation DeleteVerse($id: ID!) { deleteVerse(id: $id) }`);

function TranslationField() {
  const options =
    useLoad(Translations, {}).data?.bibleTranslations.nodes.map(({ id, name }) => ({ value: id, label: name })) ?? [];
  return <SelectField name="translationId" label={words.translation} options={options} none={words.usual} />;
}

const edit = (verse?: Data<typeof Verses>["verses"]["nodes"][number]) =>
  showForm({
    title: verse?.reference ?? words.add,
    initial: {
      reference: verse?.reference ?? "",
      text: verse?.text ?? "",
      translationId: verse?.translation?.id ?? "",
      pinnedOn: verse?.pinnedOn ?? "",
    },
    onSubmit: (typed) => {
      const input = { ...typed, translationId: typed.translationId || undefined, pinnedOn: orNull(typed.pinnedOn) };
      return verse ? mutate(UpdateVerse, { id: verse.id, input }) : mutate(AddVerse, { input });
    },
    children: (
      <>
        <TextField name="reference" label={words.reference} required />
        <TextArea name="text" label={words.text} required />
        <TranslationField />
        <TextField name="pinnedOn" label={words.pinnedOn} hint={words.pinnedHint} type="date" />
      </>
    ),
  });

export default function VersesPage() {
  return (
    <Page
      title={words.title}
      width="narrow"
      back={{ to: "/settings", label: words.settings }}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => edit()}>
          {words.add}
        </Button>
      }
    >
      <Card>
        <PagedList query={Verses} variables={{}} select={(data) => data.verses} empty={words.none}>
          {(verse) => (
            <Item
              key={verse.id}
              title={dotted(verse.reference, verse.translation?.abbreviation)}
              detail={verse.pinnedOn && `${words.pinnedOn} ${formatDate(verse.pinnedOn)}`}
              trailing={
                <Menu
                  of={verse.reference}
                  items={[
                    { label: words.edit, action: () => edit(verse) },
                    {
                      label: words.delete.verb,
                      isDanger: true,
                      confirm: words.delete,
                      action: () => mutate(DeleteVerse, { id: verse.id }),
                    },
                  ]}
                />
              }
            >
              <Text>{verse.text}</Text>
            </Item>
          )}
        </PagedList>
      </Card>
    </Page>
  );
}
