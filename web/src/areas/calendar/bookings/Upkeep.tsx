// What the office keeps: closures, equipment and approvers.
import { Plus } from "lucide-react";
import { graphql, mutate } from "@/api";
import { formatDateTime } from "@/lib/dates";
import { toInstant } from "@/lib/instants";
import { dotted, present } from "@/lib/values";
import { ActionButton, Card, Item, PagedList } from "@/ui";
import { Menu } from "@/ui/Menu";
import { FormButton, PersonField, type Picked, SelectField, TextField } from "@/ui/form";
import { roomName, useBookable } from "./choices";
import { words } from "./words";

const RoomClosures = graphql(`
  query RoomClosures($after: String) {
    roomClosures(after: $after) { nodes { id startsAt endsAt reason room { id name } } pageInfo { hasNextPage endCursor } }
  }
`);
const AddClosure = graphql(
  `mutation AddRoomClosure($input: AddRoomClosureInput!) { addRoomClosure(input: $input) { id } }`,
);
const RemoveClosure = graphql(`mutation RemoveRoomClosure($id: ID!) { removeRoomClosure(id: $id) { id } }`);

export function Closures() {
  const own = words.closures;
  const add = (
    <FormButton
      label={own.add}
      icon={Plus}
      done={words.saved}
      initial={{ roomId: "", startsAt: "", endsAt: "", reason: "" }}
      onSubmit={(values) =>
        mutate(AddClosure, {
          input: { ...values, startsAt: toInstant(values.startsAt), endsAt: toInstant(values.endsAt) },
        })
      }
    >
      <SelectField name="roomId" label={words.room} none="" options={useBookable().rooms} required />
      <TextField name="startsAt" type="datetime-local" label={words.from} required />
      <TextField name="endsAt" type="datetime-local" label={words.to} required />
      <TextField name="reason" label={own.reason} hint={own.hint} required />
    </FormButton>
  );
  return (
    <Card title={own.tab} actions={add}>
      <PagedList query={RoomClosures} variables={{}} select={(data) => data.roomClosures} empty={own.none}>
        {({ id, room, reason, startsAt, endsAt }) => (
          <Item
            key={id}
            title={dotted(room?.name, reason)}
            detail={`${formatDateTime(startsAt)} – ${formatDateTime(endsAt)}`}
            trailing={
              <ActionButton
                size="small"
                confirm={{ title: reason, body: own.removeBody, verb: words.remove }}
                action={() => mutate(RemoveClosure, { id })}
              >
                {words.remove}
              </ActionButton>
            }
          />
        )}
      </PagedList>
    </Card>
  );
}

const AllEquipment = graphql(`
  query AllEquipment($after: String) { equipment(after: $after) { nodes { id name quantity } pageInfo { hasNextPage endCursor } } }
`);
const CreateEquipment = graphql(
  `mutation CreateEquipment($name: String!, $quantity: Int!) { createEquipment(name: $name, quantity: $quantity) { id } }`,
);
const UpdateEquipment = graphql(
  `mutation UpdateEquipment($id: ID!, $name: String, $quantity: Int) { updateEquipment(id: $id, name: $name, quantity: $quantity) { id } }`,
);

function StockButton({ item }: { item?: { id: string; name: string; quantity: number } }) {
  return (
    <FormButton
      {...(item ? { label: words.edit, title: item.name, size: "small" } : { label: words.stock.add, icon: Plus })}
      done={words.saved}
      initial={{ name: item?.name ?? "", quantity: String(item?.quantity ?? 1) }}
      onSubmit={({ name, quantity }) => {
        const values = { name, quantity: Number(quantity) };
        return item ? mutate(UpdateEquipment, { id: item.id, ...values }) : mutate(CreateEquipment, values);
      }}
    >
      <TextField name="name" label={words.name} required />
      <TextField name="quantity" type="number" min={0} label={words.quantity} required />
    </FormButton>
  );
}

export function Stock() {
  return (
    <Card title={words.equipment} actions={<StockButton />}>
      <PagedList query={AllEquipment} variables={{}} select={(data) => data.equipment} empty={words.stock.none}>
        {(item) => (
          <Item key={item.id} title={`${item.quantity} × ${item.name}`} trailing={<StockButton item={item} />} />
        )}
      </PagedList>
    </Card>
  );
}

const RoomApprovers = graphql(`
  query RoomApprovers($after: String) {
    rooms(after: $after) {
      nodes { id name campus { id name } approvers { id displayName status } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);
const SetApprovers = graphql(
  `mutation SetRoomApprovers($roomId: ID!, $memberIds: [ID!]!) { setRoomApprovers(roomId: $roomId, memberIds: $memberIds) { id } }`,
);

export function Approvers() {
  const own = words.approvals;
  return (
    <Card title={own.tab}>
      <PagedList query={RoomApprovers} variables={{}} select={(data) => data.rooms} empty={own.noRooms}>
        {(room) => {
          const current = room.approvers.filter(({ status }) => status === "ACTIVE").map(({ id }) => id);
          const set = (memberIds: string[]) => mutate(SetApprovers, { roomId: room.id, memberIds });
          const removals = room.approvers.map(({ id, displayName }) => ({
            label: own.drop(displayName),
            action: () => set(current.filter((other) => other !== id)),
            done: words.saved,
            undo: () => set(current),
          }));
          return (
            <Item
              key={room.id}
              title={roomName(room)}
              detail={dotted(...room.approvers.map(({ displayName }) => displayName)) || own.notNeeded}
              trailing={
                <>
                  <FormButton
                    label={own.add}
                    size="small"
                    initial={{ memberIds: null as Picked | null }}
                    onSubmit={({ memberIds }) => set(present([...current, memberIds?.id]))}
                  >
                    <PersonField name="memberIds" label={own.who} required />
                  </FormButton>
                  <Menu of={room.name} items={removals} />
                </>
              }
            />
          );
        }}
      </PagedList>
    </Card>
  );
}
