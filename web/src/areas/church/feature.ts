import { Church, MapPin } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.can("MANAGE_CHURCH");
const { church, campuses } = words;

export default {
  routes: [
    { path: "setup", frame: "open", page: () => import("./SetupPage") },
    { path: "settings/church", when, page: () => import("./ChurchPage") },
    { path: "settings/campuses", when, page: () => import("./CampusesPage") },
  ],
  nav: [
    {
      to: "/settings/church",
      label: church.title,
      about: church.about,
      icon: Church,
      group: "settings",
      order: 10,
      when,
    },
    {
      to: "/settings/campuses",
      label: campuses.title,
      about: campuses.about,
      icon: MapPin,
      group: "settings",
      order: 20,
      when,
    },
  ],
  sections: [
    {
      slot: "home",
      order: 5,
      when: (viewer) => when(viewer) && !viewer.church.isDemo,
      load: () => import("./Checklist"),
    },
  ],
} satisfies Feature;
