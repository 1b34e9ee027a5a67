import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { Viewer } from "./viewer";

/** What a folder adds to the portal. Every `feature.ts` under `areas/` is found and loaded. */
export interface Feature {
  routes?: Route[];
  nav?: NavEntry[];
  sections?: Section[];
}

interface Offered {
  /** Whom it is for. By default, anyone who is signed in. */
  when?: (viewer: Viewer) => boolean;
}

type Lazy<Props> = () => Promise<{ default: ComponentType<Props> }>;

export interface Route extends Offered {
  /** Without a leading slash: `people/:id`. Another site may frame those under `public/`. */
  path: string;
  page: Lazy<object>;
  /** `bare` is signed in but has no navigation. `open` needs no sign-in either, and has no viewer. */
  frame?: "shell" | "bare" | "open";
}

export interface NavEntry extends Offered {
  to: string;
  label: string;
  icon: LucideIcon;
  /** The first three are in the side bar. `community` and `settings` are each listed on a page of that name. */
  group: "main" | "staff" | "sunday" | "community" | "settings";
  /** Lower comes first. Use tens. */
  order: number;
  /** One line, for the groups that are listed on a page. */
  about?: string;
  /** Also in the bar at the bottom of a phone. */
  isOnPhone?: boolean;
}

/** The places to which any folder may add, and what each gives to its sections. */
export interface Slots {
  home: object;
  homeAside: object;
  dashboard: object;
  dashboardAside: object;
  person: { memberId: string };
  personAside: { memberId: string };
  family: { familyId: string };
  group: { groupId: string };
  event: { eventId: string; occurrenceDate: string };
  /** Tabs of "My account". */
  account: object;
  /** Buttons at the top of the people table. */
  peopleActions: object;
  /** Buttons for the rows of the people table that are ticked. */
  peopleSelection: { memberIds: string[]; clear: () => void };
}

export interface SectionOf<Slot extends keyof Slots> extends Offered {
  slot: Slot;
  order: number;
  load: Lazy<Slots[Slot]>;
  /** On a person, group, event or account page, gives it a tab of its own. */
  tab?: { key: string; label: string };
}

export type Section = { [Slot in keyof Slots]: SectionOf<Slot> }[keyof Slots];
