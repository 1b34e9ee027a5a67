import { Globe } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.can("MANAGE_CHURCH") || viewer.can("MANAGE_EVENTS");

export default {
  routes: [
    { path: "settings/public", when, page: () => import("./SettingsPage") },
    { path: "public/:slug", frame: "open", page: () => import("./PublicPage") },
  ],
  nav: [
    { to: "/settings/public", label: words.title, about: words.about, icon: Globe, group: "settings", order: 30, when },
  ],
} satisfies Feature;
