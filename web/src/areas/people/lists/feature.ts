import { ListFilter } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.can("USE_LISTS");

export default {
  routes: [
    { path: "lists", when, page: () => import("./ListsPage") },
    { path: "lists/:id", when, page: () => import("./ListPage") },
  ],
  nav: [{ to: "/lists", label: words.title, icon: ListFilter, group: "staff", order: 20, when }],
  sections: [
    {
      slot: "peopleSelection",
      order: 10,
      when: (viewer) => viewer.can("KEEP_CARE_RECORDS"),
      load: () => import("./Selection"),
    },
  ],
} satisfies Feature;
