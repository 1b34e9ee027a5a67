import { type Data, type Schema, graphql, mutate, save } from "@/api";
import { format } from "@/lib/dates";
import { present } from "@/lib/values";

export const PersonById = graphql(`
  query PersonById($id: ID!) {
    member(id: $id) {
      id firstName lastName displayName role status isChild email phone gender stage
      contactPrivacy inDirectory firstVisitOn isBaptized baptizedOn archivedAt isDeceased diedOn
      photo(size: SMALL) { url }
      birthday { year month day }
      campus { id name }
      storageConsent { isGiven }
      communicationConsent { isGiven }
      family { id name address { line1 line2 city region postalCode country } }
      permissions { canEdit canArchive canRestore }
    }
  }
`);

export type PersonRecord = NonNullable<Data<typeof PersonById>["member"]>;

export const UpdateMember = graphql(`
  mutation UpdateMember($id: ID!, $input: UpdateMemberInput!) { updateMember(id: $id, input: $input) { id } }
`);

const ExportMemberData = graphql(
  `mutation ExportMemberData($id: ID!) { exportMemberData(id: $id) { exportedAt records } }`,
);

export async function downloadData({ id, displayName }: { id: string; displayName: string }) {
  const { exportedAt, records } = (await mutate(ExportMemberData, { id }, { quiet: true })).exportMemberData;
  save(
    new Blob([JSON.stringify({ exportedAt, records }, null, 2)], { type: "application/json" }),
    `${displayName}.json`,
  );
}

export function formatBirthday({ year, month, day }: Schema.BirthdayInput): string {
  // A leap year stands in for one that is not known, so that 29 February is a day.
  const date = new Date(Date.UTC(year ?? 2000, month - 1, day)).toISOString().slice(0, 10);
  return format(date, { month: "long", day: "numeric", year: year ? "numeric" : undefined });
}

export function formatAddress(address: Schema.AddressInput | null | undefined): string {
  const { line1, line2, city, region, postalCode, country } = address ?? {};
  return present([line1, line2, city, present([region, postalCode]).join(" "), country]).join(", ");
}
