import { useState } from "react";
import type { Schema } from "@/api";
import { useViewer } from "@/app/viewer";
import { Button, Card, Notice, Page, Row, Stack, toastError } from "@/ui";
import { ChoiceField, FileField, Form, TextField } from "@/ui/form";
import { History, UndoButton } from "./History";
import { type Job, type Report, send } from "./importing";
import { Changes, Columns, Counts, Findings } from "./ReportParts";
import { words } from "./words";
import "./data.css";

const text = words.import;

interface Work {
  /** Of the file that has been sent, from 0 to 1. */
  share: number;
  isDryRun: boolean;
}

function Progress({ work: { share, isDryRun } }: { work: Work }) {
  const label = share < 1 ? text.sending : isDryRun ? text.comparing : text.saving;
  return (
    <label className="import-progress" role="status">
      {label}
      <progress value={share < 1 ? share : undefined} />
    </label>
  );
}

function ChooseFile({ onChosen }: { onChosen: (job: Job) => Promise<void> }) {
  const { PEOPLE, ATTENDANCE } = words.kinds;
  const kinds = useViewer().can("MANAGE_CHURCH") ? words.kinds : { PEOPLE, ATTENDANCE };
  return (
    <Form
      initial={{ kind: "PEOPLE" as Schema.ImportKind, file: null as File | null, event: "" }}
      submit={text.preview}
      onSubmit={({ file, ...rest }) => file && onChosen({ file, ...rest })}
    >
      {({ kind }) => (
        <>
          <ChoiceField name="kind" label={text.kind} options={kinds} inline />
          <FileField name="file" label={text.file} hint={text.hints[kind]} required />
          {kind === "ATTENDANCE" && <TextField name="event" label={text.event} hint={text.eventHint} />}
        </>
      )}
    </Form>
  );
}

export default function ImportPage() {
  const [shown, setShown] = useState<{ job: Job; report: Report }>();
  const [work, setWork] = useState<Work>();
  const run = async (job: Job, isDryRun = true) => {
    setWork({ share: 0, isDryRun });
    try {
      setShown({ job, report: await send(job, isDryRun, (share) => setWork({ share, isDryRun })) });
    } finally {
      setWork(undefined);
    }
  };

  if (!shown) {
    return (
      <Page title={text.title} subtitle={text.about}>
        <Card>
          <ChooseFile onChosen={run} />
          {work && <Progress work={work} />}
        </Card>
        <History />
      </Page>
    );
  }

  const { job, report } = shown;
  const { importId } = report;
  const startAgain = () => setShown(undefined);
  const revise = (changes: Partial<Job>) => void run({ ...job, ...changes }).catch(toastError);
  const option = (name: "overwrite" | "keepUnknown") => (
    <label className="choice">
      <input
        type="checkbox"
        checked={Boolean(job[name])}
        onChange={(event) => revise({ [name]: event.target.checked })}
      />
      {text[name]}
    </label>
  );
  return (
    <Page title={text.title}>
      <fieldset className="import-report stack" disabled={Boolean(work)}>
        <Card title={importId ? text.done(job.file.name) : text.previewOf(job.file.name)}>
          <Stack>
            <Counts report={report} />
            {importId ? (
              <Row>
                <Button variant="primary" onClick={startAgain}>
                  {text.another}
                </Button>
                <UndoButton id={importId} onUndone={startAgain} />
              </Row>
            ) : (
              <>
                <Notice>{report.created + report.updated > 0 ? text.nothingSaved : text.nothingToDo}</Notice>
                {job.kind === "PEOPLE" &&
                  (job.keepUnknown || Boolean(report.columnsIgnored?.length)) &&
                  option("keepUnknown")}
                {job.kind === "PEOPLE" && report.updated + report.unchanged > 0 && option("overwrite")}
                <Row>
                  <Button variant="primary" onClick={() => run(job, false).catch(toastError)}>
                    {text.confirm}
                  </Button>
                  <Button onClick={startAgain}>{text.cancel}</Button>
                </Row>
              </>
            )}
            {work && <Progress work={work} />}
          </Stack>
        </Card>
        <Findings report={report} />
        {!importId && <Columns job={job} report={report} onMap={(map) => revise({ map: { ...job.map, ...map } })} />}
        <Changes changes={report.changes ?? []} />
      </fieldset>
    </Page>
  );
}
