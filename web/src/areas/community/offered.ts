import type { Schema } from "@/api";
import type { Viewer } from "@/app/viewer";

export const toAdultsWith = (area: Schema.CommunityArea) => (viewer: Viewer) =>
  viewer.isAdultMember && viewer.churchHas(area);
