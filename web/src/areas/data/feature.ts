import { FileUp } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const imports = (viewer: Viewer) => viewer.can("IMPORT_PEOPLE");
const exports = (viewer: Viewer) => viewer.can("EXPORT_LISTS");

export default {
  routes: [
    { path: "import", when: imports, page: () => import("./ImportPage") },
    { path: "labels", when: exports, page: () => import("./LabelsPage") },
  ],
  nav: [{ to: "/import", label: words.import.title, icon: FileUp, group: "staff", order: 90, when: imports }],
  sections: [
    { slot: "peopleActions", order: 50, when: exports, load: () => import("./ExportButton") },
    { slot: "peopleSelection", order: 50, when: exports, load: () => import("./ExportButton") },
  ],
} satisfies Feature;
