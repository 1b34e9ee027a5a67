import { type Schema, formData, graphql, mutate, upload } from "@/api";
import { Grid, toastError } from "@/ui";
import { CheckField, FileField, PICTURES, SelectField, TextArea, TextField, showForm } from "@/ui/form";
import { majorUnits, toMoney, usualCurrency } from "./money";
import { words } from "./words";

const CreateListing = graphql(
  `mutation CreateListing($input: CreateListingInput!) { saved: createListing(input: $input) { id } }`,
);
const UpdateListing = graphql(
  `mutation UpdateListing($id: ID!, $input: UpdateListingInput!) { saved: updateListing(id: $id, input: $input) { id } }`,
);

interface Stored {
  id: string;
  title: string;
  description: string;
  category: Schema.ListingCategory;
  price: Schema.MoneyInput | null;
  isFree: boolean;
}

export const addPicture = (id: string, file: File | null) => upload(`api/v1/listings/${id}/images`, formData({ file }));

export const editListing = (country: string, listing?: Stored, onSaved?: (id: string) => unknown) =>
  showForm({
    title: listing?.title ?? words.post,
    draft: `listing:${listing?.id ?? "new"}`,
    initial: {
      title: listing?.title ?? "",
      description: listing?.description ?? "",
      category: listing?.category ?? "GOODS",
      isFree: listing?.isFree ?? false,
      price: listing?.price ? String(majorUnits(listing.price)) : "",
      currency: listing?.price?.currency ?? usualCurrency(country),
      file: null as File | null,
    },
    onSubmit: async ({ price, currency, file, ...rest }) => {
      const input = { ...rest, price: rest.isFree ? null : toMoney(price, currency) };
      const { saved } = await (listing
        ? mutate(UpdateListing, { id: listing.id, input })
        : mutate(CreateListing, { input }));
      if (file) await addPicture(saved.id, file).catch(toastError);
      await onSaved?.(saved.id);
    },
    children: ({ isFree, price }) => (
      <>
        <TextField name="title" label={words.name} required />
        <TextArea name="description" label={words.description} required />
        <SelectField name="category" label={words.category} options={words.categories} />
        <CheckField name="isFree" label={words.free} />
        {!isFree && (
          <Grid>
            <TextField name="price" label={words.price} hint={words.priceHint} type="number" min={0} step="any" />
            <TextField
              name="currency"
              label={words.currency}
              hint={words.currencyHint}
              maxLength={3}
              required={price !== ""}
            />
          </Grid>
        )}
        {!listing && <FileField name="file" label={words.picture} accept={PICTURES} />}
      </>
    ),
  });
