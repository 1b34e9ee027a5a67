import { Hub } from "@/app/Hub";
import { words } from "./words";

export default function CommunityPage() {
  return <Hub title={words.community} group="community" />;
}
