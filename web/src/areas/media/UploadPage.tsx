import { useEffect, useState } from "react";
import { useNavigate } from "react-router";
import { formData, upload } from "@/api";
import { today } from "@/lib/dates";
import { Card, Page } from "@/ui";
import { FileField, Form, TextField } from "@/ui/form";
import { RecordingFields } from "./fields";
import { words } from "./words";

export default function UploadPage() {
  const navigate = useNavigate();
  const [share, setShare] = useState<number | null>(null);
  const isSending = share !== null;
  useEffect(() => {
    if (!isSending) return;
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isSending]);
  const about = {
    title: "",
    speaker: "",
    sermonDate: today(),
    description: "",
    tags: "",
    kind: "MESSAGES",
    accessTier: "MEMBERS",
  };
  return (
    <Page title={words.upload} width="narrow" back={{ to: "/sermons", label: words.sermons }}>
      <Card>
        <Form
          initial={{ ...about, seriesId: "", series: "", mediaFile: null as File | null }}
          draft="recording:new"
          submit={words.uploadVerb}
          onSubmit={async (fields) => {
            setShare(0);
            const body = formData({ ...fields, series: fields.seriesId ? null : fields.series });
            const { id } = await upload("api/v1/media", body, setShare).finally(() => setShare(null));
            await navigate(`/sermons/${id}`, { replace: true });
          }}
        >
          {({ seriesId }) => (
            <>
              <FileField
                name="mediaFile"
                label={words.file}
                hint={words.fileHint}
                accept="audio/*,video/mp4"
                required
              />
              <RecordingFields dayField="sermonDate" />
              {!seriesId && <TextField name="series" label={words.newSeries} />}
              {isSending && <progress value={share} aria-label={words.uploading} />}
            </>
          )}
        </Form>
      </Card>
    </Page>
  );
}
