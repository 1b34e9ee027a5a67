import { CalendarDays } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.mayUse("CALENDAR");
const isAdult = (viewer: Viewer) => viewer.isAdultMember;
const readsAttendance = (viewer: Viewer) => viewer.can("READ_ATTENDANCE");

export default {
  routes: [
    { path: "calendar", when, page: () => import("./CalendarPage") },
    { path: "calendar/new", when: isAdult, page: () => import("./EditorPage") },
    { path: "calendar/:id", when, page: () => import("./EventPage") },
    { path: "calendar/:id/edit", when: isAdult, page: () => import("./EditorPage") },
  ],
  nav: [
    { to: "/calendar", label: words.calendar, icon: CalendarDays, group: "main", order: 20, when, isOnPhone: true },
  ],
  sections: [
    { slot: "home", order: 20, when, load: () => import("./ThisWeek") },
    { slot: "group", order: 20, when, load: () => import("./Meetings") },
    { slot: "dashboard", order: 10, when: readsAttendance, load: () => import("./Trend") },
    {
      slot: "event",
      order: 10,
      tab: { key: "people", label: words.people.tab },
      when: readsAttendance,
      load: () => import("./WhoIsComing"),
    },
  ],
} satisfies Feature;
