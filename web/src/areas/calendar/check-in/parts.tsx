// Pieces that the self-service station and the desk share.
import { Check } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLoad } from "@/api";
import { formatTime } from "@/lib/dates";
import { useStore } from "@/lib/store";
import { Badge, Button, Filter, Item, List, Row } from "@/ui";
import { type Arrival, CheckInPlaces, type Service } from "./operations";
import { labelSize } from "./printing";
import { labelSizes, placements, words } from "./words";
import "./check-in.css";

/** A large target that is on or off. */
export function Tick({ isOn, onChange, children }: { isOn: boolean; onChange: () => void; children: ReactNode }) {
  return (
    <button type="button" className="door-tick" aria-pressed={isOn} onClick={onChange}>
      <Check aria-hidden />
      <span className="grow">{children}</span>
    </button>
  );
}

const keyOf = ({ eventId, occurrenceDate }: Service) => `${eventId} ${occurrenceDate}`;

/** The service to check in to, and the buttons that choose another. By default, the first that is not over. */
export function useService(services: Service[]) {
  const [chosen, choose] = useState<string>();
  const [now] = useState(Date.now);
  const service =
    services.find((it) => keyOf(it) === chosen) ?? services.find((it) => Date.parse(it.endsAt) > now) ?? services[0];
  const picker = (
    <Row>
      {services.map((it) => (
        <Button
          key={keyOf(it)}
          aria-pressed={it === service}
          variant={it === service ? "primary" : "plain"}
          onClick={() => choose(keyOf(it))}
        >
          {it.title}, {formatTime(it.startsAt)}
        </Button>
      ))}
    </Row>
  );
  return { service, picker };
}

export const isIn = ({ status }: Arrival["people"][number]) => status === "CHECKED_IN" || status === "ALREADY_IN";

export function Outcome({ arrival }: { arrival: Arrival }) {
  return (
    <>
      <List>
        {arrival.people.map((person) => (
          <Item
            key={person.memberId}
            title={person.firstName}
            detail={person.room?.name}
            trailing={<Badge tone={isIn(person) ? "good" : "warn"}>{placements[person.status]}</Badge>}
          />
        ))}
      </List>
      {arrival.pickupCode && (
        <p>
          {words.desk.code} <strong className="door-code">{arrival.pickupCode}</strong>
        </p>
      )}
    </>
  );
}

export function LabelSizePicker() {
  const size = useStore(labelSize);
  return (
    <select
      aria-label={words.desk.labelSize}
      value={size}
      onChange={(event) => labelSize.set(event.target.value as typeof size)}
    >
      {Object.entries(labelSizes).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function useCampuses() {
  const campuses = useLoad(CheckInPlaces, {}).data?.campuses.nodes ?? [];
  return campuses.map(({ id, name }) => ({ value: id, label: name }));
}

/** Sets `?campus=`, in a church that has several. */
export function CampusFilter({ all }: { all: string }) {
  const campuses = useCampuses();
  return campuses.length > 1 && <Filter param="campus" label={words.campus} all={all} options={campuses} />;
}
