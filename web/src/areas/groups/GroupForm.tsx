import { useNavigate } from "react-router";
import { type Schema, graphql, mutate } from "@/api";
import { CampusField } from "@/areas/church/fields";
import { changed, orNull } from "@/lib/values";
import { Pencil, Plus } from "lucide-react";
import { FormButton, SelectField, TextArea, TextField } from "@/ui/form";
import { words } from "./words";

const CreateGroup = graphql(`mutation CreateGroup($input: CreateGroupInput!) { createGroup(input: $input) { id } }`);
const UpdateGroup = graphql(
  `mutation UpdateGroup($id: ID!, $input: UpdateGroupInput!) { updateGroup(id: $id, input: $input) { id } }`,
);

interface Stored {
  id: string;
  name: string;
  policy: Schema.GroupPolicy;
  description: string | null;
  schedule: string | null;
  location: string | null;
  campus: { id: string } | null;
}

const valuesOf = (group?: Stored) => ({
  name: group?.name ?? "",
  policy: group?.policy ?? "ON_REQUEST",
  description: group?.description ?? "",
  schedule: group?.schedule ?? "",
  location: group?.location ?? "",
  campusId: group?.campus?.id ?? "",
});

const inputOf = ({ name, policy, description, schedule, location, campusId }: ReturnType<typeof valuesOf>) => ({
  name,
  policy,
  description: orNull(description),
  schedule: orNull(schedule),
  location: orNull(location),
  campusId: orNull(campusId),
});

const Fields = ({ isNew = false }) => (
  <>
    <TextField name="name" label={words.name} required />
    {isNew && <SelectField name="kind" label={words.kind} options={words.kinds} />}
    <SelectField name="policy" label={words.policy} options={words.policies} />
    <TextArea name="description" label={words.description} rows={3} />
    <TextField name="schedule" label={words.schedule} />
    <TextField name="location" label={words.location} />
    <CampusField />
  </>
);

export function NewGroup() {
  const navigate = useNavigate();
  return (
    <FormButton
      label={words.create}
      variant="primary"
      icon={Plus}
      draft="group:new"
      initial={{ ...valuesOf(), kind: "CONNECT_GROUP" as Schema.GroupKind }}
      onSubmit={async (values) =>
        navigate((await mutate(CreateGroup, { input: { ...inputOf(values), kind: values.kind } })).createGroup.id)
      }
    >
      <Fields isNew />
    </FormButton>
  );
}

export const EditGroup = ({ group }: { group: Stored }) => (
  <FormButton
    label={words.edit}
    title={group.name}
    icon={Pencil}
    initial={valuesOf(group)}
    done={words.saved}
    onSubmit={(values) =>
      mutate(UpdateGroup, { id: group.id, input: changed(inputOf(valuesOf(group)), inputOf(values)) })
    }
  >
    <Fields />
  </FormButton>
);
