import { ListTodo } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const isAdult = (viewer: Viewer) => viewer.isAdultMember;
const when = (viewer: Viewer) => viewer.can("ASSIGN_TASKS") || viewer.can("READ_PEOPLE");

export default {
  routes: [{ path: "tasks", when: isAdult, page: () => import("./TasksPage") }],
  nav: [{ to: "/tasks", label: words.title, icon: ListTodo, group: "staff", order: 30, when }],
  sections: [
    { slot: "homeAside", order: 15, when: isAdult, load: () => import("./MyTasks") },
    { slot: "person", order: 12, when, load: () => import("./FollowUp") },
    { slot: "peopleActions", order: 15, when: (viewer) => viewer.can("EDIT_PEOPLE"), load: () => import("./AddGuest") },
  ],
} satisfies Feature;
