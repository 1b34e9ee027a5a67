import { CalendarPlus, Pencil } from "lucide-react";
import { Navigate, useNavigate } from "react-router";
import { type Data, PersonName, type Schema, download, graphql, mutate, useLoad } from "@/api";
import { Sections, sectionTabs } from "@/app/sections";
import { useViewer } from "@/app/viewer";
import { AudienceNames, describeAudience } from "@/areas/messaging/audience";
import { churchZone } from "@/lib/dates";
import { useDayParam, usePathParam } from "@/lib/params";
import {
  ActionButton,
  Button,
  Card,
  Columns,
  Facts,
  Loaded,
  NotFound,
  Notice,
  Page,
  PagedList,
  Person,
  Tabs,
  Text,
} from "@/ui";
import { ChoiceField, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { offeringToSkip } from "../bookings/clashing";
import { Answers } from "./Answers";
import { OccurrenceItem, Occurrences, nextDays } from "./occurrences";
import { describeSpan } from "./times";
import { words } from "./words";

const NextDateOf = graphql(`
  query NextDateOf($id: ID!, $from: DateTime!, $to: DateTime!) {
    event(id: $id) { id start }
    occurrences(eventId: $id, from: $from, to: $to, first: 1) { nodes { id occurrenceDate } }
  }
`);

const OccurrenceOn = graphql(
  `
    query OccurrenceOn($id: ID!, $date: Date!) {
      occurrence(eventId: $id, occurrenceDate: $date) {
        id occurrenceDate title description location start end allDay isCancelled spotsLeft
        event {
          id timeZone isRecurring recurrenceText isCancelled
          image(size: MEDIUM) { url }
          organizer { ...PersonName }
          audience { ...AudienceNames }
          permissions { canEdit canRestore }
        }
      }
    }
  `,
  [PersonName, AudienceNames],
);

const CancelEvent = graphql(`
  mutation CancelEvent($id: ID!, $scope: EditScope!, $date: Date) { cancelEvent(id: $id, scope: $scope, occurrenceDate: $date) { id } }
`);
const RestoreEvent = graphql(
  `mutation RestoreEvent($id: ID!, $date: Date, $skipClashes: Boolean!) { restoreEvent(id: $id, occurrenceDate: $date, skipClashes: $skipClashes) { id } }`,
);

export default function EventPage() {
  const id = usePathParam();
  const [date] = useDayParam("date");
  return date ? <OneDate key={date} id={id} date={date} /> : <ToNextDate id={id} />;
}

/** A link to a whole series leads to its next date. */
function ToNextDate({ id }: { id: string }) {
  return (
    <Loaded result={useLoad(NextDateOf, { id, ...nextDays(89) })}>
      {({ event, occurrences }) =>
        event ? (
          <Navigate replace to={`?date=${occurrences.nodes[0]?.occurrenceDate ?? event.start.slice(0, 10)}`} />
        ) : (
          <NotFound />
        )
      }
    </Loaded>
  );
}

const OneDate = (variables: { id: string; date: string }) => (
  <Loaded result={useLoad(OccurrenceOn, variables)}>
    {({ occurrence }) => (occurrence ? <Event occurrence={occurrence} /> : <NotFound />)}
  </Loaded>
);

type Shown = NonNullable<Data<typeof OccurrenceOn>["occurrence"]>;

function Actions({ occurrence: { event, title, occurrenceDate: date, isCancelled } }: { occurrence: Shown }) {
  const navigate = useNavigate();
  const { id, isRecurring, permissions: may } = event;
  const initial = { scope: (isRecurring ? "THIS" : "ALL") as Schema.EditScope };
  const which = isRecurring && <ChoiceField name="scope" label={words.which} options={words.scopes} />;
  const toEditor = ({ scope }: typeof initial) => navigate(`edit?date=${date}&scope=${scope}`);
  const edit = () =>
    isRecurring
      ? showForm({ title: words.editTitle, initial, submit: words.next, onSubmit: toEditor, children: which })
      : toEditor(initial);
  const cancel = () =>
    showForm({
      title,
      initial,
      submit: words.cancel,
      onSubmit: ({ scope }) => mutate(CancelEvent, { id, scope, date: scope === "ALL" ? null : date }),
      children: (
        <>
          <p>{words.cancelAbout}</p>
          {which}
        </>
      ),
    });
  if (isCancelled) {
    const restore = () =>
      offeringToSkip((skipClashes) => mutate(RestoreEvent, { id, date: event.isCancelled ? null : date, skipClashes }));
    return (may.canRestore || may.canEdit) && <ActionButton action={restore}>{words.restore}</ActionButton>;
  }
  return (
    <>
      <ActionButton
        icon={CalendarPlus}
        action={() => download(`api/v1/calendar/events/${id}/download.ics?occurrenceDate=${date}`, `${title}.ics`)}
      >
        {words.download}
      </ActionButton>
      {may.canEdit && (
        <Button icon={Pencil} onClick={edit}>
          {words.edit}
        </Button>
      )}
      <Menu of={title} items={[may.canEdit && { label: words.cancel, isDanger: true, action: cancel }]} />
    </>
  );
}

function Event({ occurrence }: { occurrence: Shown }) {
  const viewer = useViewer();
  const { event, occurrenceDate, isCancelled, spotsLeft } = occurrence;
  const slot = { eventId: event.id, occurrenceDate };
  const otherDates = event.isRecurring && (
    <Card title={words.otherDates}>
      <PagedList
        query={Occurrences}
        variables={{ ...nextDays(89), first: 4, eventId: event.id }}
        select={(data) => data.occurrences}
        empty={words.nothing}
      >
        {(other) => <OccurrenceItem key={other.id} occurrence={other} />}
      </PagedList>
    </Card>
  );
  const details = (
    <Columns aside={otherDates}>
      {!isCancelled && <Answers {...slot} />}
      <Card>
        {event.image && <img className="banner" src={event.image.url} alt="" />}
        <Text>{occurrence.description}</Text>
        <Facts
          facts={[
            [words.where, occurrence.location],
            [words.repeats, event.recurrenceText],
            [words.audience, describeAudience(event.audience)],
            [words.places, spotsLeft !== null && words.placesLeft(spotsLeft)],
            [words.organizer, event.organizer && <Person person={event.organizer} />],
          ]}
        />
      </Card>
      <Sections slot="event" {...slot} />
    </Columns>
  );
  return (
    <Page
      title={occurrence.title}
      subtitle={
        <>
          {describeSpan(occurrence)} {event.timeZone !== churchZone() && <p>{words.inZone(event.timeZone)}</p>}
        </>
      }
      back={{ to: "/calendar", label: words.calendar }}
      actions={<Actions occurrence={occurrence} />}
    >
      {isCancelled && <Notice tone="warn">{words.cancelled}</Notice>}
      <Tabs
        keep={["date"]}
        tabs={[{ key: "details", label: words.about, content: details }, ...sectionTabs(viewer, "event", slot)]}
      />
    </Page>
  );
}
