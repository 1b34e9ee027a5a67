import { Globe } from "lucide-react";
import type { Feature } from "@/app/feature";
import { toAdultsWith } from "../offered";
import { words } from "./words";

const when = toAdultsWith("SISTER_COMMUNITIES");

export default {
  routes: [{ path: "community/sisters", when, page: () => import("./SistersPage") }],
  nav: [
    {
      to: "/community/sisters",
      label: words.title,
      about: words.about,
      icon: Globe,
      group: "community",
      order: 50,
      when,
    },
  ],
} satisfies Feature;
