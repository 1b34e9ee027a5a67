import { ask, graphql, mutate, useLoad } from "@/api";
import { addDays, formatDateTime, today } from "@/lib/dates";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Item, List, nameOf, toast } from "@/ui";
import { SelectField, showForm } from "@/ui/form";
import { Duty, describe } from "./duty";
import { words } from "./words";

const Waiting = graphql(
  `
  query CoverRequests {
    coverRequests(first: 50) {
      nodes { id isForAnyone canAnswer canWithdraw asked { id displayName } assignment { ...Duty } swapFor { ...Duty } }
    }
  }
`,
  [Duty],
);

const Teammates = graphql(`
  query RotaTeammates($teamId: ID!, $from: Date!, $to: Date!) {
    rota(teamId: $teamId, from: $from, to: $to) {
      positions { id holders { id displayName } }
      slots { position { id } assignments { id status startsAt member { id displayName } } }
    }
  }
`);

const RequestCover = graphql(
  `mutation RequestCover($id: ID!, $memberId: ID) { requestCover(assignmentId: $id, memberId: $memberId) { id } }`,
);
const RequestSwap = graphql(
  `mutation RequestSwap($id: ID!, $other: ID!) { requestSwap(assignmentId: $id, forAssignmentId: $other) { id } }`,
);
const Accept = graphql(`mutation AcceptCoverRequest($id: ID!) { acceptCoverRequest(id: $id) { id } }`);
const Decline = graphql(`mutation DeclineCoverRequest($id: ID!) { declineCoverRequest(id: $id) { id } }`);
const Withdraw = graphql(`mutation WithdrawCoverRequest($id: ID!) { withdrawCoverRequest(id: $id) { id } }`);

async function rotaOf({ position }: Duty) {
  return (await ask(Teammates, { teamId: position?.team?.id ?? "", from: today(), to: addDays(today(), 120) })).rota;
}

export async function askForCover(duty: Duty) {
  const position = (await rotaOf(duty))?.positions.find(({ id }) => id === duty.position?.id);
  const others = position?.holders.filter(({ id }) => id !== duty.member?.id) ?? [];
  const options = others.map(({ id, displayName }) => ({ value: id, label: displayName }));
  showForm({
    title: describe(duty),
    initial: { memberId: "" },
    submit: words.cover.send,
    done: words.cover.sent,
    onSubmit: ({ memberId }) => mutate(RequestCover, { id: duty.id, memberId: orNull(memberId) }),
    children: <SelectField name="memberId" label={words.cover.who} none={words.cover.anyone} options={options} />,
  });
}

export async function askToSwap(duty: Duty) {
  const slots = (await rotaOf(duty))?.slots.filter(({ position }) => position.id === duty.position?.id) ?? [];
  const options = slots
    .flatMap(({ assignments }) => assignments)
    .filter(({ status }) => status === "ASKED" || status === "ACCEPTED")
    .filter(({ member, startsAt }) => member?.id !== duty.member?.id && startsAt !== duty.startsAt)
    .map(({ id, member, startsAt }) => ({ value: id, label: dotted(formatDateTime(startsAt), nameOf(member)) }));
  if (options.length === 0) return toast(words.cover.noSwaps);
  showForm({
    title: describe(duty),
    initial: { forAssignmentId: "" },
    submit: words.cover.send,
    done: words.cover.sent,
    onSubmit: ({ forAssignmentId }) => mutate(RequestSwap, { id: duty.id, other: forAssignmentId }),
    children: <SelectField name="forAssignmentId" label={words.cover.swapFor} none="" options={options} required />,
  });
}

export function CoverRequests() {
  const requests = useLoad(Waiting, {}).data?.coverRequests?.nodes;
  if (!requests?.length) return null;
  return (
    <Card title={words.cover.title}>
      <List>
        {requests.map(({ id, assignment, swapFor, asked, isForAnyone, canAnswer, canWithdraw }) => (
          <Item
            key={id}
            title={(swapFor ? words.cover.wantsSwap : words.cover.needsCover)(nameOf(assignment?.member))}
            detail={
              <>
                <div>{assignment && describe(assignment)}</div>
                <div>{swapFor && words.cover.inExchange(describe(swapFor))}</div>
                <div>{asked && words.cover.of(asked.displayName)}</div>
              </>
            }
            trailing={
              <>
                {canAnswer && (
                  <ActionButton
                    size="small"
                    variant="primary"
                    action={() => mutate(Accept, { id })}
                    done={words.cover.agreed}
                  >
                    {words.serving.accept}
                  </ActionButton>
                )}
                {canAnswer && !isForAnyone && (
                  <ActionButton size="small" action={() => mutate(Decline, { id })}>
                    {words.serving.decline}
                  </ActionButton>
                )}
                {canWithdraw && (
                  <ActionButton size="small" action={() => mutate(Withdraw, { id })}>
                    {words.cover.withdraw}
                  </ActionButton>
                )}
              </>
            }
          />
        ))}
      </List>
    </Card>
  );
}
