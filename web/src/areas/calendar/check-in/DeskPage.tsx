import { useViewer } from "@/app/viewer";
import { useParam } from "@/lib/params";
import { Loaded, Page } from "@/ui";
import { CallerContext, useAsked } from "./caller";
import { OpenDesk } from "./operations";
import { CampusFilter, LabelSizePicker } from "./parts";
import { Welcome } from "./Welcome";
import { words } from "./words";

export default function DeskPage() {
  const [campusId] = useParam("campus");
  const result = useAsked(OpenDesk, { campusId });
  const actions = (
    <>
      <CampusFilter all={words.ownCampus} />
      <LabelSizePicker />
    </>
  );
  return (
    <CallerContext value={{ mayOverride: useViewer().can("OVERRIDE_CHECK_IN") }}>
      <Page title={words.desk.title} actions={actions}>
        <Loaded result={result}>
          {({ checkInDesk }) => checkInDesk && <Welcome desk={checkInDesk} campusId={campusId} />}
        </Loaded>
      </Page>
    </CallerContext>
  );
}
