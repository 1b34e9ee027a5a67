import { use, useEffect, useState } from "react";
import { graphql, hasCode, mutate, refresh } from "@/api";
import { useStore } from "@/lib/store";
import { Badge, Button, Failed, Notice, Page, PrintButton, Spinner, Tabs } from "@/ui";
import { Form, TextField } from "@/ui/form";
import { CallerContext, useAsked } from "./caller";
import { EvacuateButton, EvacuationRoll, useEvacuation } from "./Evacuation";
import { forget, keep, kept, restored, sync } from "./offline";
import { type Desk, OpenDesk } from "./operations";
import { LabelSizePicker } from "./parts";
import { labelSize } from "./printing";
import { CollectButton, Roll, Rolls } from "./Roll";
import { SelfService } from "./SelfService";
import { Welcome } from "./Welcome";
import { words } from "./words";

const PairStation = graphql(`
  mutation PairStation($code: String!) {
    pairStation(code: $code) {
      token
    }
  }
`);

const TOKEN = "station-token";

export default function StationPage() {
  use(restored);
  const [token, setToken] = useState(localStorage.getItem(TOKEN));
  const [unpair] = useState(() => () => {
    localStorage.removeItem(TOKEN);
    setToken(null);
    void forget();
  });
  const pair = async (variables: { code: string }) => {
    const paired = (await mutate(PairStation, variables, { token: null })).pairStation;
    localStorage.setItem(TOKEN, paired.token);
    setToken(paired.token);
  };
  useEffect(() => {
    addEventListener("online", refresh);
    addEventListener("offline", refresh);
    return () => {
      removeEventListener("online", refresh);
      removeEventListener("offline", refresh);
    };
  }, []);
  return (
    <main className="station">
      {token ? (
        <CallerContext value={{ token, mayOverride: false }}>
          <Paired token={token} onRevoked={unpair} />
        </CallerContext>
      ) : (
        <Page title={words.station.title} width="narrow">
          <Form initial={{ code: "" }} submit={words.station.pair} onSubmit={pair}>
            <TextField
              name="code"
              label={words.station.code}
              hint={words.station.codeHint}
              autoComplete="off"
              required
            />
          </Form>
          <LabelSizePicker />
        </Page>
      )}
    </main>
  );
}

function Paired({ token, onRevoked }: { token: string; onRevoked: () => void }) {
  const { data, error, reload } = useAsked(OpenDesk, {});
  const fresh = data?.checkInDesk;
  const size = useStore(labelSize);
  const stored = useStore(kept).desk;
  useEffect(() => void (hasCode(error, "UNAUTHENTICATED") && onRevoked()), [error, onRevoked]);
  // Each answer shows that the network is up. A sync that fails is tried again with the next.
  useEffect(() => {
    if (fresh?.station?.kind !== "STAFFED") return;
    void keep(() => ({ desk: fresh }));
    sync(token).catch(() => undefined);
  }, [fresh, token, size]);

  const desk = fresh ?? (error && stored);
  if (!desk?.station)
    return <Page title={words.station.title}>{error ? <Failed error={error} retry={reload} /> : <Spinner />}</Page>;
  if (desk.station.kind === "SELF_SERVICE") {
    return (
      <Page title={words.kiosk.welcome(desk.churchName)} width="narrow">
        <div className="stack door">
          <SelfService desk={desk} />
        </div>
      </Page>
    );
  }
  return (
    <CallerContext value={{ token, mayOverride: desk.station.kind === "STAFFED" }}>
      <Attended desk={desk} isDown={Boolean(error)} />
    </CallerContext>
  );
}

/** A staffed station or a room's. An evacuation takes the place of either. */
function Attended({ desk, isDown }: { desk: Desk; isDown: boolean }) {
  const { data, error } = useEvacuation();
  const room = desk.rooms.find(({ id }) => id === desk.station?.roomId);
  if (data?.currentEvacuation) {
    return (
      <Page title={words.evacuation.title}>
        <EvacuationRoll roll={data.currentEvacuation} isStale={Boolean(error)} />
      </Page>
    );
  }
  const isStaffed = desk.station?.kind === "STAFFED";
  const actions = (
    <>
      <LabelSizePicker />
      <PrintButton />
      <EvacuateButton />
      <CollectButton />
    </>
  );
  return (
    <Page title={desk.station?.name ?? ""} subtitle={isStaffed && <Readiness isDown={isDown} />} actions={actions}>
      {room && <Roll room={room} rooms={desk.rooms} />}
      {isStaffed && <ReplayNotices />}
      {isStaffed && (
        <Tabs
          tabs={[
            { key: "check-in", label: words.desk.checkIn, content: <Welcome desk={desk} isDown={isDown} /> },
            { key: "rooms", label: words.desk.rooms, content: <Rolls rooms={desk.rooms} /> },
          ]}
        />
      )}
    </Page>
  );
}

function Readiness({ isDown }: { isDown: boolean }) {
  const { kit, queue } = useStore(kept);
  return (
    <div className="row no-print" role="status">
      {isDown ? (
        <Badge tone="warn">{words.offline.down}</Badge>
      ) : (
        <Badge tone={kit ? "good" : "neutral"}>{kit ? words.offline.ready : words.offline.preparing}</Badge>
      )}
      {isDown && !kit && words.offline.unprepared}
      {queue.length > 0 && <Badge tone="warn">{words.offline.waiting(queue.length)}</Badge>}
    </div>
  );
}

function ReplayNotices() {
  const dismiss = (notice: string) => keep(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
  return useStore(kept).notices.map((notice) => (
    <Notice key={notice} tone="warn">
      <span className="grow">{notice}</span>
      <Button onClick={() => dismiss(notice)}>{words.offline.dismiss}</Button>
    </Notice>
  ));
}
