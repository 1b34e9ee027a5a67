import { Hub } from "@/app/Hub";
import { words } from "./words";

export default function SettingsPage() {
  return <Hub title={words.settings} group="settings" />;
}
