import { Headphones } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const when = (viewer: Viewer) => viewer.mayUse("MEDIA");

export default {
  routes: [
    { path: "sermons", when, page: () => import("./CatalogPage") },
    { path: "sermons/upload", when: (viewer) => viewer.can("MANAGE_MEDIA"), page: () => import("./UploadPage") },
    { path: "sermons/:id", when, page: () => import("./RecordingPage") },
  ],
  nav: [{ to: "/sermons", label: words.sermons, icon: Headphones, group: "main", order: 40, when }],
  sections: [{ slot: "homeAside", order: 50, when, load: () => import("./Listening") }],
} satisfies Feature;
