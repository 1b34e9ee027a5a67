import { Megaphone, Newspaper } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const reads = (viewer: Viewer) => viewer.mayUse("ANNOUNCEMENTS");
const drafts = (viewer: Viewer) => viewer.can("DRAFT_ANNOUNCEMENTS");

export default {
  routes: [
    { path: "news", when: reads, page: () => import("./NewsPage") },
    { path: "news/:id", when: reads, page: () => import("./AnnouncementPage") },
    { path: "announcements", when: drafts, page: () => import("./ManagedPage") },
    { path: "announcements/new", when: drafts, page: () => import("./EditorPage") },
    { path: "announcements/:id/edit", when: drafts, page: () => import("./EditorPage") },
  ],
  nav: [
    { to: "/news", label: words.news, icon: Newspaper, group: "main", order: 10, when: reads },
    { to: "/announcements", label: words.title, icon: Megaphone, group: "staff", order: 60, when: drafts },
  ],
  sections: [
    { slot: "home", order: 30, when: reads, load: () => import("./LatestNews") },
    { slot: "personAside", order: 60, when: (viewer) => viewer.can("MANAGE_ROLES"), load: () => import("./Scopes") },
  ],
} satisfies Feature;
