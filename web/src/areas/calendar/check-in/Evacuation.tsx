import { Siren } from "lucide-react";
import { type Data, graphql, mutate } from "@/api";
import { dotted } from "@/lib/values";
import { ActionButton, Card, Notice, perform } from "@/ui";
import { useAsked, useCaller, useChanges } from "./caller";
import { Tick } from "./parts";
import { evacuees, words } from "./words";

const CurrentEvacuation = graphql(`
  query CurrentEvacuation($campusId: ID) {
    currentEvacuation(campusId: $campusId) {
      id
      missingCount
      people {
        visitId
        name
        isHelper
        roomId
        roomName
        status
      }
    }
  }
`);

const EvacuationChanged = graphql(`
  subscription EvacuationChanged {
    evacuationChanged {
      missingCount
    }
  }
`);

const StartEvacuation = graphql(`
  mutation StartEvacuation($campusId: ID) {
    startEvacuation(campusId: $campusId) {
      id
    }
  }
`);

const MarkEvacuated = graphql(`
  mutation MarkEvacuated($id: ID!, $visitId: ID!, $isSafe: Boolean!) {
    markEvacuated(id: $id, visitIds: [$visitId], isSafe: $isSafe) {
      missingCount
    }
  }
`);

const EndEvacuation = graphql(`
  mutation EndEvacuation($id: ID!, $confirm: Boolean!) {
    endEvacuation(id: $id, confirm: $confirm) {
      id
    }
  }
`);

const { evacuation } = words;

export function useEvacuation(campusId: string | null = null) {
  const result = useAsked(CurrentEvacuation, { campusId });
  useChanges(EvacuationChanged, {}, result.reload);
  return result;
}

export function EvacuateButton({ campusId }: { campusId?: string | null }) {
  const caller = useCaller();
  return (
    <ActionButton
      variant="danger"
      icon={Siren}
      confirm={evacuation.question}
      action={() => mutate(StartEvacuation, { campusId }, caller)}
    >
      {evacuation.start}
    </ActionButton>
  );
}

type Roll = NonNullable<Data<typeof CurrentEvacuation>["currentEvacuation"]>;

export function EvacuationRoll({ roll: { id, missingCount, people }, isStale }: { roll: Roll; isStale: boolean }) {
  const caller = useCaller();
  const rooms = new Map(people.map(({ roomId, roomName }) => [roomId, roomName]));
  const mark = (visitId: string, isSafe: boolean) =>
    perform({ action: () => mutate(MarkEvacuated, { id, visitId, isSafe }, caller) });
  return (
    <div className="stack door">
      <div className="door-missing">
        <Notice tone={missingCount > 0 ? "bad" : "good"}>
          <strong className="grow">{evacuation.missing(missingCount)}</strong>
          <ActionButton
            confirm={missingCount > 0 ? evacuation.endAnyway(missingCount) : undefined}
            action={() => mutate(EndEvacuation, { id, confirm: missingCount > 0 }, caller)}
          >
            {evacuation.end}
          </ActionButton>
        </Notice>
      </div>
      {isStale && <Notice tone="warn">{words.roll.stale}</Notice>}
      {[...rooms].map(([room, name]) => (
        <Card key={room} title={name}>
          <div className="door-ticks">
            {people
              .filter(({ roomId }) => roomId === room)
              .map(({ visitId, name, isHelper, status }) => (
                <Tick
                  key={visitId}
                  isOn={status !== "MISSING"}
                  onChange={() => status === "COLLECTED" || mark(visitId, status === "MISSING")}
                >
                  {name}
                  <small>{dotted(evacuees[status], isHelper && evacuation.helper)}</small>
                </Tick>
              ))}
          </div>
        </Card>
      ))}
    </div>
  );
}
