import { DoorOpen } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.isAdultMember;

export default {
  routes: [{ path: "bookings", when, page: () => import("./BookingsPage") }],
  nav: [
    {
      to: "/bookings",
      label: words.title,
      icon: DoorOpen,
      group: "sunday",
      order: 60,
      when: (viewer) => viewer.isAtLeast("GROUP_LEADER") || viewer.can("MANAGE_ROOMS"),
    },
  ],
  sections: [
    { slot: "event", order: 30, when, load: () => import("./EventBookings") },
    { slot: "homeAside", order: 25, when, load: () => import("./Approvals") },
  ],
} satisfies Feature;
