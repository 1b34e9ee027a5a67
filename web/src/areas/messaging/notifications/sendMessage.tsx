import { graphql, mutate } from "@/api";
import type { Viewer } from "@/app/viewer";
import { toast } from "@/ui";
import { CheckField, TextArea, TextField, showForm } from "@/ui/form";
import type { MenuItem } from "@/ui/Menu";
import { words as all } from "./words";

const words = all.message;

const SendMessage = graphql(
  `mutation SendMessage($input: SendMessageInput!) { sendMessage(input: $input) { id recipientCount } }`,
);

/** The menu item with which a leader writes to a person or a group. */
export const sendMessage = (
  viewer: Viewer,
  name: string,
  to: { memberId: string } | { groupId: string },
): MenuItem => ({
  label: words.send,
  action: () =>
    showForm({
      title: words.to(name),
      initial: { title: "", body: "", isUrgent: false },
      draft: `message:${Object.values(to).join()}`,
      submit: words.submit,
      onSubmit: async (typed) =>
        toast(words.sent((await mutate(SendMessage, { input: { ...typed, ...to } })).sendMessage.recipientCount)),
      children: (
        <>
          <TextField name="title" label={words.title} required />
          <TextArea name="body" label={words.body} hint={words.oneWay} required />
          {viewer.isAtLeast("MINISTRY_LEADER") && <CheckField name="isUrgent" label={words.urgent} />}
        </>
      ),
    }),
});
