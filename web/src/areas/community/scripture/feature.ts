import { BookOpen } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const reads = (viewer: Viewer) => viewer.mayUse("SCRIPTURE") && viewer.churchHas("SCRIPTURE");
const keeps = (viewer: Viewer) => reads(viewer) && viewer.isAtLeast("MINISTRY_LEADER");

export default {
  routes: [{ path: "settings/verses", when: keeps, page: () => import("./VersesPage") }],
  nav: [
    {
      to: "/settings/verses",
      label: words.title,
      about: words.about,
      icon: BookOpen,
      group: "settings",
      order: 48,
      when: keeps,
    },
  ],
  sections: [{ slot: "homeAside", order: 30, when: reads, load: () => import("./TodaysVerse") }],
} satisfies Feature;
