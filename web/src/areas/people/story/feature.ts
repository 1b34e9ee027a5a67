import type { Feature } from "@/app/feature";
import { words } from "./words";

export default {
  sections: [
    {
      slot: "person",
      order: 60,
      tab: { key: "timeline", label: words.timeline },
      when: (viewer) => viewer.isAdultMember,
      load: () => import("./Timeline"),
    },
    {
      slot: "personAside",
      order: 60,
      when: (viewer) => viewer.can("MANAGE_FAMILIES"),
      load: () => import("./LifeEvents"),
    },
  ],
} satisfies Feature;
