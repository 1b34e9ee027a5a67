import { CalendarRange, HandHeart } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const isAdult = (viewer: Viewer) => viewer.isAdultMember;
const hasCalendar = (viewer: Viewer) => viewer.mayUse("CALENDAR");

export default {
  routes: [
    { path: "serving", when: hasCalendar, page: () => import("./ServingPage") },
    { path: "rotas", when: isAdult, page: () => import("./TeamsPage") },
    { path: "rotas/:id", when: isAdult, page: () => import("./RotaPage") },
    { path: "orders/:id/:day", when: hasCalendar, page: () => import("./OrderPage") },
  ],
  nav: [
    { to: "/serving", label: words.serving.title, icon: HandHeart, group: "main", order: 45, when: hasCalendar },
    {
      to: "/rotas",
      label: words.rota.plural,
      icon: CalendarRange,
      group: "sunday",
      order: 50,
      when: (viewer) => viewer.isAtLeast("GROUP_LEADER") || viewer.can("READ_PEOPLE"),
    },
  ],
  sections: [
    { slot: "homeAside", order: 15, when: hasCalendar, load: () => import("./NextDuty") },
    { slot: "event", order: 40, when: hasCalendar, load: () => import("./OrderCard") },
  ],
} satisfies Feature;
