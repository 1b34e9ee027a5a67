import { ChartColumn } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.can("READ_ATTENDANCE");

export default {
  routes: [{ path: "attendance", when, page: () => import("./ReportPage") }],
  nav: [{ to: "/attendance", label: words.title, icon: ChartColumn, group: "sunday", order: 20, when }],
} satisfies Feature;
