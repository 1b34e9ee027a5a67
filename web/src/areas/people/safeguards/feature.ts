import type { Feature } from "@/app/feature";

export default {
  sections: [
    { slot: "personAside", order: 60, when: (viewer) => viewer.isAdultMember, load: () => import("./ChildDevices") },
    {
      slot: "dashboardAside",
      order: 60,
      when: (viewer) => viewer.can("READ_PEOPLE"),
      load: () => import("./Renewals"),
    },
    { slot: "home", order: 4, when: (viewer) => viewer.isAtLeast("GROUP_LEADER"), load: () => import("./Withheld") },
  ],
} satisfies Feature;
