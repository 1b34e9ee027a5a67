import { Delete } from "lucide-react";
import { useEffect, useState } from "react";
import { ask, explain, mutate } from "@/api";
import { ActionButton, Button, Card, Empty, Notice, Row } from "@/ui";
import { useCaller } from "./caller";
import { type Arrival, CheckInFamily, type Desk, FindHouseholds, type Household } from "./operations";
import { Outcome, Tick, useService } from "./parts";
import { labelSize, printLabels } from "./printing";
import { words } from "./words";

/** A family that walks away must not leave its names, or its code, for the next one. */
const TIME_TO_CHOOSE = 45_000;
const TIME_TO_READ = 10_000;

export function SelfService({ desk }: { desk: Desk }) {
  const [found, setFound] = useState<Household[]>();
  const services = desk.services.filter(({ isOpen }) => isOpen);
  if (services.length === 0) return <Empty title={words.desk.noService} />;
  if (!found) return <Keypad onFound={setFound} />;
  return <Choosing households={found} services={services} onDone={() => setFound(undefined)} />;
}

function Keypad({ onFound }: { onFound: (households: Household[]) => void }) {
  const { token } = useCaller();
  const [search, setSearch] = useState("");
  const [problem, setProblem] = useState<string>();
  const find = async () => {
    try {
      const found = (await ask(FindHouseholds, { search }, { token })).findHouseholds;
      if (found?.length) return onFound(found);
      setProblem(words.kiosk.nobody);
    } catch (error) {
      setProblem(explain(error));
    }
    setSearch("");
  };
  return (
    <form
      className="stack door-keypad"
      onSubmit={(event) => {
        event.preventDefault();
        if (search.trim()) void find();
      }}
    >
      <label htmlFor="door-search">{words.kiosk.search}</label>
      {/* It has the focus so that a scanner, which types, needs no tap first. */}
      <input
        id="door-search"
        autoFocus
        autoComplete="off"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <div className="door-keys">
        {[..."123456789+0"].map((key) => (
          <Button key={key} size="large" onClick={() => setSearch(search + key)}>
            {key}
          </Button>
        ))}
        <Button
          size="large"
          icon={Delete}
          aria-label={words.kiosk.erase}
          onClick={() => setSearch(search.slice(0, -1))}
        />
      </div>
      {problem && <Notice tone="warn">{problem}</Notice>}
      <Button type="submit" variant="primary" size="large">
        {words.kiosk.find}
      </Button>
    </form>
  );
}

interface ChoosingProps {
  households: Household[];
  services: Desk["services"];
  onDone: () => void;
}

function Choosing({ households, services, onDone }: ChoosingProps) {
  const { token } = useCaller();
  const { service, picker } = useService(services);
  const [absent, setAbsent] = useState(() =>
    households.flatMap(({ people }) => people.filter((it) => !it.livesHere).map(({ id }) => id)),
  );
  const [arrival, setArrival] = useState<Arrival>();
  const [finish] = useState(() => onDone);
  useEffect(() => {
    const timer = setTimeout(finish, arrival ? TIME_TO_READ : TIME_TO_CHOOSE);
    return () => clearTimeout(timer);
  }, [arrival, absent, finish]);

  const checkIn = async ({ familyId, pass, people }: Household) => {
    if (!service) return;
    const here = people.filter(({ id }) => !absent.includes(id)).map(({ id }) => ({ memberId: id }));
    const input = { eventId: service.eventId, occurrenceDate: service.occurrenceDate, familyId, pass, people: here };
    const { checkInFamily } = await mutate(CheckInFamily, { input, size: labelSize.get() }, { token, quiet: true });
    setArrival(checkInFamily);
    if (checkInFamily.labels) printLabels(checkInFamily.labels.html);
  };

  if (arrival) {
    return (
      <Card>
        <Outcome arrival={arrival} />
        {arrival.pickupCode && <p>{words.kiosk.keepSlip}</p>}
        <Button size="large" variant="primary" onClick={onDone}>
          {words.done}
        </Button>
      </Card>
    );
  }
  return households.map((household) => (
    <Card key={household.familyId} title={words.kiosk.whoCame}>
      {services.length > 1 && picker}
      <div className="door-ticks">
        {household.people.map(({ id, firstName }) => (
          <Tick
            key={id}
            isOn={!absent.includes(id)}
            onChange={() => setAbsent(absent.includes(id) ? absent.filter((it) => it !== id) : [...absent, id])}
          >
            {firstName}
          </Tick>
        ))}
      </div>
      <Row>
        <ActionButton size="large" variant="primary" action={() => checkIn(household)}>
          {words.desk.checkIn}
        </ActionButton>
        <Button size="large" onClick={onDone}>
          {words.back}
        </Button>
      </Row>
    </Card>
  ));
}
