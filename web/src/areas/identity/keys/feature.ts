import { KeyRound } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.can("USE_API_KEYS");

export default {
  routes: [{ path: "settings/keys", when, page: () => import("./KeysPage") }],
  nav: [
    {
      to: "/settings/keys",
      label: words.title,
      about: words.about,
      icon: KeyRound,
      group: "settings",
      order: 80,
      when,
    },
  ],
} satisfies Feature;
