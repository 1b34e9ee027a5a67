import { useNavigate } from "react-router";
import { type Schema, formData, graphql, upload, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { CampusField } from "@/areas/church/fields";
import { AudienceFields } from "@/areas/messaging/AudienceFields";
import { churchZone, today } from "@/lib/dates";
import { useDayParam, useParam, usePathParam } from "@/lib/params";
import { Card, Columns, Grid, Loaded, NotFound, Page, toastError } from "@/ui";
import { CheckField, FileField, Form, GroupField, PICTURES, TextArea, TextField } from "@/ui/form";
import { RoomField, bookNewEvent } from "../bookings/BookButton";
import EventBookings from "../bookings/EventBookings";
import { RepeatFields } from "./RepeatFields";
import { EventToEdit, type EventValues, type Stored, createEvent, eventValues, updateEvent } from "./saving";
import { words } from "./words";

const OwnerName = graphql(`query OwnerName($id: ID!) { group(id: $id) { id label: name } }`);

export default function EditorPage() {
  const id = usePathParam();
  return id ? <Existing id={id} /> : <New />;
}

function New() {
  const viewer = useViewer();
  const [clicked] = useParam("start");
  const [ownerId] = useParam("owner");
  const owner = useLoad(OwnerName, { id: ownerId ?? "" }, { pause: !ownerId });
  const [, day = today(), hour = "10", minute = "00"] =
    /^(\d{4}-\d\d-\d\d)(?:T(\d\d):(\d\d))?$/.exec(clicked ?? "") ?? [];
  const endHour = String((Number(hour) + 1) % 24).padStart(2, "0");
  const initial = eventValues({ start: `${day}T${hour}:${minute}`, end: `${day}T${endHour}:${minute}`, allDay: false });
  if (!ownerId)
    return viewer.can("MANAGE_EVENTS") ? <Editor initial={initial} draft={`event:new:${clicked}`} /> : <NotFound />;
  return (
    <Loaded result={owner}>
      {({ group }) => (
        <Editor
          initial={{ ...initial, ownerId: group, audience: { ...initial.audience, kind: "group", groupId: group } }}
          draft={`event:new:${ownerId}`}
        />
      )}
    </Loaded>
  );
}

function Existing({ id }: { id: string }) {
  const [date] = useDayParam("date");
  const scope = useParam<Schema.EditScope>("scope")[0] ?? "ALL";
  return (
    <Loaded result={useLoad(EventToEdit, { id, date: date ?? today() }, { fresh: true })}>
      {({ occurrence }) =>
        occurrence?.event.permissions.canEdit ? (
          <Editor
            stored={occurrence}
            scope={scope}
            initial={eventValues(scope === "ALL" ? occurrence.event : occurrence, occurrence.event)}
            draft={`event:${occurrence.id}:${scope}`}
          />
        ) : (
          <NotFound />
        )
      }
    </Loaded>
  );
}

function Editor({
  initial,
  draft,
  stored,
  scope = "ALL",
}: {
  initial: EventValues;
  draft: string;
  stored?: Stored;
  scope?: Schema.EditScope;
}) {
  const navigate = useNavigate();
  const event = stored?.event;
  const save = async ({ roomId, ...values }: EventValues & { roomId: string }) => {
    const id = await (stored ? updateEvent(stored, scope, initial, values) : createEvent(values));
    // The event is saved by now, so a refused picture must not invite a second copy.
    if (values.file) await upload(`api/v1/events/${id}/image`, formData({ file: values.file })).catch(toastError);
    if (roomId) await bookNewEvent({ id, isRecurring: values.rrule.kind !== "none" }, roomId).catch(toastError);
    await navigate(`/calendar/${id}${scope === "THIS" ? `?date=${stored?.occurrenceDate}` : ""}`, { replace: true });
  };
  const ofTheSeries = scope !== "THIS" && (
    <Card>
      <AudienceFields stored={event?.audience} />
      <CampusField />
      <GroupField name="ownerId" label={words.owner} hint={words.ownerHint} />
      <TextField name="capacity" label={words.capacity} type="number" min={1} placeholder={words.noLimit} />
      <TextField name="maxGuests" label={words.maxGuests} type="number" min={0} placeholder={words.noLimit} />
      <FileField name="file" label={words.picture} accept={PICTURES} />
    </Card>
  );
  return (
    <Page
      title={stored ? words.editTitle : words.create}
      subtitle={event?.isRecurring && words.scopes[scope]}
      back={{ to: "/calendar", label: words.calendar }}
    >
      <Form initial={{ ...initial, roomId: "" }} draft={draft} onSubmit={save}>
        {({ allDay, day, rrule }) => (
          <Columns aside={ofTheSeries}>
            <Card>
              <TextField name="title" label={words.title} required />
              <TextField name="location" label={words.where} />
              {!stored && <RoomField />}
              <TextArea name="description" label={words.description} rows={3} />
            </Card>
            <Card
              title={words.when}
              actions={<span className="muted small">{words.inZone(event?.timeZone ?? churchZone())}</span>}
            >
              <Grid>
                <TextField name="day" label={words.date} type="date" max="2999-12-31" required />
                {!allDay && <TextField name="start" label={words.starts} type="time" required />}
                {!allDay && <TextField name="end" label={words.ends} type="time" required />}
                <TextField
                  name="lastDay"
                  label={words.lastDay}
                  hint={words.lastDayHint}
                  type="date"
                  min={day}
                  max="2999-12-31"
                />
              </Grid>
              {scope !== "THIS" && (
                <>
                  <CheckField name="allDay" label={words.allDay} />
                  <RepeatFields
                    repeat={rrule}
                    day={day}
                    kept={initial.rrule.kind === "kept" ? event?.recurrenceText : null}
                  />
                </>
              )}
            </Card>
            {stored && <EventBookings eventId={stored.event.id} occurrenceDate={stored.occurrenceDate} />}
          </Columns>
        )}
      </Form>
    </Page>
  );
}
