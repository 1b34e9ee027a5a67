import type { Slots } from "@/app/feature";
import { ActButton } from "./Act";

export default function Selection({ memberIds, clear }: Slots["peopleSelection"]) {
  return <ActButton rule={{ memberIds }} onDone={clear} />;
}
