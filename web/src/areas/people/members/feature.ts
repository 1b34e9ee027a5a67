import { BookUser, Users } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const isAdult = (viewer: Viewer) => viewer.isAdultMember;
const isStaff = (viewer: Viewer) => viewer.can("READ_CARE_RECORDS");

export default {
  routes: [
    { path: "directory", when: isAdult, page: () => import("./DirectoryPage") },
    { path: "directory/print", when: (viewer) => viewer.can("READ_PEOPLE"), page: () => import("./PicturesPage") },
    { path: "people", when: isStaff, page: () => import("./PeoplePage") },
    { path: "people/:id", page: () => import("./PersonPage") },
  ],
  nav: [
    { to: "/directory", label: words.directory, icon: BookUser, group: "main", order: 60, when: isAdult },
    { to: "/people", label: words.people, icon: Users, group: "staff", order: 10, when: isStaff },
  ],
  sections: [
    { slot: "account", order: 10, tab: { key: "profile", label: words.profile }, load: () => import("./MyProfile") },
    {
      slot: "account",
      order: 40,
      tab: { key: "privacy", label: words.privacy.tab },
      when: isAdult,
      load: () => import("./MyPrivacy"),
    },
  ],
} satisfies Feature;
