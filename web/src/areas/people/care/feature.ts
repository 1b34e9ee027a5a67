import { Route } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const reads = (viewer: Viewer) => viewer.can("READ_CARE_RECORDS");
const keeps = (viewer: Viewer) => viewer.can("KEEP_CARE_RECORDS");
const { pathways, notes } = words;

export default {
  routes: [{ path: "settings/pathways", when: keeps, page: () => import("./PathwaysPage") }],
  nav: [
    {
      to: "/settings/pathways",
      label: pathways.title,
      about: pathways.about,
      icon: Route,
      group: "settings",
      order: 45,
      when: keeps,
    },
  ],
  sections: [
    { slot: "person", order: 20, load: () => import("./Enrollments") },
    {
      slot: "person",
      order: 30,
      tab: { key: "journey", label: words.tab },
      when: reads,
      load: () => import("./Journey"),
    },
    {
      slot: "person",
      order: 40,
      tab: { key: "notes", label: notes.title },
      when: (viewer) => viewer.can("KEEP_PASTORAL_NOTES"),
      load: () => import("./Notes"),
    },
    {
      slot: "account",
      order: 50,
      tab: { key: "journey", label: words.tab },
      when: (viewer) => viewer.isAdultMember,
      load: () => import("./MyJourney"),
    },
    { slot: "dashboard", order: 0, when: reads, load: () => import("./Figures") },
    { slot: "dashboardAside", order: 60, when: reads, load: () => import("./NewestPeople") },
  ],
} satisfies Feature;
