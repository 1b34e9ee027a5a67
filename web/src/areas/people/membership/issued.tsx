import { type Data, type Schema, graphql, mutate } from "@/api";
import { CopyField, showDialog, toast } from "@/ui";
import { QrCode } from "@/ui/QrCode";
import { words as all } from "./words";

const words = all.invitations;

export const Issued = graphql(`fragment Issued on IssuedInvitation { link }`);

const CreateInvitation = graphql(
  `mutation CreateInvitation($input: CreateInvitationInput!) { createInvitation(input: $input) { ...Issued } }`,
  [Issued],
);

/** The server gives the link only where it did not send it. */
export function showInvitation({ link }: Data<typeof Issued>) {
  if (!link) return toast(words.sent);
  void showDialog(words.ready, () => (
    <>
      <p>{words.passOn}</p>
      <CopyField label={words.link} value={link} />
      <QrCode text={link} label={words.qr} />
    </>
  ));
}

export const invite = async (input: Schema.CreateInvitationInput) =>
  showInvitation((await mutate(CreateInvitation, { input })).createInvitation);
