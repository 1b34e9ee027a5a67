import { graphql, mutate, useLoad } from "@/api";
import { formatTime } from "@/lib/dates";
import { numberOrNull, orNull } from "@/lib/values";
import { Card, Facts } from "@/ui";
import { CheckField, ChoiceField, FormButton, SelectField, TextField } from "@/ui/form";
import { words } from "./words";

const Mine = graphql(`
  query MyServingPreferences {
    servingPreferences { maxPerMonth weeksOfMonth everyWeeks countedFrom preferredHour servesWithHousehold }
  }
`);

const Save = graphql(
  `mutation SetServingPreferences($input: ServingPreferencesInput!) { setServingPreferences(input: $input) { everyWeeks } }`,
);

const formatHour = (hour: number) => formatTime(`2000-01-01T${String(hour).padStart(2, "0")}:00`);

export function Preferences() {
  const chosen = useLoad(Mine, {}).data?.servingPreferences;
  if (!chosen) return null;
  const { maxPerMonth, weeksOfMonth, everyWeeks, countedFrom, preferredHour, servesWithHousehold } = chosen;
  const own = words.preferences;
  const hours = Array.from({ length: 24 }, (_, hour) => ({ value: String(hour), label: formatHour(hour) }));
  const edit = (
    <FormButton
      label={words.edit}
      title={own.title}
      size="small"
      done={words.saved}
      initial={{
        maxPerMonth: String(maxPerMonth ?? ""),
        weeksOfMonth,
        everyWeeks: String(everyWeeks),
        countedFrom: countedFrom ?? "",
        preferredHour: String(preferredHour ?? ""),
        servesWithHousehold,
      }}
      onSubmit={(values) => {
        const input = {
          ...values,
          maxPerMonth: numberOrNull(values.maxPerMonth),
          everyWeeks: Number(values.everyWeeks),
          countedFrom: orNull(values.countedFrom),
          preferredHour: numberOrNull(values.preferredHour),
        };
        return mutate(Save, { input });
      }}
    >
      {(values) => (
        <>
          <TextField name="maxPerMonth" type="number" min={0} max={31} label={own.limit} placeholder={own.noLimit} />
          <ChoiceField name="weeksOfMonth" label={own.weeks} options={words.weeks} multiple inline />
          <SelectField name="everyWeeks" label={own.every} options={own.rhythms} />
          {values.everyWeeks !== "1" && <TextField name="countedFrom" type="date" label={own.countedFrom} required />}
          <SelectField name="preferredHour" label={own.hour} none={own.anyHour} options={hours} />
          <CheckField name="servesWithHousehold" label={own.together} />
        </>
      )}
    </FormButton>
  );
  const rhythms: Record<number, string> = own.rhythms;
  return (
    <Card title={own.title} actions={edit}>
      <Facts
        facts={[
          [own.limit, maxPerMonth ?? own.noLimit],
          [own.weeks, weeksOfMonth.map((week) => words.weeks[week]).join(", ")],
          [own.every, rhythms[everyWeeks]],
          [own.hour, preferredHour !== null && formatHour(preferredHour)],
          [own.together, servesWithHousehold && own.yes],
        ]}
      />
    </Card>
  );
}
