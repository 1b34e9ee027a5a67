import type { Feature, NavEntry } from "./feature";
import type { Viewer } from "./viewer";

const features = Object.values(import.meta.glob<Feature>("../areas/**/feature.ts", { eager: true, import: "default" }));
const byOrder = (a: { order: number }, b: { order: number }) => a.order - b.order;

export const routes = features.flatMap((feature) => feature.routes ?? []);
export const sections = features.flatMap((feature) => feature.sections ?? []).sort(byOrder);
const entries = features.flatMap((feature) => feature.nav ?? []).sort(byOrder);

export const navFor = (viewer: Viewer, group?: NavEntry["group"]) =>
  entries.filter((entry) => (!group || entry.group === group) && (entry.when?.(viewer) ?? true));
