import { type Data, graphql } from "@/api";
import { roleNames } from "@/areas/people/words";
import { dotted } from "@/lib/values";
import { words } from "./words";

export const AudienceNames = graphql(`
  fragment AudienceNames on Audience {
    isEveryone
    roles
    group { id name }
    family { id name }
    campus { id name }
  }
`);

export type Audience = Data<typeof AudienceNames>;

export function describeAudience({ isEveryone, roles, group, family, campus }: Audience): string {
  if (isEveryone) return words.audience.kinds.everyone;
  const named = dotted(roles?.map((role) => roleNames[role]).join(", "), group?.name, family?.name, campus?.name);
  return named || words.audience.limited;
}
