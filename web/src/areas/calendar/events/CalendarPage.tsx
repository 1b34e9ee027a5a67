import { ChevronLeft, ChevronRight, Plus, Rss } from "lucide-react";
import { Suspense, lazy } from "react";
import { useViewer } from "@/app/viewer";
import { useCampuses } from "@/areas/church/fields";
import { words as church } from "@/areas/church/words";
import { today } from "@/lib/dates";
import { toInstant } from "@/lib/instants";
import { useDayParam, useParam } from "@/lib/params";
import { Button, Card, Filter, LinkButton, Page, PagedList, Spinner, Toolbar, showDialog } from "@/ui";
import { OccurrenceItem, Occurrences } from "./occurrences";
import { type View, periodOf } from "./periods";
import { Subscribe } from "./Subscribe";
import { words } from "./words";

const Grid = lazy(() => import("./Grid"));
const VIEWS = Object.keys(words.views) as View[];

export default function CalendarPage() {
  const mayCreate = useViewer().can("MANAGE_EVENTS");
  const campuses = useCampuses();
  const [campusId] = useParam("campus");
  const [chosenView, setView] = useParam<View>("view");
  const [chosenDay, setDay] = useDayParam("date");
  const view = VIEWS.find((one) => one === chosenView) ?? (matchMedia("(min-width: 56rem)").matches ? "month" : "list");
  const day = chosenDay ?? today();
  const { from, to, name, earlier, later } = periodOf(view, day);
  const window = { from: toInstant(from), to: toInstant(to), campusId };
  return (
    <Page
      title={words.calendar}
      actions={
        <>
          <Button icon={Rss} onClick={() => showDialog(words.subscribeTitle, () => <Subscribe />)}>
            {words.subscribe}
          </Button>
          {mayCreate && (
            <LinkButton to="new" variant="primary" icon={Plus}>
              {words.create}
            </LinkButton>
          )}
        </>
      }
    >
      <Toolbar>
        <Button size="small" icon={ChevronLeft} aria-label={words.earlier} onClick={() => setDay(earlier)} />
        <Button size="small" icon={ChevronRight} aria-label={words.later} onClick={() => setDay(later)} />
        <Button size="small" onClick={() => setDay(null)}>
          {words.today}
        </Button>
        <h2 className="period" aria-live="polite">
          {name}
        </h2>
        {campuses.length > 1 && (
          <Filter param="campus" label={church.campuses.campus} all={church.campuses.every} options={campuses} />
        )}
        <div className="segments" role="group" aria-label={words.view}>
          {VIEWS.map((one) => (
            <Button key={one} size="small" aria-pressed={one === view} onClick={() => setView(one)}>
              {words.views[one]}
            </Button>
          ))}
        </div>
      </Toolbar>
      {view === "list" ? (
        <Card>
          <PagedList
            query={Occurrences}
            variables={{ ...window, first: 50 }}
            select={(data) => data.occurrences}
            empty={words.nothing}
          >
            {(occurrence) => <OccurrenceItem key={occurrence.id} occurrence={occurrence} />}
          </PagedList>
        </Card>
      ) : (
        <Suspense fallback={<Spinner />}>
          <Grid view={view} day={day} window={window} mayCreate={mayCreate} />
        </Suspense>
      )}
    </Page>
  );
}
