import { useNavigate } from "react-router";
import { type Data, type Schema, formData, graphql, mutate, upload, useLoad } from "@/api";
import { toWallClock } from "@/lib/dates";
import { toInstant } from "@/lib/instants";
import { usePathParam } from "@/lib/params";
import { Card, Columns, Loaded, NotFound, Page, toastError } from "@/ui";
import { FileField, Form, PICTURES, SelectField, TextField } from "@/ui/form";
import { AudienceNames } from "../audience";
import { AudienceFields, audienceInput, audienceValues } from "../AudienceFields";
import { Body, PriorityBadge } from "./NewsItem";
import { RichTextField } from "./RichTextField";
import { words } from "./words";

const AnnouncementToEdit = graphql(
  `
    query AnnouncementToEdit($id: ID!) {
      announcement(id: $id) { id title body priority publishAt expiresAt audience { ...AudienceNames } permissions { canEdit } }
    }
  `,
  [AudienceNames],
);

const CreateAnnouncement = graphql(`
  mutation CreateAnnouncement($input: CreateAnnouncementInput!) { saved: createAnnouncement(input: $input) { id } }
`);

const UpdateAnnouncement = graphql(`
  mutation UpdateAnnouncement($id: ID!, $input: UpdateAnnouncementInput!) { saved: updateAnnouncement(id: $id, input: $input) { id } }
`);

export default function EditorPage() {
  const id = usePathParam();
  const result = useLoad(AnnouncementToEdit, { id }, { pause: !id, fresh: true });
  if (!id) return <Editor />;
  return (
    <Loaded result={result}>
      {({ announcement }) => (announcement?.permissions.canEdit ? <Editor news={announcement} /> : <NotFound />)}
    </Loaded>
  );
}

function Editor({ news }: { news?: NonNullable<Data<typeof AnnouncementToEdit>["announcement"]> }) {
  const navigate = useNavigate();
  const initial = {
    title: news?.title ?? "",
    body: news?.body ?? "",
    priority: news?.priority ?? ("NORMAL" as Schema.Priority),
    audience: audienceValues(news?.audience),
    publishAt: news?.publishAt ? toWallClock(news.publishAt) : "",
    expiresAt: news?.expiresAt ? toWallClock(news.expiresAt) : "",
    file: null as File | null,
  };
  const save = async ({ audience, publishAt, expiresAt, file, ...text }: typeof initial) => {
    const times = {
      publishAt: publishAt ? toInstant(publishAt) : null,
      expiresAt: expiresAt ? toInstant(expiresAt) : null,
    };
    const input = { ...text, ...times, audience: audienceInput(audience) };
    const { saved } = await (news
      ? mutate(UpdateAnnouncement, { id: news.id, input })
      : mutate(CreateAnnouncement, { input }));
    // The text is saved by now, so a refused picture must not invite a second copy.
    if (file) await upload(`api/v1/announcements/${saved.id}/image`, formData({ file })).catch(toastError);
    await navigate(`/news/${saved.id}`, { replace: true });
  };
  return (
    <Page title={news ? words.editTitle : words.write} back={{ to: "/announcements", label: words.title }}>
      <Form initial={initial} draft={`announcement:${news?.id ?? "new"}`} submit={words.saveDraft} onSubmit={save}>
        {({ title, body, priority }) => (
          <Columns
            aside={
              <Card>
                <AudienceFields stored={news?.audience} />
                <SelectField
                  name="priority"
                  label={words.priority}
                  options={words.priorities}
                  hint={priority === "URGENT" && words.urgentHint}
                />
                <TextField name="publishAt" label={words.publishAt} hint={words.publishHint} type="datetime-local" />
                <TextField name="expiresAt" label={words.expiresAt} hint={words.expiresHint} type="datetime-local" />
                <FileField name="file" label={words.picture} accept={PICTURES} />
              </Card>
            }
          >
            <Card>
              <TextField name="title" label={words.heading} required />
              <RichTextField name="body" label={words.body} required />
            </Card>
            {title && body && (
              <Card title={words.preview}>
                <h3>
                  {title} <PriorityBadge priority={priority} />
                </h3>
                <Body html={body} />
              </Card>
            )}
          </Columns>
        )}
      </Form>
    </Page>
  );
}
