import { Car } from "lucide-react";
import type { Feature } from "@/app/feature";
import { toAdultsWith } from "../offered";
import { words } from "./words";

const when = toAdultsWith("RIDES");

export default {
  routes: [
    { path: "community/rides", when, page: () => import("./TripsPage") },
    { path: "community/rides/:id", when, page: () => import("./TripPage") },
  ],
  nav: [
    { to: "/community/rides", label: words.title, about: words.about, icon: Car, group: "community", order: 20, when },
  ],
} satisfies Feature;
