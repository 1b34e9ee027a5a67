import { graphql, useLoad } from "@/api";
import { addDays, format, today } from "@/lib/dates";
import { Card, Empty, Loaded } from "@/ui";
import { BarChart } from "@/ui/Chart";
import { periodOf } from "./periods";
import { words as all } from "./words";

const words = all.trend;
const WEEKS = 12;

const CheckInTrend = graphql(
  `query CheckInTrend($from: Date!, $to: Date!) { attendanceTrend(from: $from, to: $to) { occurrenceDate total } }`,
);

export default function Trend() {
  const from = addDays(periodOf("week", today()).from, -7 * (WEEKS - 1));
  const weeks = Array.from({ length: WEEKS }, (_, week) => addDays(from, 7 * week));
  return (
    <Card title={words.title} actions={<span className="muted small">{words.about}</span>}>
      <Loaded result={useLoad(CheckInTrend, { from, to: today() })}>
        {({ attendanceTrend: days }) => {
          if (days.length === 0) return <Empty title={words.none} />;
          const inWeek = (start: string) =>
            days.filter(({ occurrenceDate: day }) => day >= start && day < addDays(start, 7));
          const values = weeks.map((start) => inWeek(start).reduce((sum, { total }) => sum + total, 0));
          return (
            <BarChart
              title={words.about}
              labels={weeks.map((start) => format(start, { month: "short", day: "numeric" }))}
              series={[{ label: words.series, values }]}
            />
          );
        }}
      </Loaded>
    </Card>
  );
}
