import { useNavigate } from "react-router";
import { formData, graphql, invalid, mutate, upload } from "@/api";
import { useViewer } from "@/app/viewer";
import { sendMessage } from "@/areas/messaging/notifications/sendMessage";
import { orNull } from "@/lib/values";
import { Notice } from "@/ui";
import { FileField, PICTURES, TextField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { type PersonRecord, downloadData } from "./person";
import { PrivacyFields, privacyForm } from "./privacy";
import { words } from "./words";

const RemoveMemberPhoto = graphql(`mutation RemoveMemberPhoto($id: ID!) { removeMemberPhoto(id: $id) { id } }`);
const ArchiveMember = graphql(`mutation ArchiveMember($id: ID!) { archiveMember(id: $id) { id } }`);
const RestoreMember = graphql(`mutation RestoreMember($id: ID!) { restoreMember(id: $id) { id } }`);
const RecordDeath = graphql(
  `mutation RecordDeath($id: ID!, $diedOn: Date) { recordDeath(id: $id, diedOn: $diedOn) { id } }`,
);
const UndoDeath = graphql(`mutation UndoDeath($id: ID!) { undoDeath(id: $id) { id } }`);
const EraseMember = graphql(`mutation EraseMember($id: ID!) { eraseMember(id: $id) { id } }`);

export const askForPhoto = (id: string) =>
  showForm({
    title: words.photo,
    initial: { file: null as File | null },
    onSubmit: ({ file }) => upload(`api/v1/members/${id}/photo`, formData({ file })),
    children: <FileField name="file" label={words.photoFile} accept={PICTURES} required />,
  });

const askForDeath = (id: string) =>
  showForm({
    title: words.recordDeath,
    initial: { diedOn: "" },
    onSubmit: ({ diedOn }) => mutate(RecordDeath, { id, diedOn: orNull(diedOn) }),
    children: <TextField name="diedOn" label={words.died} hint={words.deathAbout} type="date" />,
  });

const askToErase = ({ id, displayName }: PersonRecord) =>
  showForm({
    title: displayName,
    initial: { name: "" },
    submit: words.erase,
    onSubmit: ({ name }) =>
      name.trim() === displayName ? mutate(EraseMember, { id }) : Promise.reject(invalid("name", words.eraseMismatch)),
    children: (
      <>
        <Notice tone="warn">{words.eraseAbout}</Notice>
        <TextField name="name" label={words.name} autoComplete="off" required />
      </>
    ),
  });

export function PersonMenu({ person }: { person: PersonRecord }) {
  const viewer = useViewer();
  const navigate = useNavigate();
  const { id, displayName, isDeceased, permissions: may } = person;
  const isOther = id !== viewer.id;
  const keepsRecord = isOther && viewer.can("EDIT_PEOPLE") && may.canEdit;
  const isReachable = isOther && !person.isChild && person.status === "ACTIVE" && !person.archivedAt;
  const { tab: privacy } = words.privacy;
  return (
    <Menu
      of={displayName}
      items={[
        isReachable && viewer.isAtLeast("MINISTRY_LEADER") && sendMessage(viewer, displayName, { memberId: id }),
        may.canEdit && { label: words.photo, action: () => askForPhoto(id) },
        may.canEdit &&
          person.photo && {
            label: words.removePhoto.verb,
            confirm: words.removePhoto,
            action: () => mutate(RemoveMemberPhoto, { id }),
          },
        may.canEdit && {
          label: privacy,
          action: () =>
            showForm({ title: privacy, ...privacyForm(person), children: <PrivacyFields person={person} /> }),
        },
        isOther &&
          (viewer.can("EXPORT_PERSONAL_DATA") || (may.canEdit && !keepsRecord)) && {
            label: words.exportData,
            action: () => downloadData(person),
          },
        viewer.can("READ_AUDIT_LOG") && {
          label: words.history,
          action: () => navigate(`/settings/audit?record=${id}`),
        },
        may.canRestore && { label: words.restore, action: () => mutate(RestoreMember, { id }) },
        may.canArchive && {
          label: words.archive,
          isDanger: true,
          confirm: words.archiveAsk,
          action: () => mutate(ArchiveMember, { id }),
        },
        keepsRecord && !isDeceased && { label: words.recordDeath, isDanger: true, action: () => askForDeath(id) },
        keepsRecord && isDeceased && { label: words.undoDeath, action: () => mutate(UndoDeath, { id }) },
        keepsRecord &&
          viewer.isAtLeast("ADMIN") && { label: words.erase, isDanger: true, action: () => askToErase(person) },
      ]}
    />
  );
}
