import { ask, formData, graphql, mutate, upload } from "@/api";
import { orNull } from "@/lib/values";
import { FileField, PICTURES, SelectField, TextArea, TextField, showForm } from "@/ui/form";
import { words } from "./words";

const SeriesToEdit = graphql(
  `query SeriesToEdit($id: ID!) { mediaSeries(id: $id) { id name description accessTier } }`,
);
const UpdateSeries = graphql(
  `mutation UpdateSeries($id: ID!, $input: UpdateMediaSeriesInput!) { updateMediaSeries(id: $id, input: $input) { id } }`,
);

export async function editSeries(id: string) {
  const { mediaSeries: series } = await ask(SeriesToEdit, { id });
  if (!series) return;
  showForm({
    title: series.name,
    initial: {
      name: series.name,
      description: series.description ?? "",
      accessTier: series.accessTier,
      file: null as File | null,
    },
    done: words.saved,
    onSubmit: async ({ file, description, ...rest }) => {
      await mutate(UpdateSeries, { id, input: { ...rest, description: orNull(description) } });
      if (file) await upload(`api/v1/media/series/${id}/artwork`, formData({ file }));
    },
    children: (
      <>
        <TextField name="name" label={words.seriesName} required />
        <TextArea name="description" label={words.description} rows={3} />
        <SelectField name="accessTier" label={words.tier} options={words.tiers} />
        <FileField name="file" label={words.artwork} accept={PICTURES} />
      </>
    ),
  });
}
