import { graphql, mutate } from "@/api";
import { formatTime } from "@/lib/dates";
import { useParam } from "@/lib/params";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Badge, Button, Card, Empty, Filter, Item, List, Loaded, Notice, showDialog } from "@/ui";
import { FormButton, SelectField, TextField } from "@/ui/form";
import { useAsked, useCaller, useChanges } from "./caller";
import { Collect, HandOver } from "./Collect";
import { type Child, ChildOnRoll, type Desk } from "./operations";
import { labelSize, printLabels } from "./printing";
import { words } from "./words";
import "./check-in.css";

const RollOfRoom = graphql(
  `
    query RollOfRoom($roomId: ID!) {
      roomRoll(roomId: $roomId) {
        needsAdults
        children {
          ...ChildOnRoll
        }
        helpers {
          visitId
          name
          hasCurrentCheck
        }
      }
    }
  `,
  [ChildOnRoll],
);

const RollChanged = graphql(`
  subscription RollChanged($roomId: ID!) {
    roomRollChanged(roomId: $roomId) {
      needsAdults
    }
  }
`);

const CallGuardians = graphql(`
  mutation CallGuardians($visitId: ID!, $note: String) {
    callGuardians(visitId: $visitId, note: $note) {
      calledAt
    }
  }
`);

const MoveChild = graphql(`
  mutation MoveChild($visitId: ID!, $roomId: ID!, $overrideReason: String, $size: LabelSize!) {
    moveChild(visitId: $visitId, roomId: $roomId, overrideReason: $overrideReason) {
      labels {
        html(size: $size)
      }
    }
  }
`);

const CheckOutHelper = graphql(`
  mutation CheckOutHelper($visitId: ID!) {
    checkOutHelper(visitId: $visitId) {
      needsAdults
    }
  }
`);

type Room = Desk["rooms"][number];
const { roll } = words;
const names = (people: { name: string }[]) => people.map(({ name }) => name).join(", ");

export function CollectButton() {
  const caller = useCaller();
  const open = () => showDialog(words.desk.collect, (close) => <Collect caller={caller} onDone={close} />);
  return (
    <Button size="large" variant="primary" onClick={open}>
      {words.desk.collect}
    </Button>
  );
}

function ChildRow({ child, others }: { child: Child; others: Room[] }) {
  const caller = useCaller();
  const { visitId, name, ageMonths, allergies, medicalNotes, checkedInAt, calledAt, collectors, barred } = child;
  const move = async ({ roomId, overrideReason }: { roomId: string; overrideReason: string }) => {
    const variables = { visitId, roomId, overrideReason: orNull(overrideReason), size: labelSize.get() };
    printLabels((await mutate(MoveChild, variables, caller)).moveChild.labels.html);
  };
  const release = () =>
    showDialog(roll.releaseTitle(name), (close) => <HandOver kids={[child]} caller={caller} onDone={close} />);
  return (
    <Item
      title={name}
      leading={<span className="print-only door-box" />}
      detail={dotted(
        ageMonths !== null && roll.age(ageMonths),
        roll.since(formatTime(checkedInAt)),
        calledAt && roll.calledAt(formatTime(calledAt)),
      )}
      trailing={
        <>
          <FormButton
            label={roll.call}
            title={roll.callTitle(name)}
            submit={roll.call}
            done={roll.called}
            initial={{ note: "" }}
            onSubmit={({ note }) => mutate(CallGuardians, { visitId, note: orNull(note) }, caller)}
          >
            <TextField name="note" label={roll.note} maxLength={140} />
          </FormButton>
          <FormButton
            label={roll.move}
            title={roll.moveTitle(name)}
            submit={roll.move}
            initial={{ roomId: "", overrideReason: "" }}
            onSubmit={move}
          >
            <SelectField
              name="roomId"
              label={roll.room}
              none=""
              required
              options={others.map(({ id, name }) => ({ value: id, label: name }))}
            />
            {caller.mayOverride && (
              <TextField name="overrideReason" label={words.desk.override} hint={words.reasonHint} />
            )}
          </FormButton>
          {caller.mayOverride && <Button onClick={release}>{roll.release}</Button>}
        </>
      }
    >
      {allergies && <p className="door-warning">{roll.allergy(allergies)}</p>}
      {medicalNotes && <p>{medicalNotes}</p>}
      {barred.length > 0 && <p className="door-warning">{roll.barred(names(barred))}</p>}
      <p className="print-only small">{roll.collectors(names(collectors))}</p>
    </Item>
  );
}

/** One room's live roll. `rooms` are those that a child can be moved to. */
export function Roll({ room, rooms }: { room: Room; rooms: Room[] }) {
  const caller = useCaller();
  const result = useAsked(RollOfRoom, { roomId: room.id });
  useChanges(RollChanged, { roomId: room.id }, result.reload);
  const others = rooms.filter(({ id }) => id !== room.id);
  return (
    <Loaded result={result}>
      {({ roomRoll }) =>
        roomRoll && (
          <Card title={dotted(room.name, roll.children(roomRoll.children.length))}>
            {result.error && <Notice tone="warn">{roll.stale}</Notice>}
            {roomRoll.needsAdults && <Notice tone="bad">{roll.needsAdults}</Notice>}
            {roomRoll.children.length === 0 && <Empty title={roll.empty} />}
            <List>
              {roomRoll.children.map((child) => (
                <ChildRow key={child.visitId} child={child} others={others} />
              ))}
            </List>
            {roomRoll.helpers.length > 0 && <h3>{roll.helpers}</h3>}
            <List>
              {roomRoll.helpers.map(({ visitId, name, hasCurrentCheck }) => (
                <Item
                  key={visitId}
                  title={name}
                  trailing={
                    <ActionButton action={() => mutate(CheckOutHelper, { visitId }, caller)}>
                      {roll.leaves}
                    </ActionButton>
                  }
                >
                  {!hasCurrentCheck && <Badge tone="bad">{roll.noCheck}</Badge>}
                </Item>
              ))}
            </List>
          </Card>
        )
      }
    </Loaded>
  );
}

const takesChildren = (room: Room) =>
  (room.minAgeMonths ?? room.maxAgeMonths ?? room.minGrade ?? room.maxGrade) !== null;

/** The rolls of the children's rooms, a sheet each on paper, or of any one room. */
export function Rolls({ rooms }: { rooms: Room[] }) {
  const [roomId] = useParam("room");
  const shown = rooms.filter((room) => (roomId ? room.id === roomId : takesChildren(room)));
  return (
    <>
      <div className="no-print">
        <Filter
          param="room"
          label={roll.room}
          all={roll.childrensRooms}
          options={rooms.map(({ id, name }) => ({ value: id, label: name }))}
        />
      </div>
      {shown.length === 0 && <Empty title={roll.noRooms} />}
      {shown.map((room, at) => (
        <div key={room.id} className={at > 0 ? "new-sheet" : undefined}>
          <Roll room={room} rooms={rooms} />
        </div>
      ))}
    </>
  );
}
