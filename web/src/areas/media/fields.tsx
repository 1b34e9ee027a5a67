import { Grid } from "@/ui";
import { SelectField, TextArea, TextField } from "@/ui/form";
import { useSeries } from "./series";
import { words } from "./words";

/** The upload route and the mutation each have a name of their own for the day. */
export const RecordingFields = ({ dayField }: { dayField: string }) => (
  <>
    <TextField name="title" label={words.title} required />
    <Grid>
      <TextField name="speaker" label={words.speaker} required={dayField === "sermonDate"} />
      <TextField name={dayField} label={words.date} type="date" required />
    </Grid>
    <TextArea name="description" label={words.description} rows={3} />
    <Grid>
      <SelectField name="seriesId" label={words.series} options={useSeries()} none={words.noSeries} />
      <SelectField name="kind" label={words.kind} options={words.kinds} />
      <SelectField name="accessTier" label={words.tier} options={words.tiers} />
    </Grid>
    <TextField name="tags" label={words.tags} hint={words.tagsHint} />
  </>
);
