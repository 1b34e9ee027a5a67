import { Plus } from "lucide-react";
import { type Data, graphql, mutate } from "@/api";
import { orNull } from "@/lib/values";
import { Badge, Button, Card, Item, List, Page, PagedList, Text } from "@/ui";
import { CheckField, TextArea, TextField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { words as all } from "./words";

const words = all.pathways;

const Pathways = graphql(`
  query Pathways($after: String) {
    pathways(after: $after) {
      nodes { id name description isDefault steps { id position title description isSelfGuided } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const CreatePathway = graphql(
  `mutation CreatePathway($input: CreatePathwayInput!) { createPathway(input: $input) { id } }`,
);
const UpdatePathway = graphql(
  `mutation UpdatePathway($id: ID!, $input: UpdatePathwayInput!) { updatePathway(id: $id, input: $input) { id } }`,
);
const SetDefaultPathway = graphql(`mutation SetDefaultPathway($id: ID!) { setDefaultPathway(id: $id) { id } }`);
const ArchivePathway = graphql(`mutation ArchivePathway($id: ID!) { archivePathway(id: $id) { id } }`);
const RestorePathway = graphql(`mutation RestorePathway($id: ID!) { restorePathway(id: $id) { id } }`);
const AddStep = graphql(
  `mutation AddStep($id: ID!, $input: PathwayStepInput!) { addPathwayStep(pathwayId: $id, input: $input) { id } }`,
);
const UpdateStep = graphql(
  `mutation UpdateStep($id: ID!, $input: UpdatePathwayStepInput!) { updatePathwayStep(id: $id, input: $input) { id } }`,
);
const MoveStep = graphql(
  `mutation MoveStep($id: ID!, $position: Int!) { movePathwayStep(id: $id, position: $position) { id } }`,
);
const RemoveStep = graphql(`mutation RemoveStep($id: ID!) { removePathwayStep(id: $id) { id } }`);

type Pathway = Data<typeof Pathways>["pathways"]["nodes"][number];

const editPathway = (pathway?: Pathway) =>
  showForm({
    title: pathway?.name ?? words.create,
    initial: { name: pathway?.name ?? "", description: pathway?.description ?? "" },
    onSubmit: ({ name, description }) => {
      const input = { name, description: orNull(description) };
      return pathway ? mutate(UpdatePathway, { id: pathway.id, input }) : mutate(CreatePathway, { input });
    },
    children: (
      <>
        <TextField name="name" label={words.name} required />
        <TextArea name="description" label={words.description} />
      </>
    ),
  });

const editStep = (pathwayId: string, step?: Pathway["steps"][number]) =>
  showForm({
    title: step?.title ?? words.addStep,
    initial: {
      title: step?.title ?? "",
      description: step?.description ?? "",
      isSelfGuided: step?.isSelfGuided ?? false,
    },
    onSubmit: (values) => {
      const input = { ...values, description: orNull(values.description) };
      return step ? mutate(UpdateStep, { id: step.id, input }) : mutate(AddStep, { id: pathwayId, input });
    },
    children: (
      <>
        <TextField name="title" label={words.stepTitle} required />
        <TextArea name="description" label={words.description} />
        <CheckField name="isSelfGuided" label={words.selfGuided} />
      </>
    ),
  });

function PathwayCard({ pathway }: { pathway: Pathway }) {
  const { id, name, isDefault, steps } = pathway;
  const menu = (
    <Menu
      of={name}
      items={[
        { label: all.edit, action: () => editPathway(pathway) },
        !isDefault && { label: words.makeDefault, action: () => mutate(SetDefaultPathway, { id }) },
        !isDefault && {
          label: words.archive,
          isDanger: true,
          action: () => mutate(ArchivePathway, { id }),
          done: words.archived,
          undo: () => mutate(RestorePathway, { id }),
        },
      ]}
    />
  );
  return (
    <Card
      title={
        <>
          {name} {isDefault && <Badge tone="accent">{words.isDefault}</Badge>}
        </>
      }
      actions={menu}
    >
      <Text>{pathway.description}</Text>
      <List>
        {steps.map((step, index) => (
          <Item
            key={step.id}
            title={`${index + 1}. ${step.title}`}
            detail={step.description}
            trailing={
              <Menu
                of={step.title}
                items={[
                  { label: all.edit, action: () => editStep(id, step) },
                  index > 0 && {
                    label: words.moveUp,
                    action: () => mutate(MoveStep, { id: step.id, position: step.position - 1 }),
                  },
                  {
                    label: all.remove,
                    isDanger: true,
                    confirm: words.removeStep,
                    action: () => mutate(RemoveStep, { id: step.id }),
                  },
                ]}
              />
            }
          />
        ))}
      </List>
      <Button size="small" onClick={() => editStep(id)}>
        {words.addStep}
      </Button>
    </Card>
  );
}

export default function PathwaysPage() {
  const create = (
    <Button variant="primary" icon={Plus} onClick={() => editPathway()}>
      {words.create}
    </Button>
  );
  return (
    <Page title={words.title} width="narrow" back={{ to: "/settings", label: words.settings }} actions={create}>
      <PagedList layout="cards" query={Pathways} variables={{}} select={(data) => data.pathways} empty={words.none}>
        {(pathway) => (
          <li key={pathway.id}>
            <PathwayCard pathway={pathway} />
          </li>
        )}
      </PagedList>
    </Page>
  );
}
