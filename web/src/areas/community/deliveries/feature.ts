import { Package } from "lucide-react";
import type { Feature } from "@/app/feature";
import { toAdultsWith } from "../offered";
import { words } from "./words";

const when = toAdultsWith("DELIVERIES");

export default {
  routes: [
    { path: "community/deliveries", when, page: () => import("./RequestsPage") },
    { path: "community/deliveries/:id", when, page: () => import("./RequestPage") },
  ],
  nav: [
    {
      to: "/community/deliveries",
      label: words.title,
      about: words.about,
      icon: Package,
      group: "community",
      order: 30,
      when,
    },
  ],
} satisfies Feature;
