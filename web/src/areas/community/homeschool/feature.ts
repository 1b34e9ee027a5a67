import { GraduationCap } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.mayUse("HOMESCHOOL") && viewer.churchHas("HOMESCHOOL");

export default {
  routes: [
    { path: "community/homeschool", when, page: () => import("./HomeschoolPage") },
    { path: "community/homeschool/:id", when, page: () => import("./EnrollmentPage") },
  ],
  nav: [
    {
      to: "/community/homeschool",
      label: words.title,
      about: words.about,
      icon: GraduationCap,
      group: "community",
      order: 40,
      when,
    },
  ],
} satisfies Feature;
