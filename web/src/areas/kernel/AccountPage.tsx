import { LogOut } from "lucide-react";
import { portalUrl } from "@/api";
import { endSession } from "@/api/session";
import { sectionTabs } from "@/app/sections";
import { useViewer } from "@/app/viewer";
import { ActionButton, Avatar, Page, Tabs } from "@/ui";
import { words } from "./words";

async function signOut() {
  await endSession();
  sessionStorage.clear();
  location.assign(portalUrl("sign-in"));
}

export default function AccountPage() {
  const viewer = useViewer();
  return (
    <Page
      title={words.account}
      subtitle={viewer.displayName}
      leading={<Avatar person={viewer} size="large" />}
      width="narrow"
      actions={
        <ActionButton icon={LogOut} action={signOut}>
          {words.signOut}
        </ActionButton>
      }
    >
      <Tabs tabs={sectionTabs(viewer, "account", {})} />
    </Page>
  );
}
