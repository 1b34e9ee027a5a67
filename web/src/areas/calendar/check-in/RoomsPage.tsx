import { Plus } from "lucide-react";
import { type Data, graphql, mutate, useLoad } from "@/api";
import { dotted, numberOrNull, orNull } from "@/lib/values";
import { ActionButton, Badge, Grid, Page, Row } from "@/ui";
import { CheckField, FormButton, SelectField, TextField } from "@/ui/form";
import { PagedTable } from "@/ui/table";
import { useCampuses } from "./parts";
import { words } from "./words";

const RoomSettings = graphql(`
  query RoomSettings($after: String) {
    rooms(first: 100, after: $after) {
      nodes {
        id
        name
        campus {
          id
          name
        }
        capacity
        softCapacity
        minAgeMonths
        maxAgeMonths
        minGrade
        maxGrade
        childrenPerAdult
        minAdults
        isClosed
        overflowRoom {
          id
        }
      }
      pageInfo {
        hasNextPage
        endCursor
      }
    }
  }
`);

const CreateRoom = graphql(`
  mutation CreateRoom($input: CreateRoomInput!) {
    createRoom(input: $input) {
      id
    }
  }
`);

const UpdateRoom = graphql(`
  mutation UpdateRoom($id: ID!, $input: UpdateRoomInput!) {
    updateRoom(id: $id, input: $input) {
      id
    }
  }
`);

const { rooms } = words;
type Room = NonNullable<Data<typeof RoomSettings>["rooms"]>["nodes"][number];
type Numeric = keyof typeof rooms.numbers;
const NUMBERS = Object.keys(rooms.numbers) as Numeric[];
const eachNumber = <Value,>(value: (name: Numeric) => Value) =>
  Object.fromEntries(NUMBERS.map((name) => [name, value(name)])) as Record<Numeric, Value>;

function RoomButton({ room, all, campuses }: { room?: Room; all: Room[]; campuses: ReturnType<typeof useCampuses> }) {
  return (
    <FormButton
      {...(room
        ? { label: words.edit, title: room.name, variant: "quiet", size: "small" }
        : { label: rooms.add, variant: "primary", icon: Plus })}
      wide
      initial={{
        name: room?.name ?? "",
        campusId: room?.campus?.id ?? "",
        overflowRoomId: room?.overflowRoom?.id ?? "",
        isClosed: room?.isClosed ?? false,
        ...eachNumber((name) => String(room?.[name] ?? "")),
      }}
      done={words.saved}
      onSubmit={(values) => {
        const { name, campusId, overflowRoomId, isClosed } = values;
        const numbers = { ...eachNumber((name) => numberOrNull(values[name])), minAdults: Number(values.minAdults) };
        const shared = { name, overflowRoomId: orNull(overflowRoomId), ...numbers };
        return room
          ? mutate(UpdateRoom, { id: room.id, input: { ...shared, isClosed } })
          : mutate(CreateRoom, { input: { ...shared, campusId: orNull(campusId) } });
      }}
    >
      {({ campusId }) => (
        <>
          <TextField name="name" label={words.name} required />
          {!room && campuses.length > 0 && (
            <SelectField name="campusId" label={words.campus} none={words.noCampus} options={campuses} />
          )}
          <Grid>
            {NUMBERS.map((name) => (
              <TextField key={name} name={name} label={rooms.numbers[name]} type="number" min={0} />
            ))}
          </Grid>
          <SelectField
            name="overflowRoomId"
            label={rooms.overflow}
            none={rooms.nowhere}
            options={all
              .filter(({ id, campus }) => id !== room?.id && (campus?.id ?? "") === campusId)
              .map(({ id, name }) => ({ value: id, label: name }))}
          />
          {room && <CheckField name="isClosed" label={rooms.isClosed} />}
        </>
      )}
    </FormButton>
  );
}

const takes = ({ minAgeMonths, maxAgeMonths, minGrade, maxGrade }: Room) =>
  dotted(
    (minAgeMonths ?? maxAgeMonths) !== null && rooms.months(minAgeMonths ?? 0, maxAgeMonths),
    (minGrade ?? maxGrade) !== null && rooms.grades(minGrade ?? 0, maxGrade ?? 12),
  );

export default function RoomsPage() {
  const choices = { all: useLoad(RoomSettings, {}).data?.rooms?.nodes ?? [], campuses: useCampuses() };
  const archive = (id: string, isArchived: boolean) => mutate(UpdateRoom, { id, input: { isArchived } });
  return (
    <Page title={rooms.title} back={{ to: "/settings", label: words.settings }} actions={<RoomButton {...choices} />}>
      <PagedTable
        label={rooms.title}
        query={RoomSettings}
        variables={{}}
        select={(data) => data.rooms}
        empty={rooms.none}
        columns={[
          { header: words.name, cell: ({ name }) => name },
          { header: words.campus, cell: ({ campus }) => campus?.name },
          { header: rooms.takes, isMinor: true, cell: (room) => takes(room) },
          { header: rooms.numbers.capacity, isMinor: true, cell: ({ capacity }) => capacity },
          { header: rooms.state, cell: ({ isClosed }) => isClosed && <Badge tone="warn">{rooms.closed}</Badge> },
          {
            header: words.edit,
            isActions: true,
            cell: (room) => (
              <Row>
                <RoomButton room={room} {...choices} />
                <ActionButton
                  size="small"
                  variant="quiet"
                  done={rooms.archived}
                  action={() => archive(room.id, true)}
                  undo={() => archive(room.id, false)}
                >
                  {rooms.archive}
                </ActionButton>
              </Row>
            ),
          },
        ]}
      />
    </Page>
  );
}
