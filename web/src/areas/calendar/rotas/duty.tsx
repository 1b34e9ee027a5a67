import { type Data, type Schema, graphql, mutate } from "@/api";
import { formatDateTime } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Badge, type Tone } from "@/ui";
import { words } from "./words";

export const Duty = graphql(`
  fragment Duty on Assignment {
    id
    status
    startsAt
    member { id displayName }
    position { id name team { id name } }
    occurrence { id title }
  }
`);

export type Duty = Data<typeof Duty>;

const Respond = graphql(`
  mutation RespondToAssignment($id: ID!, $response: AssignmentResponse!) {
    respondToAssignment(id: $id, response: $response) { id status }
  }
`);

export const describe = (duty: Duty) => dotted(duty.position?.name, formatDateTime(duty.startsAt));

/** The team and the service, and whose turn it is if it is not the viewer's. */
export const particulars = ({ member, position, occurrence }: Duty, viewerId: string) =>
  dotted(member?.id !== viewerId && member?.displayName, position?.team?.name, occurrence?.title);

const TONES: Partial<Record<Schema.AssignmentStatus, Tone>> = { ASKED: "warn", ACCEPTED: "good", DECLINED: "bad" };

export const Status = ({ status }: { status: Schema.AssignmentStatus }) => (
  <Badge tone={TONES[status]}>{words.statuses[status]}</Badge>
);

export const declining = ({ id }: Duty) => ({
  action: () => mutate(Respond, { id, response: "DECLINE" }),
  confirm: { title: words.serving.declineTitle, body: words.serving.declineBody, verb: words.serving.decline },
});

/** Buttons until it is answered, and then the answer. */
export function Answer({ duty }: { duty: Duty }) {
  const accept = () => mutate(Respond, { id: duty.id, response: "ACCEPT" });
  return (
    <>
      {duty.status !== "ASKED" && <Status status={duty.status} />}
      {duty.status !== "ACCEPTED" && (
        <ActionButton size="small" variant={duty.status === "ASKED" ? "primary" : "plain"} action={accept}>
          {words.serving.accept}
        </ActionButton>
      )}
      {duty.status === "ASKED" && (
        <ActionButton size="small" {...declining(duty)}>
          {words.serving.decline}
        </ActionButton>
      )}
    </>
  );
}
