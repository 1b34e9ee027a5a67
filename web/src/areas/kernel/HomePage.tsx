import { Sections } from "@/app/sections";
import { useViewer } from "@/app/viewer";
import { format, toWallClock, today } from "@/lib/dates";
import { Badge, Columns, Page } from "@/ui";
import { words } from "./words";

export default function HomePage() {
  const { firstName, church } = useViewer();
  const hour = Number(toWallClock(new Date().toISOString()).slice(11, 13));
  const subtitle = (
    <>
      {format(today(), { weekday: "long", month: "long", day: "numeric" })}{" "}
      {church.isDemo && <Badge>{words.demo}</Badge>}
    </>
  );
  return (
    <Page title={words.greeting(hour, firstName)} subtitle={subtitle}>
      <Columns aside={<Sections slot="homeAside" />}>
        <Sections slot="home" />
      </Columns>
    </Page>
  );
}
