import { type Schema, graphql, mutate, useLoad } from "@/api";
import { numberOrNull } from "@/lib/values";
import { ActionButton, Dialog, Item, List, Loaded, Row, nameOf } from "@/ui";
import { FormButton, TextField } from "@/ui/form";
import { Status } from "./duty";
import { SetNeed, type Slot, slotName } from "./rota";
import { words } from "./words";

const Candidates = graphql(`
  query ServingCandidates($slot: RotaSlotInput!) { servingCandidates(slot: $slot) { obstacles member { id displayName } } }
`);

const Assign = graphql(`
  mutation AssignVolunteer($slot: RotaSlotInput!, $memberId: ID!, $overrideReason: String) {
    assignVolunteer(slot: $slot, memberId: $memberId, overrideReason: $overrideReason) { id }
  }
`);

const Unassign = graphql(`mutation UnassignVolunteer($id: ID!) { unassignVolunteer(id: $id) { id } }`);

const PREFERENCES: Schema.Obstacle[] = ["OUTSIDE_THEIR_WEEKS", "AT_MONTHLY_LIMIT"];
const FINAL: Schema.Obstacle[] = ["NOT_ON_TEAM", "NOT_CLEARED"];

const inWords = (obstacles: Schema.Obstacle[]) => obstacles.map((obstacle) => words.obstacles[obstacle]).join(" · ");

function AddButton({
  slot,
  memberId,
  obstacles,
}: {
  slot: Schema.RotaSlotInput;
  memberId: string;
  obstacles: Schema.Obstacle[];
}) {
  if (obstacles.some((obstacle) => FINAL.includes(obstacle))) return null;
  if (obstacles.every((obstacle) => PREFERENCES.includes(obstacle))) {
    return (
      <ActionButton size="small" action={() => mutate(Assign, { slot, memberId })}>
        {words.rota.choose}
      </ActionButton>
    );
  }
  return (
    <FormButton
      label={words.rota.override}
      submit={words.rota.override}
      size="small"
      variant="quiet"
      initial={{ overrideReason: "" }}
      onSubmit={({ overrideReason }) => mutate(Assign, { slot, memberId, overrideReason })}
    >
      <p>{inWords(obstacles)}</p>
      <TextField name="overrideReason" label={words.rota.overrideReason} hint={words.rota.overrideHint} required />
    </FormButton>
  );
}

/** One position at one service: who has it, how many it needs, and who else could. */
export function SlotDialog({ slot, onClose }: { slot: Slot; onClose: () => void }) {
  const { position, occurrence } = slot;
  const input = { positionId: position.id, eventId: occurrence.event.id, occurrenceDate: occurrence.occurrenceDate };
  const candidates = useLoad(Candidates, { slot: input }, { pause: slot.open === 0 });
  const isIn = (id: string) =>
    slot.assignments.some(({ member, status }) => member?.id === id && status !== "DECLINED");
  return (
    <Dialog title={slotName(slot)} onClose={onClose}>
      <Row>
        {words.rota.needed}: {slot.needed}
        <FormButton
          label={words.rota.setNeeded}
          title={slotName(slot)}
          size="small"
          initial={{ places: String(slot.needed) }}
          onSubmit={({ places }) => mutate(SetNeed, { input: { ...input, places: numberOrNull(places) } })}
        >
          <TextField name="places" type="number" min={0} label={words.rota.needed} />
        </FormButton>
      </Row>
      <List>
        {slot.assignments.map(({ id, member, status, isProposed, obstacles }) => (
          <Item
            key={id}
            title={nameOf(member)}
            detail={inWords(obstacles)}
            trailing={
              <>
                <Status status={status} />
                {isProposed && member && (
                  <ActionButton size="small" action={() => mutate(Assign, { slot: input, memberId: member.id })}>
                    {words.rota.keep}
                  </ActionButton>
                )}
                <ActionButton
                  size="small"
                  confirm={status === "ASKED" || status === "ACCEPTED" ? words.rota.takeOff(nameOf(member)) : undefined}
                  action={() => mutate(Unassign, { id })}
                >
                  {words.remove}
                </ActionButton>
              </>
            }
          />
        ))}
      </List>
      {slot.open > 0 && (
        <Loaded result={candidates}>
          {({ servingCandidates }) => (
            <>
              <h3>{words.rota.team}</h3>
              <List>
                {servingCandidates
                  ?.filter(({ member }) => !isIn(member.id))
                  .map(({ member, obstacles }) => (
                    <Item
                      key={member.id}
                      title={member.displayName}
                      detail={inWords(obstacles) || words.rota.free}
                      trailing={<AddButton slot={input} memberId={member.id} obstacles={obstacles} />}
                    />
                  ))}
              </List>
            </>
          )}
        </Loaded>
      )}
    </Dialog>
  );
}
