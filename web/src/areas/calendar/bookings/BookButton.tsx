import { type Schema, ask, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatDay } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Button, Grid, Notice, showDialog } from "@/ui";
import { ChoiceField, Form, SelectField, TextField } from "@/ui/form";
import { useBookable } from "./choices";
import { words } from "./words";

const RoomClashes = graphql(
  `query RoomClashes($input: BookRoomInput!) { roomClashes(input: $input) { occurrenceDate title } }`,
);
const EquipmentClashes = graphql(
  `query EquipmentClashes($input: BookEquipmentInput!) { equipmentClashes(input: $input) { occurrenceDate title } }`,
);
const BookRoom = graphql(`mutation BookRoom($input: BookRoomInput!) { bookRoom(input: $input) { id } }`);
const BookEquipment = graphql(
  `mutation BookEquipment($input: BookEquipmentInput!) { bookEquipment(input: $input) { id } }`,
);

const INITIAL = {
  chosen: "",
  quantity: "1",
  setUpMinutes: "0",
  clearUpMinutes: "0",
  onClash: "REFUSE" as Schema.OnClash,
};

interface Props {
  event: { id: string; isRecurring: boolean };
  isRoom: boolean;
}

function inputs(
  eventId: string,
  { chosen, quantity, setUpMinutes, clearUpMinutes }: typeof INITIAL,
  onClash: Schema.OnClash,
) {
  const shared = { eventId, onClash, setUpMinutes: Number(setUpMinutes), clearUpMinutes: Number(clearUpMinutes) };
  return {
    room: { ...shared, roomId: chosen },
    equipment: { ...shared, equipmentId: chosen, quantity: Number(quantity) },
  };
}

/** The fields, and the dates that clash as they are filled in. */
function Fields({ event, isRoom, values }: Props & { values: typeof INITIAL }) {
  const { rooms, equipment } = useBookable();
  const mayShare = useViewer().can("MANAGE_ROOMS") && isRoom;
  const tried = inputs(event.id, values, "REFUSE");
  const ofRoom = useLoad(RoomClashes, { input: tried.room }, { pause: !values.chosen || !isRoom });
  const ofEquipment = useLoad(EquipmentClashes, { input: tried.equipment }, { pause: !values.chosen || isRoom });
  const clashes = values.chosen ? (ofRoom.data?.roomClashes ?? ofEquipment.data?.equipmentClashes) : null;
  const { SKIP, SHARE } = words.event.choices;
  const choices = { ...(event.isRecurring && { SKIP }), ...(mayShare && { SHARE }) };
  return (
    <>
      <SelectField
        name="chosen"
        label={isRoom ? words.room : words.equipment}
        none=""
        options={isRoom ? rooms : equipment}
        required
      />
      {!isRoom && <TextField name="quantity" type="number" min={1} label={words.quantity} required />}
      <Grid>
        <TextField name="setUpMinutes" type="number" min={0} step={5} label={words.event.setUp} />
        <TextField name="clearUpMinutes" type="number" min={0} step={5} label={words.event.clearUp} />
      </Grid>
      {clashes?.length === 0 && <Notice tone="good">{words.event.free}</Notice>}
      {clashes && clashes.length > 0 && (
        <>
          <Notice tone="warn">{words.event.clashes(clashes.length)}</Notice>
          {Object.keys(choices).length > 0 && (
            <ChoiceField name="onClash" label={words.event.onClash} options={choices} />
          )}
          <ul className="small">
            {clashes.map(({ occurrenceDate, title }) => (
              <li key={occurrenceDate}>{dotted(formatDay(occurrenceDate), title)}</li>
            ))}
          </ul>
        </>
      )}
    </>
  );
}

/** Resolves when the dialog is closed. */
function showBooking(props: Props, chosen = "") {
  const book = (values: typeof INITIAL) => {
    const { room, equipment } = inputs(props.event.id, values, values.onClash);
    return props.isRoom ? mutate(BookRoom, { input: room }) : mutate(BookEquipment, { input: equipment });
  };
  return showDialog(props.isRoom ? words.event.bookRoom : words.event.bookEquipment, (close) => (
    <Form
      initial={{ ...INITIAL, chosen }}
      submit={words.event.book}
      done={words.event.booked}
      onCancel={close}
      onSubmit={(values) => book(values).then(close)}
    >
      {(values) => <Fields {...props} values={values} />}
    </Form>
  ));
}

export const BookButton = (props: Props) => (
  <Button size="small" onClick={() => showBooking(props)}>
    {props.isRoom ? words.event.bookRoom : words.event.bookEquipment}
  </Button>
);

/** For an event that is not saved yet. `bookNewEvent` then takes its value. */
export const RoomField = () => (
  <SelectField name="roomId" label={words.room} none={words.noRoom} options={useBookable().rooms} />
);

/** Books the room if it is free on every date, and otherwise shows the dates that clash. */
export async function bookNewEvent(event: Props["event"], roomId: string) {
  const input = { eventId: event.id, roomId };
  const { roomClashes } = await ask(RoomClashes, { input });
  if (roomClashes?.length) await showBooking({ event, isRoom: true }, roomId);
  else await mutate(BookRoom, { input });
}
