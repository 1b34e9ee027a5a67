import { Sections } from "@/app/sections";
import { Columns, Page } from "@/ui";
import { words } from "./words";

export default function DashboardPage() {
  return (
    <Page title={words.dashboard}>
      <Columns aside={<Sections slot="dashboardAside" />}>
        <Sections slot="dashboard" />
      </Columns>
    </Page>
  );
}
