import { mutate } from "@/api";
import { changed } from "@/lib/values";
import { CheckField, ChoiceField } from "@/ui/form";
import { type PersonRecord, UpdateMember } from "./person";
import { words as all } from "./words";

const words = all.privacy;

/** Only what changes is sent, so that a consent which was never asked for is not recorded as refused. */
export function privacyForm(person: PersonRecord) {
  const initial = {
    contactPrivacy: person.contactPrivacy,
    inDirectory: person.inDirectory ?? false,
    storageConsent: person.storageConsent?.isGiven ?? false,
    communicationConsent: person.communicationConsent?.isGiven ?? false,
  };
  const onSubmit = (values: typeof initial) => mutate(UpdateMember, { id: person.id, input: changed(initial, values) });
  return { initial, onSubmit, done: all.saved };
}

export const PrivacyFields = ({ person }: { person: PersonRecord }) => (
  <>
    {!person.isChild && <ChoiceField name="contactPrivacy" label={words.contact} options={words.levels} />}
    {!person.isChild && <CheckField name="inDirectory" label={words.inDirectory} />}
    <CheckField name="storageConsent" label={words.storage} />
    <CheckField name="communicationConsent" label={words.communication} />
  </>
);
