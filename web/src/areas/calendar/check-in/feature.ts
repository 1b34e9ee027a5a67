import { Baby, ClipboardList, DoorOpen, HandHeart, Siren, Tablet } from "lucide-react";
import type { Feature } from "@/app/feature";
import type { Viewer } from "@/app/viewer";
import { words } from "./words";

const greets = (viewer: Viewer) => viewer.can("CHECK_IN_FAMILIES");
const supervises = (viewer: Viewer) => viewer.can("SUPERVISE_CHILDREN");
const keepsStations = (viewer: Viewer) => viewer.can("MANAGE_STATIONS");
const keepsRooms = (viewer: Viewer) => viewer.can("MANAGE_ROOMS");
const isAdult = (viewer: Viewer) => viewer.isAdultMember;
const { desk, roll, evacuation, family, rooms, stations } = words;

export default {
  routes: [
    { path: "station", frame: "open", page: () => import("./StationPage") },
    { path: "welcome-desk", when: greets, page: () => import("./DeskPage") },
    { path: "room-rolls", when: supervises, page: () => import("./RollsPage") },
    { path: "evacuation", when: supervises, page: () => import("./EvacuationPage") },
    { path: "check-in", when: isAdult, page: () => import("./FamilyPage") },
    { path: "settings/stations", when: keepsStations, page: () => import("./StationsPage") },
    { path: "settings/rooms", when: keepsRooms, page: () => import("./RoomsPage") },
  ],
  nav: [
    { to: "/check-in", label: family.title, icon: Baby, group: "main", order: 65, when: isAdult },
    { to: "/welcome-desk", label: desk.title, icon: HandHeart, group: "sunday", order: 10, when: greets },
    { to: "/room-rolls", label: roll.title, icon: ClipboardList, group: "sunday", order: 12, when: supervises },
    { to: "/evacuation", label: evacuation.title, icon: Siren, group: "sunday", order: 14, when: supervises },
    {
      to: "/settings/rooms",
      label: rooms.title,
      about: rooms.about,
      icon: DoorOpen,
      group: "settings",
      order: 22,
      when: keepsRooms,
    },
    {
      to: "/settings/stations",
      label: stations.title,
      about: stations.about,
      icon: Tablet,
      group: "settings",
      order: 24,
      when: keepsStations,
    },
  ],
  sections: [
    { slot: "personAside", order: 60, when: (viewer) => viewer.can("BAR_PEOPLE"), load: () => import("./Bars") },
  ],
} satisfies Feature;
