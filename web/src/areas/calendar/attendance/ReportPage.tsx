import { type Data, type Schema, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { addDays, format, formatNumber, today } from "@/lib/dates";
import { useParam } from "@/lib/params";
import { Card, Empty, Filter, Grid, Loaded, Notice, Page, PrintButton, Stat, Toolbar } from "@/ui";
import { BarChart } from "@/ui/Chart";
import { EventField, FormButton, type Picked, TextField } from "@/ui/form";
import { Table } from "@/ui/table";
import { CampusFilter } from "../check-in/parts";
import { words as door } from "../check-in/words";
import { groupings, words } from "./words";

const Report = graphql(`
  query AttendanceInNumbers($from: Date!, $to: Date!, $groupBy: AttendanceGrouping!, $campusId: ID) {
    attendanceReport(from: $from, to: $to, groupBy: $groupBy, filter: { campusId: $campusId }) {
      isWhole
      omittedCampuses {
        id
        name
      }
      figures {
        total
        firstTimeGuests
        returningGuests
      }
      lastYear {
        total
      }
      rows {
        key
        label
        figures {
          total
          checkedIn
          counted
          firstTimeGuests
          returningGuests
        }
        lastYear {
          total
        }
      }
    }
  }
`);

const RecordHeadcount = graphql(`
  mutation RecordHeadcount($input: RecordHeadcountInput!) {
    recordHeadcount(input: $input) {
      id
    }
  }
`);

type Report = NonNullable<Data<typeof Report>["attendanceReport"]>;
type Row = Report["rows"][number];

const { WEEK, ...otherGroupings } = groupings;
const percent = new Intl.NumberFormat(undefined, { style: "percent", signDisplay: "exceptZero" });
const change = ({ figures, lastYear }: Row) =>
  lastYear.total > 0 ? percent.format(figures.total / lastYear.total - 1) : "";

function HeadcountButton() {
  return (
    <FormButton
      label={words.headcount}
      variant="primary"
      done={words.recorded}
      initial={{ eventId: null as Picked | null, occurrenceDate: today(), count: "" }}
      onSubmit={({ eventId, occurrenceDate, count }) =>
        mutate(RecordHeadcount, { input: { eventId: eventId?.id ?? "", occurrenceDate, count: Number(count) } })
      }
    >
      <EventField name="eventId" label={words.event} required />
      <TextField name="occurrenceDate" label={words.day} type="date" required />
      <TextField name="count" label={words.count} hint={words.countHint} type="number" min={0} required />
    </FormButton>
  );
}

function Figures({ report, groupBy }: { report: Report; groupBy: Schema.AttendanceGrouping }) {
  const { rows, figures, lastYear } = report;
  if (figures.total + lastYear.total === 0) return <Empty title={words.nobody} />;
  const isWeekly = groupBy === "WEEK" && rows.every(({ key }) => key && /^\d{4}-\d\d-\d\d$/.test(key));
  const labels = rows.map(({ key, label }) =>
    isWeekly && key ? format(key, { month: "short", day: "numeric" }) : label,
  );
  const series = (label: string, name: Exclude<keyof Row["figures"], "__typename">) => ({
    label,
    values: rows.map((row) => row.figures[name]),
  });
  return (
    <>
      <Grid>
        <Stat label={words.total} value={formatNumber(figures.total)} />
        <Stat label={words.lastYear} value={formatNumber(lastYear.total)} />
        <Stat label={words.firstTime} value={formatNumber(figures.firstTimeGuests)} />
        <Stat label={words.returning} value={formatNumber(figures.returningGuests)} />
      </Grid>
      <Card title={words.title}>
        <BarChart
          title={words.title}
          labels={labels}
          series={[series(words.checkedIn, "checkedIn"), series(words.counted, "counted")]}
        />
      </Card>
      {figures.firstTimeGuests + figures.returningGuests > 0 && (
        <Card title={words.guests}>
          <BarChart
            title={words.guests}
            labels={labels}
            series={[series(words.firstTime, "firstTimeGuests"), series(words.returning, "returningGuests")]}
          />
        </Card>
      )}
      <Table
        label={words.title}
        rows={rows}
        columns={[
          { header: groupings[groupBy], cell: (row) => row.label },
          { header: words.total, cell: (row) => formatNumber(row.figures.total) },
          { header: words.lastYear, cell: (row) => formatNumber(row.lastYear.total) },
          { header: words.change, cell: change },
          { header: words.firstTime, isMinor: true, cell: (row) => row.figures.firstTimeGuests },
          { header: words.returning, isMinor: true, cell: (row) => row.figures.returningGuests },
        ]}
      />
    </>
  );
}

export default function ReportPage() {
  const [fromParam, setFrom] = useParam("from");
  const [toParam, setTo] = useParam("to");
  const [campusId] = useParam("campus");
  const groupBy = useParam<Schema.AttendanceGrouping>("by")[0] ?? "WEEK";
  const to = toParam ?? today();
  const from = fromParam ?? addDays(to, -363);
  const result = useLoad(Report, { from, to, groupBy, campusId });
  const actions = (
    <>
      <PrintButton />
      {useViewer().can("MANAGE_EVENTS") && <HeadcountButton />}
    </>
  );
  return (
    <Page title={words.title} actions={actions}>
      <Toolbar>
        <input type="date" aria-label={words.from} value={from} onChange={(event) => setFrom(event.target.value)} />
        <input type="date" aria-label={words.to} value={to} onChange={(event) => setTo(event.target.value)} />
        <Filter param="by" label={words.groupBy} all={WEEK} options={otherGroupings} />
        <CampusFilter all={door.everyCampus} />
      </Toolbar>
      <Loaded result={result}>
        {({ attendanceReport: report }) =>
          report && (
            <>
              {!report.isWhole && (
                <Notice tone="warn">{words.partial(report.omittedCampuses.map(({ name }) => name))}</Notice>
              )}
              <Figures report={report} groupBy={groupBy} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
