import { HeartHandshake, HousePlus } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const lists = (viewer: Viewer) => viewer.can("LIST_FAMILIES");
const isMember = (viewer: Viewer) => viewer.isMember;
const hasFamily = (viewer: Viewer) => viewer.isMember && viewer.family !== null;

export default {
  routes: [
    { path: "family", when: hasFamily, page: () => import("./FamilyPage") },
    { path: "families", when: lists, page: () => import("./FamiliesPage") },
    { path: "families/:id", when: isMember, page: () => import("./FamilyPage") },
  ],
  nav: [
    {
      to: "/family",
      label: words.mine,
      icon: HeartHandshake,
      group: "main",
      order: 50,
      when: hasFamily,
      isOnPhone: true,
    },
    { to: "/families", label: words.families, icon: HousePlus, group: "staff", order: 15, when: lists },
  ],
  sections: [{ slot: "personAside", order: 10, when: isMember, load: () => import("./Relatives") }],
} satisfies Feature;
