import { House, LayoutDashboard, ScrollText, Settings, Sprout } from "lucide-react";
import type { Feature } from "@/app/feature";
import { navFor } from "@/app/features";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const isStaff = (viewer: Viewer) => viewer.can("READ_ATTENDANCE") || viewer.can("DECIDE_APPROVALS");
const hasSettings = (viewer: Viewer): boolean => navFor(viewer, "settings").length > 0;
const hasCommunity = (viewer: Viewer): boolean => navFor(viewer, "community").length > 0;
const readsLog = (viewer: Viewer) => viewer.can("READ_AUDIT_LOG");

export default {
  routes: [
    { path: "/", page: () => import("./HomePage") },
    { path: "me", page: () => import("./AccountPage") },
    { path: "dashboard", when: isStaff, page: () => import("./DashboardPage") },
    { path: "community", when: hasCommunity, page: () => import("./CommunityPage") },
    { path: "settings", when: hasSettings, page: () => import("./SettingsPage") },
    { path: "settings/audit", when: readsLog, page: () => import("./AuditPage") },
  ],
  nav: [
    { to: "/", label: words.home, icon: House, group: "main", order: 0, isOnPhone: true },
    { to: "/community", label: words.community, icon: Sprout, group: "main", order: 90, when: hasCommunity },
    { to: "/dashboard", label: words.dashboard, icon: LayoutDashboard, group: "staff", order: 0, when: isStaff },
    { to: "/settings", label: words.settings, icon: Settings, group: "staff", order: 900, when: hasSettings },
    {
      to: "/settings/audit",
      label: words.audit.title,
      about: words.audit.about,
      icon: ScrollText,
      group: "settings",
      order: 90,
      when: readsLog,
    },
  ],
} satisfies Feature;
