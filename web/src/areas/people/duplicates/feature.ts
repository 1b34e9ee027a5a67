import { Merge } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.can("MERGE_PEOPLE");

export default {
  routes: [
    { path: "duplicates", when, page: () => import("./DuplicatesPage") },
    { path: "duplicates/:survivor/:duplicate", when, page: () => import("./MergePage") },
  ],
  nav: [{ to: "/duplicates", label: words.title, icon: Merge, group: "staff", order: 45, when }],
} satisfies Feature;
