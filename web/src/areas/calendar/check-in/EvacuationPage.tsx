import { useParam } from "@/lib/params";
import { Empty, Loaded, Page } from "@/ui";
import { EvacuateButton, EvacuationRoll, useEvacuation } from "./Evacuation";
import { CampusFilter } from "./parts";
import { words } from "./words";

export default function EvacuationPage() {
  const [campusId] = useParam("campus");
  const result = useEvacuation(campusId);
  return (
    <Page title={words.evacuation.title} actions={<CampusFilter all={words.everyCampus} />}>
      <Loaded result={result}>
        {({ currentEvacuation }) =>
          currentEvacuation ? (
            <EvacuationRoll roll={currentEvacuation} isStale={Boolean(result.error)} />
          ) : (
            <Empty title={words.evacuation.none}>
              <EvacuateButton campusId={campusId} />
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}
