import { Plus } from "lucide-react";
import { ask, graphql, mutate } from "@/api";
import { dotted, numberOrNull } from "@/lib/values";
import { ActionButton, Card, Empty, Item, List } from "@/ui";
import { Menu } from "@/ui/Menu";
import { CheckField, ChoiceField, EventField, FormButton, type Picked, TextField, showForm } from "@/ui/form";
import { type Rota, SetNeed } from "./rota";
import { words } from "./words";

const People = graphql(`
  query RotaTeamPeople($id: ID!, $after: String) {
    group(id: $id) {
      id
      memberships(first: 100, after: $after) { nodes { id member { id displayName } } pageInfo { hasNextPage endCursor } }
    }
  }
`);

const Create = graphql(
  `mutation CreateServingPosition($input: CreateServingPositionInput!) { createServingPosition(input: $input) { id } }`,
);
const Update = graphql(
  `mutation UpdateServingPosition($id: ID!, $input: UpdateServingPositionInput!) { updateServingPosition(id: $id, input: $input) { id } }`,
);
const Archive = graphql(`mutation ArchiveServingPosition($id: ID!) { archiveServingPosition(id: $id) { id } }`);

type Position = Rota["positions"][number];

async function peopleOf(id: string, after: string | null = null): Promise<{ value: string; label: string }[]> {
  const page = (await ask(People, { id, after })).group?.memberships;
  const people =
    page?.nodes.flatMap(({ member }) => (member ? { value: member.id, label: member.displayName } : [])) ?? [];
  return page?.pageInfo.hasNextPage ? [...people, ...(await peopleOf(id, page.pageInfo.endCursor))] : people;
}

async function edit(teamId: string, position?: Position) {
  const people = (await peopleOf(teamId)).sort((one, other) => one.label.localeCompare(other.label));
  showForm({
    title: position?.name ?? words.positions.add,
    done: words.saved,
    initial: {
      name: position?.name ?? "",
      needsBackgroundCheck: position?.needsBackgroundCheck ?? false,
      reopensOnDecline: position?.reopensOnDecline ?? true,
      holderIds: position?.holders.map(({ id }) => id) ?? [],
    },
    onSubmit: (input) =>
      position ? mutate(Update, { id: position.id, input }) : mutate(Create, { input: { ...input, teamId } }),
    children: (
      <>
        <TextField name="name" label={words.name} required />
        <CheckField name="needsBackgroundCheck" label={words.positions.needsCheck} />
        <CheckField name="reopensOnDecline" label={words.positions.reopens} />
        <ChoiceField name="holderIds" label={words.positions.holders} options={people} multiple />
      </>
    ),
  });
}

function NeedButton({ position }: { position: Position }) {
  return (
    <FormButton
      label={words.positions.need}
      title={position.name}
      size="small"
      done={words.saved}
      initial={{ eventId: null as Picked | null, places: "1" }}
      onSubmit={({ eventId, places }) =>
        mutate(SetNeed, {
          input: { positionId: position.id, eventId: eventId?.id ?? "", places: numberOrNull(places) },
        })
      }
    >
      <EventField name="eventId" label={words.positions.event} required />
      <TextField name="places" type="number" min={0} label={words.positions.places} hint={words.positions.placesHint} />
    </FormButton>
  );
}

export function Positions({ rota: { team, positions } }: { rota: Rota }) {
  const own = words.positions;
  const add = (
    <ActionButton icon={Plus} size="small" action={() => edit(team.id)}>
      {own.add}
    </ActionButton>
  );
  return (
    <div className="no-print">
      <Card title={own.title} actions={add}>
        {positions.length === 0 && <Empty title={own.none} />}
        <List>
          {positions.map((position) => {
            const { id, name, holders, needs, needsBackgroundCheck } = position;
            const needed = needs.map(({ places, event }) => event && own.needs(places, event.title));
            const archive = {
              action: () => mutate(Archive, { id }),
              confirm: { title: name, body: own.archiveBody, verb: own.archive },
            };
            const items = [
              { label: words.edit, action: () => edit(team.id, position) },
              { label: own.archive, isDanger: true, ...archive },
            ];
            return (
              <Item
                key={id}
                title={name}
                detail={dotted(own.people(holders.length), needsBackgroundCheck && own.needsCheck, ...needed)}
                trailing={
                  <>
                    <NeedButton position={position} />
                    <Menu of={name} items={items} />
                  </>
                }
              />
            );
          })}
        </List>
      </Card>
    </div>
  );
}
