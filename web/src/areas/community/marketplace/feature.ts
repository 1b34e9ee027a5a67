import { Store } from "lucide-react";
import type { Feature } from "@/app/feature";
import { toAdultsWith } from "../offered";
import { words } from "./words";

const when = toAdultsWith("MARKETPLACE");

export default {
  routes: [
    { path: "community/marketplace", when, page: () => import("./ListingsPage") },
    { path: "community/marketplace/:id", when, page: () => import("./ListingPage") },
  ],
  nav: [
    {
      to: "/community/marketplace",
      label: words.title,
      about: words.about,
      icon: Store,
      group: "community",
      order: 10,
      when,
    },
  ],
} satisfies Feature;
