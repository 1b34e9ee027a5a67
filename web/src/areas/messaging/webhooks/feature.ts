import { Webhook } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.can("MANAGE_WEBHOOKS");

export default {
  routes: [
    { path: "settings/webhooks", when, page: () => import("./WebhooksPage") },
    { path: "settings/webhooks/:id", when, page: () => import("./WebhookPage") },
  ],
  nav: [
    {
      to: "/settings/webhooks",
      label: words.title,
      about: words.about,
      icon: Webhook,
      group: "settings",
      order: 85,
      when,
    },
  ],
} satisfies Feature;
