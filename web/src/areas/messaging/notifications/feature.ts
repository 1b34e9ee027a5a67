import { MailWarning } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const isAdmin = (viewer: Viewer) => viewer.isAtLeast("ADMIN");
const { title: label, about } = words.failed;

export default {
  routes: [
    { path: "inbox", when: (viewer) => viewer.isMember, page: () => import("./InboxPage") },
    { path: "settings/deliveries", when: isAdmin, page: () => import("./FailedPage") },
  ],
  nav: [{ to: "/settings/deliveries", label, about, icon: MailWarning, group: "settings", order: 80, when: isAdmin }],
  sections: [
    {
      slot: "account",
      order: 20,
      tab: { key: "notifications", label: words.tab },
      when: (viewer) => viewer.isAdultMember,
      load: () => import("./Preferences"),
    },
  ],
} satisfies Feature;
