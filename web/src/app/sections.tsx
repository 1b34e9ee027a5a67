import { type ComponentType, Suspense, lazy } from "react";
import type { Tab } from "@/ui";
import type { Section, Slots } from "./feature";
import { sections } from "./features";
import { type Viewer, useViewer } from "./viewer";

const components = new Map<Section, ComponentType>();

function show(section: Section, props: object) {
  const Component = components.get(section) ?? lazy(section.load as () => Promise<{ default: ComponentType }>);
  components.set(section, Component);
  return (
    <Suspense key={sections.indexOf(section)} fallback={<span hidden aria-busy />}>
      <Component {...props} />
    </Suspense>
  );
}

const offered = (viewer: Viewer, slot: keyof Slots) =>
  sections.filter((section) => section.slot === slot && (section.when?.(viewer) ?? true));

/** What the folders add to a slot, other than tabs. */
export function Sections<Slot extends keyof Slots>({ slot, ...props }: { slot: Slot } & Slots[Slot]) {
  return offered(useViewer(), slot).map((section) => !section.tab && show(section, props));
}

/** The tabs that the folders add to a slot. */
export function sectionTabs<Slot extends keyof Slots>(viewer: Viewer, slot: Slot, props: Slots[Slot]): Tab[] {
  return offered(viewer, slot).flatMap((section) =>
    section.tab ? { ...section.tab, content: show(section, props) } : [],
  );
}
