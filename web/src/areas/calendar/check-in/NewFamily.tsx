import { Plus, UserPlus } from "lucide-react";
import { useFieldArray } from "react-hook-form";
import { graphql, mutate } from "@/api";
import { orNull } from "@/lib/values";
import { Button, Grid } from "@/ui";
import { FormButton, TextField } from "@/ui/form";
import { useCaller } from "./caller";
import { DoorHousehold, type Household } from "./operations";
import { words } from "./words";

const AddGuestFamily = graphql(
  `
    mutation AddGuestFamily($input: GuestHouseholdInput!) {
      addGuestFamily(input: $input) {
        ...DoorHousehold
      }
    }
  `,
  [DoorHousehold],
);

const NO_CHILD = { firstName: "", lastName: "", birthday: "", allergies: "" };
const { guests } = words;

function birthdayOf(typed: string) {
  const [year, month, day] = typed.split("-").map(Number);
  return year && month && day ? { year, month, day } : null;
}

function Children() {
  const { fields, append } = useFieldArray({ name: "children" });
  return (
    <>
      {fields.map(({ id }, at) => (
        <fieldset key={id} className="field">
          <legend>{guests.child(at + 1)}</legend>
          <Grid>
            <TextField name={`children.${at}.firstName`} label={guests.firstName} />
            <TextField name={`children.${at}.lastName`} label={guests.lastName} hint={guests.sameName} />
            <TextField name={`children.${at}.birthday`} label={guests.birthday} type="date" />
            <TextField name={`children.${at}.allergies`} label={guests.allergies} />
          </Grid>
        </fieldset>
      ))}
      <Button icon={Plus} onClick={() => append(NO_CHILD)}>
        {guests.addChild}
      </Button>
    </>
  );
}

export function NewFamilyButton({
  campusId,
  onAdded,
}: {
  campusId?: string | null;
  onAdded: (added: Household) => void;
}) {
  const { token } = useCaller();
  return (
    <FormButton
      label={guests.add}
      size="large"
      icon={UserPlus}
      wide
      initial={{ adult: { firstName: "", lastName: "", phone: "" }, children: [] as (typeof NO_CHILD)[] }}
      onSubmit={async ({ adult, children }) => {
        const input = {
          campusId,
          adult: { ...adult, phone: orNull(adult.phone) },
          children: children
            .filter((child) => Object.values(child).some(Boolean))
            .map(({ firstName, lastName, birthday, allergies }) => ({
              firstName,
              lastName: lastName || adult.lastName,
              birthday: birthdayOf(birthday),
              allergies: orNull(allergies),
            })),
        };
        onAdded((await mutate(AddGuestFamily, { input }, { token })).addGuestFamily);
      }}
    >
      <Grid>
        <TextField name="adult.firstName" label={guests.firstName} required autoComplete="off" />
        <TextField name="adult.lastName" label={guests.lastName} required autoComplete="off" />
        <TextField name="adult.phone" label={guests.phone} type="tel" autoComplete="off" />
      </Grid>
      <Children />
    </FormButton>
  );
}
