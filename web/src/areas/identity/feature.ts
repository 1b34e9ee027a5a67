import type { Feature } from "@/app/feature";
import { words } from "./words";

export default {
  routes: [
    { path: "sign-in", frame: "open", page: () => import("./SignInPage") },
    { path: "join", frame: "open", page: () => import("./JoinPage") },
    { path: "reset", frame: "open", page: () => import("./ResetPage") },
    { path: "account", frame: "open", page: () => import("./MailedLinkPage") },
  ],
  sections: [
    { slot: "home", order: 0, when: (viewer) => viewer.owesSecondFactor, load: () => import("./SecondFactor") },
    {
      slot: "account",
      order: 30,
      tab: { key: "sign-in", label: words.security.tab },
      when: (viewer) => !viewer.isChild,
      load: () => import("./Security"),
    },
  ],
} satisfies Feature;
