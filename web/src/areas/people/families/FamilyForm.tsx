import type { Schema } from "@/api";
import { orNull } from "@/lib/values";
import { Grid } from "@/ui";
import { TextField } from "@/ui/form";
import { words } from "./words";

const PARTS = Object.keys(words.addressParts) as (keyof typeof words.addressParts)[];

export const familyValues = (family?: { name: string; address: Schema.AddressInput | null }) => ({
  name: family?.name ?? "",
  address: Object.fromEntries(PARTS.map((part) => [part, family?.address?.[part] ?? ""])),
});

export const familyInput = ({ name, address }: ReturnType<typeof familyValues>) => ({
  name,
  address: Object.fromEntries(PARTS.map((part) => [part, orNull(address[part] ?? "")])),
});

export function FamilyFields() {
  const fields = PARTS.map((part) => (
    <TextField key={part} name={`address.${part}`} label={words.addressParts[part]} />
  ));
  return (
    <>
      <TextField name="name" label={words.name} required />
      {fields.slice(0, 2)}
      <Grid>{fields.slice(2)}</Grid>
    </>
  );
}
