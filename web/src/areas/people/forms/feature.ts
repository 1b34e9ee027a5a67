import { ClipboardList } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.can("MANAGE_FORMS");

export default {
  routes: [
    { path: "forms", when, page: () => import("./FormsPage") },
    { path: "forms/:id", when, page: () => import("./FormEditor") },
    { path: "card/:church/:slug", frame: "open", page: () => import("./CardPage") },
  ],
  nav: [{ to: "/forms", label: words.title, icon: ClipboardList, group: "staff", order: 35, when }],
} satisfies Feature;
