import { ClipboardCheck } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.can("DECIDE_APPROVALS");
const isApplicant = (viewer: Viewer) => !viewer.isMember && !viewer.owesSecondFactor;

export default {
  routes: [
    { path: "approvals", when, page: () => import("./QueuePage") },
    { path: "approvals/:id", page: () => import("./RequestPage") },
  ],
  nav: [{ to: "/approvals", label: words.title, icon: ClipboardCheck, group: "staff", order: 50, when }],
  sections: [
    { slot: "dashboardAside", order: 10, when, load: () => import("./Waiting") },
    { slot: "home", order: 1, when: isApplicant, load: () => import("./Applicant") },
  ],
} satisfies Feature;
