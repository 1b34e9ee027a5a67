import { useWatch } from "react-hook-form";
import type { Schema } from "@/api";
import { useViewer } from "@/app/viewer";
import { useCampuses } from "@/areas/church/fields";
import { roleNames } from "@/areas/people/words";
import { present } from "@/lib/values";
import { ChoiceField, FamilyField, GroupField, type Picked, SelectField } from "@/ui/form";
import { type Audience, describeAudience } from "./audience";
import { words as all } from "./words";

const words = all.audience;

/** `kept` leaves a stored audience alone, since it may have parts that this viewer cannot see or these fields cannot hold. */
type Kind = keyof typeof words.kinds | "kept";

export const audienceValues = (stored?: Audience) => ({
  kind: (stored && !stored.isEveryone ? "kept" : "everyone") as Kind,
  roles: [] as Schema.Role[],
  groupId: null as Picked | null,
  familyId: null as Picked | null,
  campusId: "",
});

export function audienceInput(values: ReturnType<typeof audienceValues>): Schema.AudienceInput | undefined {
  const { kind, roles, groupId, familyId, campusId } = values;
  const inputs = { kept: undefined, everyone: {}, roles: { roles }, campus: { campusId } };
  return { ...inputs, group: { groupId: groupId?.id }, family: { familyId: familyId?.id } }[kind];
}

/** Fields under `audience`, for announcements and events. */
export function AudienceFields({ stored }: { stored?: Audience }) {
  const viewer = useViewer();
  const campuses = useCampuses();
  const kind = useWatch({ name: "audience.kind" }) as Kind;
  const option = (value: keyof typeof words.kinds) => ({ value, label: words.kinds[value] });
  const kinds = present([
    stored && !stored.isEveryone && { value: "kept", label: words.kept(describeAudience(stored)) },
    option("everyone"),
    option("group"),
    option("roles"),
    campuses.length > 0 && option("campus"),
    viewer.can("LIST_FAMILIES") && option("family"),
  ]);
  const roles = (["MEMBER", "GROUP_LEADER", "MINISTRY_LEADER", "ADMIN"] as const).map((value) => ({
    value,
    label: roleNames[value],
  }));
  return (
    <>
      <SelectField name="audience.kind" label={words.label} options={kinds} />
      {kind === "group" && <GroupField name="audience.groupId" label={words.group} required />}
      {kind === "family" && <FamilyField name="audience.familyId" label={words.family} required />}
      {kind === "roles" && <ChoiceField name="audience.roles" label={words.roles} options={roles} multiple required />}
      {kind === "campus" && (
        <SelectField name="audience.campusId" label={words.campus} options={campuses} none={words.choose} required />
      )}
    </>
  );
}
