import { Grid, Notice } from "@/ui";
import { ChoiceField, SelectField, TextField } from "@/ui/form";
import { type Repeat, WEEKDAYS, describeRepeat, monthlyChoices, weekdayName } from "./recurrence";
import { words as all } from "./words";

const words = all.repeat;

/** `kept` is the words for a stored rule that these fields cannot show. */
export function RepeatFields({ repeat, day, kept }: { repeat: Repeat; day: string; kept?: string | null }) {
  const { kind, ending } = repeat;
  const weekdays = WEEKDAYS.map((value) => ({ value, label: weekdayName(value, "short") }));
  return (
    <>
      <SelectField
        name="rrule.kind"
        label={all.repeats}
        options={kept ? { kept: words.kept(kept), ...words.kinds } : words.kinds}
      />
      {kind !== "none" && kind !== "kept" && day && (
        <>
          {kind === "WEEKLY" && (
            <ChoiceField name="rrule.weekdays" label={words.on} options={weekdays} multiple inline />
          )}
          {kind === "MONTHLY" && <ChoiceField name="rrule.monthly" label={words.on} options={monthlyChoices(day)} />}
          <Grid>
            <TextField name="rrule.interval" label={words.every[kind]} type="number" min={1} required />
            <SelectField name="rrule.ending" label={words.ending} options={words.endings} />
            {ending === "until" && (
              <TextField name="rrule.until" label={words.lastDate} type="date" min={day} required />
            )}
            {ending === "count" && <TextField name="rrule.count" label={words.times} type="number" min={1} required />}
          </Grid>
          <Notice>{describeRepeat(repeat, day)}</Notice>
        </>
      )}
    </>
  );
}
