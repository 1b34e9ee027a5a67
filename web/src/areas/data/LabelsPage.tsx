import { useEffect, useState } from "react";
import { readText } from "@/api/files";
import { useViewer } from "@/app/viewer";
import { useParam } from "@/lib/params";
import { Empty, Failed, Filter, Notice, Page, PrintButton, Spinner, Toolbar } from "@/ui";
import { type Label, toLabels } from "./labels";
import { words } from "./words";
import "./data.css";

const text = words.labels;
const LABELS_A_SHEET = { letter: 30, a4: 21 };
type Paper = keyof typeof LABELS_A_SHEET;

function Sheets({ labels, paper }: { labels: Label[]; paper: Paper }) {
  const size = LABELS_A_SHEET[paper];
  const sheets = Array.from({ length: Math.ceil(labels.length / size) }, (_, at) =>
    labels.slice(at * size, (at + 1) * size),
  );
  return (
    <div className="label-sheets" role="region" aria-label={text.title} tabIndex={0}>
      {sheets.map((sheet, number) => (
        <div key={number} className={`label-sheet ${paper}`}>
          {sheet.map(({ addressee, lines }, place) => (
            <address key={place}>{[addressee, ...lines].join("\n")}</address>
          ))}
        </div>
      ))}
    </div>
  );
}

export default function LabelsPage() {
  const { country } = useViewer().church;
  const usual: Paper = ["US", "CA", "MX", "PH"].includes(country) ? "letter" : "a4";
  const other: Paper = usual === "a4" ? "letter" : "a4";
  const [paper] = useParam<Paper>("paper");
  const [listId] = useParam("listId");
  const [rule] = useParam("rule");
  const [loaded, setLoaded] = useState<{ labels?: Label[]; error?: unknown }>({});
  useEffect(() => {
    const query = new URLSearchParams({ separator: "tab", ...(listId && { listId }), ...(rule && { rule }) });
    readText(`api/v1/exports/households.csv?${query}`).then(
      (file) => setLoaded({ labels: toLabels(file, country) }),
      (error: unknown) => setLoaded({ error }),
    );
  }, [listId, rule, country]);

  const labels = loaded.labels?.filter(({ lines }) => lines.length > 0);
  const missing = loaded.labels?.filter(({ lines }) => lines.length === 0).map(({ addressee }) => addressee) ?? [];
  return (
    <div className="labels-page">
      <Page title={text.title} subtitle={labels && text.total(labels.length)} actions={<PrintButton />}>
        <Toolbar>
          <Filter param="paper" label={text.sheet} all={text[usual]} options={{ [other]: text[other] }} />
        </Toolbar>
        {missing.length > 0 && <Notice tone="warn">{text.missing(missing)}</Notice>}
        {loaded.error ? <Failed error={loaded.error} retry={() => location.reload()} /> : !labels && <Spinner />}
        {labels?.length === 0 && <Empty title={text.none} />}
        {labels && labels.length > 0 && <Sheets labels={labels} paper={paper === other ? other : usual} />}
      </Page>
    </div>
  );
}
