import { MailPlus, ShieldCheck } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const readsInvitations = (viewer: Viewer) => viewer.can("READ_INVITATIONS");
const givesRoles = (viewer: Viewer) => viewer.can("MANAGE_ROLES");
const { invitations, roles } = words;

export default {
  routes: [
    { path: "invitations", when: readsInvitations, page: () => import("./InvitationsPage") },
    { path: "settings/roles", when: givesRoles, page: () => import("./RolesPage") },
  ],
  nav: [
    { to: "/invitations", label: invitations.title, icon: MailPlus, group: "staff", order: 55, when: readsInvitations },
    {
      to: "/settings/roles",
      label: roles.title,
      about: roles.about,
      icon: ShieldCheck,
      group: "settings",
      order: 30,
      when: givesRoles,
    },
  ],
  sections: [
    { slot: "personAside", order: 50, when: (viewer) => viewer.can("READ_PEOPLE"), load: () => import("./Access") },
  ],
} satisfies Feature;
