import { type Data, graphql } from "@/api";
import { formatDateTime } from "@/lib/dates";
import { dotted } from "@/lib/values";

export const TeamRota = graphql(`
  query TeamRota($teamId: ID!, $from: Date!, $to: Date!) {
    rota(teamId: $teamId, from: $from, to: $to) {
      canManage
      team { id name }
      positions {
        id name needsBackgroundCheck reopensOnDecline
        holders { id }
        needs { places event { id title } }
      }
      slots {
        needed open
        position { id name }
        occurrence { id title startsAt occurrenceDate event { id } }
        assignments { id status isProposed obstacles member { id displayName } }
      }
    }
  }
`);

export const SetNeed = graphql(
  `mutation SetServingNeed($input: SetServingNeedInput!) { setServingNeed(input: $input) { id } }`,
);

export type Rota = NonNullable<Data<typeof TeamRota>["rota"]>;
export type Slot = Rota["slots"][number];

export const slotKey = ({ position, occurrence }: Slot) => `${position.id} ${occurrence.id}`;

export const slotName = (slot: { position: { name: string }; occurrence: { startsAt: string } }) =>
  dotted(slot.position.name, formatDateTime(slot.occurrence.startsAt));
