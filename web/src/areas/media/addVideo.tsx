import { graphql, mutate } from "@/api";
import { today } from "@/lib/dates";
import { orNull } from "@/lib/values";
import { TextField, showForm } from "@/ui/form";
import { words } from "./words";

const AddVideo = graphql(`mutation AddVideo($input: CreateMediaLinkInput!) { createMediaLink(input: $input) { id } }`);

export function addVideo(open: (id: string) => unknown) {
  showForm({
    title: words.video.add,
    initial: { url: "", title: "", speaker: "", recordedOn: today() },
    onSubmit: async (values) => {
      const input = { ...values, speaker: orNull(values.speaker) };
      await open((await mutate(AddVideo, { input })).createMediaLink.id);
    },
    children: (
      <>
        <TextField name="url" label={words.video.url} type="url" required />
        <TextField name="title" label={words.title} required />
        <TextField name="speaker" label={words.speaker} />
        <TextField name="recordedOn" label={words.date} type="date" required />
      </>
    ),
  });
}
