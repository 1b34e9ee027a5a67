import { Printer } from "lucide-react";
import { useState } from "react";
import { graphql, hasCode, mutate, refresh } from "@/api";
import { dotted } from "@/lib/values";
import { ActionButton, Button, Card, Notice, Row } from "@/ui";
import { FormButton, TextField } from "@/ui/form";
import { promptly, useCaller } from "./caller";
import { checkInKept, keptLabels } from "./offline";
import { type Arrival, CheckInFamily, type Desk, type Household, type Service } from "./operations";
import { Outcome, Tick, isIn } from "./parts";
import { labelSize, printLabels } from "./printing";
import { words } from "./words";

const ReprintLabels = graphql(`
  mutation ReprintLabels($familyId: ID!, $size: LabelSize!) {
    reprintLabels(familyId: $familyId) {
      html(size: $size)
    }
  }
`);

const WITH_FAMILY = "with family";

interface Props {
  household: Household;
  service: Service;
  desk: Desk;
  campusId?: string | null;
  isDown: boolean;
  onDone: () => void;
}

export function FamilyAtDesk({ household, service, desk, campusId, isDown, onDone }: Props) {
  const { token, mayOverride } = useCaller();
  const { familyId, people } = household;
  const adults = people.filter(({ isChild }) => !isChild);
  const [here, setHere] = useState(() => people.filter(({ livesHere }) => livesHere).map(({ id }) => id));
  const [rooms, setRooms] = useState<Record<string, string>>({});
  // With several adults nobody is assumed, since a bar turns on who it is.
  const [broughtBy, setBroughtBy] = useState(adults.length === 1 ? adults[0]?.id : undefined);
  const [result, setResult] = useState<{ arrival: Arrival; isKept: boolean }>();

  const checkIn = async (overrideReason?: string) => {
    const wishes = here.map((memberId) =>
      rooms[memberId] === WITH_FAMILY
        ? { memberId, staysWithFamily: true }
        : { memberId, roomId: rooms[memberId] || null },
    );
    const { eventId, occurrenceDate } = service;
    const input = {
      eventId,
      occurrenceDate,
      familyId,
      campusId,
      overrideReason,
      broughtById: broughtBy,
      people: wishes,
    };
    const online = async () => {
      try {
        return (await promptly(mutate(CheckInFamily, { input, size: labelSize.get() }, { token, quiet: true })))
          .checkInFamily;
      } catch (error) {
        if (!token || !hasCode(error, "OFFLINE")) throw error;
        refresh();
      }
    };
    const answer = isDown ? undefined : await online();
    const arrival = answer ?? (await checkInKept(household, input, desk));
    setResult({ arrival, isKept: !answer });
    if (arrival.labels) printLabels(arrival.labels.html);
  };
  const reprint = async () => {
    const size = labelSize.get();
    printLabels(
      keptLabels(familyId) ??
        (await mutate(ReprintLabels, { familyId, size }, { token, quiet: true })).reprintLabels.html,
    );
  };
  const reprintButton = (
    <ActionButton size="large" icon={Printer} action={reprint}>
      {words.desk.printAgain}
    </ActionButton>
  );

  if (result) {
    const { arrival, isKept } = result;
    const isAtLimit = arrival.people.some(({ status }) => status === "ROOM_FULL" || status === "TOO_FEW_ADULTS");
    return (
      <Card title={household.name}>
        <Outcome arrival={arrival} />
        {isKept && <Notice tone="warn">{words.desk.keptOffline}</Notice>}
        <Row>
          <Button size="large" variant="primary" onClick={onDone}>
            {words.desk.next}
          </Button>
          {!arrival.people.every(isIn) && (
            <Button size="large" onClick={() => setResult(undefined)}>
              {words.back}
            </Button>
          )}
          {isAtLimit && mayOverride && (
            <FormButton
              size="large"
              label={words.desk.override}
              submit={words.desk.checkIn}
              initial={{ overrideReason: "" }}
              onSubmit={({ overrideReason }) => checkIn(overrideReason)}
            >
              <TextField name="overrideReason" label={words.reason} hint={words.reasonHint} required />
            </FormButton>
          )}
          {arrival.people.some(({ room }) => room) && reprintButton}
        </Row>
      </Card>
    );
  }

  return (
    <Card title={household.name}>
      {people.map(({ id, firstName, lastName, isChild, ageMonths, allergies, barred }) => (
        <div key={id} className="door-person">
          <Tick
            isOn={here.includes(id)}
            onChange={() => setHere(here.includes(id) ? here.filter((it) => it !== id) : [...here, id])}
          >
            {firstName} {lastName}
            <small>
              {dotted(
                ageMonths !== null && words.roll.age(ageMonths),
                allergies && words.roll.allergy(allergies),
                barred.length > 0 && words.roll.barred(barred.map(({ name }) => name).join(", ")),
              )}
            </small>
          </Tick>
          <select
            aria-label={words.desk.roomOf(firstName)}
            value={rooms[id] ?? ""}
            onChange={(event) => setRooms({ ...rooms, [id]: event.target.value })}
          >
            <option value="">{isChild ? words.desk.usualRoom : words.desk.noRoom}</option>
            {isChild && <option value={WITH_FAMILY}>{words.desk.withFamily}</option>}
            {desk.rooms.map((room) => (
              <option key={room.id} value={room.id}>
                {room.name}
              </option>
            ))}
          </select>
        </div>
      ))}
      {adults.length > 1 && adults.length < people.length && (
        <div className="row" role="group" aria-label={words.desk.broughtBy}>
          <strong>{words.desk.broughtBy}</strong>
          {adults.map(({ id, firstName }) => (
            <Button
              key={id}
              aria-pressed={id === broughtBy}
              variant={id === broughtBy ? "primary" : "plain"}
              onClick={() => setBroughtBy(id)}
            >
              {firstName}
            </Button>
          ))}
        </div>
      )}
      <Row>
        <ActionButton size="large" variant="primary" disabled={here.length === 0} action={() => checkIn()}>
          {words.desk.checkIn}
        </ActionButton>
        <Button size="large" onClick={onDone}>
          {words.back}
        </Button>
        {adults.length < people.length && reprintButton}
      </Row>
    </Card>
  );
}
