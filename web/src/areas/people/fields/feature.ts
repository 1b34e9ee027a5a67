import { Tags } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.can("EDIT_PEOPLE");

export default {
  routes: [{ path: "settings/fields", when, page: () => import("./FieldsPage") }],
  nav: [
    { to: "/settings/fields", label: words.title, about: words.about, icon: Tags, group: "settings", order: 35, when },
  ],
  sections: [
    { slot: "person", order: 15, when: (viewer) => viewer.isAdultMember, load: () => import("./Details") },
    {
      slot: "personAside",
      order: 15,
      when: (viewer) => viewer.can("READ_CARE_RECORDS"),
      load: () => import("./PersonTags"),
    },
  ],
} satisfies Feature;
