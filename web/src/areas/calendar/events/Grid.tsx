import "@fullcalendar/react/skeleton.css";
import "@fullcalendar/react/themes/classic/theme.css";
import "./grid.css";
import FullCalendar from "@fullcalendar/react";
import dayGrid from "@fullcalendar/react/daygrid";
import interaction from "@fullcalendar/react/interaction";
import theme from "@fullcalendar/react/themes/classic";
import timeGrid from "@fullcalendar/react/timegrid";
import { useNavigate } from "react-router";
import { portalUrl, useLoad } from "@/api";
import { churchLocale, toWallClock } from "@/lib/dates";
import { Failed, Notice } from "@/ui";
import { Occurrences, addressOf } from "./occurrences";
import { firstWeekday } from "./periods";
import { words } from "./words";

interface Props {
  view: "week" | "month";
  day: string;
  window: { from: string; to: string; campusId: string | null };
  mayCreate: boolean;
}

const USUAL_FIRST_HOUR = 7;
const plugins = [theme, dayGrid, timeGrid, interaction];

/** A month or a week. It is given wall-clock times as if they were UTC, so that the browser's zone moves nothing. */
export default function Grid({ view, day, window, mayCreate }: Props) {
  const navigate = useNavigate();
  const { data, error, isFetching, reload } = useLoad(Occurrences, { ...window, first: 1000 });
  if (error && !data) return <Failed error={error} retry={reload} />;
  const events = data?.occurrences.nodes.map((occurrence) => {
    const { id, title, start, end, allDay } = occurrence;
    return { id, title, start, end, allDay, url: portalUrl(addressOf(occurrence)), to: addressOf(occurrence) };
  });
  // The night is left out of a week, unless something takes place in it.
  const firstHours = (events ?? [])
    .filter(({ allDay }) => !allDay)
    .map(({ start, end }) => (start.slice(0, 10) === end.slice(0, 10) ? Number(start.slice(11, 13)) : 0));
  return (
    <div className="calendar-grid" aria-busy={isFetching}>
      {data?.occurrences.pageInfo.hasNextPage && <Notice tone="warn">{words.tooMany}</Notice>}
      <FullCalendar
        key={view + day}
        plugins={plugins}
        initialView={view === "month" ? "dayGridMonth" : "timeGridWeek"}
        initialDate={day}
        timeZone="UTC"
        now={toWallClock(new Date().toISOString())}
        locale={churchLocale()}
        firstDay={firstWeekday()}
        headerToolbar={false}
        height="auto"
        fixedWeekCount={false}
        dayMaxEvents={5}
        moreLinkText={words.more}
        allDayText={words.allDay}
        slotDuration="01:00"
        slotMinTime={{ hours: Math.min(USUAL_FIRST_HOUR, ...firstHours) }}
        slotMinHeight={36}
        nowIndicator
        eventClass="grid-event"
        events={events}
        eventClick={({ event, jsEvent }) => {
          jsEvent.preventDefault();
          void navigate(event.extendedProps.to as string);
        }}
        dateClick={({ dateStr }) => mayCreate && navigate(`/calendar/new?start=${dateStr.slice(0, 16)}`)}
      />
    </div>
  );
}
