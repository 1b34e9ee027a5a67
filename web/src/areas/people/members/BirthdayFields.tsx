import { type Schema, invalid } from "@/api";
import { format } from "@/lib/dates";
import { numberOrNull } from "@/lib/values";
import { SelectField, TextField } from "@/ui/form";
import { words } from "./words";

export const birthdayValues = (birthday?: Schema.BirthdayInput | null) => ({
  day: String(birthday?.day ?? ""),
  month: String(birthday?.month ?? ""),
  year: String(birthday?.year ?? ""),
});

export function birthdayInput({ day, month, year }: ReturnType<typeof birthdayValues>): Schema.BirthdayInput | null {
  if (!day && !month && !year) return null;
  if (!day || !month) throw invalid(day ? "birthday.month" : "birthday.day", words.partialBirthday);
  return { day: Number(day), month: Number(month), year: numberOrNull(year) };
}

/** Three fields under `birthday`, since the year is often not known. */
export function BirthdayFields() {
  const months = Array.from({ length: 12 }, (_, index) => ({
    value: String(index + 1),
    label: format(`2000-${String(index + 1).padStart(2, "0")}-01`, { month: "long" }),
  }));
  return (
    <fieldset className="field">
      <legend>{words.birthday}</legend>
      <div className="parts">
        <TextField name="birthday.day" label={words.day} type="number" min={1} max={31} />
        <SelectField name="birthday.month" label={words.month} options={months} none="" />
        <TextField name="birthday.year" label={words.year} type="number" />
      </div>
    </fieldset>
  );
}
