import { useViewer } from "@/app/viewer";
import { formatDate, today } from "@/lib/dates";
import { useParam } from "@/lib/params";
import { Loaded, Page, PrintButton } from "@/ui";
import { CallerContext, useAsked } from "./caller";
import { OpenDesk } from "./operations";
import { CampusFilter } from "./parts";
import { CollectButton, Rolls } from "./Roll";
import { words } from "./words";

export default function RollsPage() {
  const [campusId] = useParam("campus");
  const result = useAsked(OpenDesk, { campusId });
  const actions = (
    <>
      <CampusFilter all={words.ownCampus} />
      <PrintButton />
      <CollectButton />
    </>
  );
  return (
    <CallerContext value={{ mayOverride: useViewer().can("OVERRIDE_CHECK_IN") }}>
      <Page title={words.roll.title} subtitle={formatDate(today())} actions={actions}>
        <Loaded result={result}>{({ checkInDesk }) => checkInDesk && <Rolls rooms={checkInDesk.rooms} />}</Loaded>
      </Page>
    </CallerContext>
  );
}
