import { UsersRound } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.mayUse("GROUPS");

export default {
  routes: [
    { path: "groups", when, page: () => import("./GroupsPage") },
    { path: "groups/:id", when, page: () => import("./GroupPage") },
    { path: "groups/threads/:id", when, page: () => import("./ThreadPage") },
  ],
  nav: [{ to: "/groups", label: words.groups, icon: UsersRound, group: "main", order: 30, when, isOnPhone: true }],
  sections: [
    { slot: "homeAside", order: 40, when, load: () => import("./GroupsOf") },
    { slot: "person", order: 10, when, load: () => import("./GroupsOf") },
  ],
} satisfies Feature;
