import { Plus } from "lucide-react";
import { type Data, graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { dotted, orNull } from "@/lib/values";
import { Button, Card, Facts, Page, PagedList, Phone } from "@/ui";
import { SelectField, TextField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { words } from "./words";

const Sisters = graphql(`
  query Sisters($after: String) {
    sisterCommunities(after: $after) {
      nodes { id name location region website status contactName contactEmail contactPhone notes }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const CreateSister = graphql(
  `mutation CreateSister($input: CreateSisterCommunityInput!) { createSisterCommunity(input: $input) { id } }`,
);
const UpdateSister = graphql(
  `mutation UpdateSister($id: ID!, $input: UpdateSisterCommunityInput!) { updateSisterCommunity(id: $id, input: $input) { id } }`,
);
const DeleteSister = graphql(`mutation DeleteSister($id: ID!) { deleteSisterCommunity(id: $id) }`);

type Sister = Data<typeof Sisters>["sisterCommunities"]["nodes"][number];
type Field = keyof typeof words.fields;

const FIELDS = Object.keys(words.fields) as Field[];
const eachField = <Value,>(valueOf: (field: Field) => Value) =>
  Object.fromEntries(FIELDS.map((field) => [field, valueOf(field)])) as Record<Field, Value>;

const edit = (sister?: Sister) =>
  showForm({
    title: sister?.name ?? words.add,
    initial: { ...eachField((field) => sister?.[field] ?? ""), status: sister?.status ?? "ACTIVE" },
    onSubmit: (typed) => {
      const input = {
        ...eachField((field) => orNull(typed[field])),
        name: typed.name,
        location: typed.location,
        status: typed.status,
      };
      return sister ? mutate(UpdateSister, { id: sister.id, input }) : mutate(CreateSister, { input });
    },
    children: (
      <>
        {FIELDS.map((field) => (
          <TextField
            key={field}
            name={field}
            label={words.fields[field]}
            required={field === "name" || field === "location"}
          />
        ))}
        <SelectField name="status" label={words.status} options={words.statuses} />
      </>
    ),
  });

function SisterCard({ sister, keeps }: { sister: Sister; keeps: boolean }) {
  const { id, name, website, contactEmail, contactPhone, status } = sister;
  const items = [
    { label: words.edit, action: () => edit(sister) },
    { label: words.delete.verb, isDanger: true, confirm: words.delete, action: () => mutate(DeleteSister, { id }) },
  ];
  return (
    <Card title={name} actions={keeps && <Menu of={name} items={items} />}>
      <Facts
        facts={[
          [words.fields.location, dotted(sister.location, sister.region)],
          [words.status, status !== "ACTIVE" && words.statuses[status]],
          [
            words.fields.website,
            website && (
              <a href={website} target="_blank" rel="noreferrer">
                {website}
              </a>
            ),
          ],
          [words.fields.contactName, sister.contactName],
          [words.fields.contactEmail, contactEmail && <a href={`mailto:${contactEmail}`}>{contactEmail}</a>],
          [words.fields.contactPhone, contactPhone && <Phone number={contactPhone} />],
          [words.fields.notes, sister.notes],
        ]}
      />
    </Card>
  );
}

export default function SistersPage() {
  const keeps = useViewer().isAtLeast("ADMIN");
  return (
    <Page
      title={words.title}
      width="narrow"
      back={words.back}
      actions={
        keeps && (
          <Button variant="primary" icon={Plus} onClick={() => edit()}>
            {words.add}
          </Button>
        )
      }
    >
      <PagedList
        layout="cards"
        query={Sisters}
        variables={{}}
        select={(data) => data.sisterCommunities}
        empty={words.none}
      >
        {(sister) => (
          <li key={sister.id}>
            <SisterCard sister={sister} keeps={keeps} />
          </li>
        )}
      </PagedList>
    </Page>
  );
}
