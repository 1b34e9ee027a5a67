import { useState } from "react";
import { ask, hasCode } from "@/api";
import { dayOf, today } from "@/lib/dates";
import { Empty, Notice } from "@/ui";
import { useMatches } from "@/ui/form";
import { promptly, useCaller } from "./caller";
import { FamilyAtDesk } from "./FamilyAtDesk";
import { NewFamilyButton } from "./NewFamily";
import { findKept } from "./offline";
import { type Desk, FindHouseholds, type Household } from "./operations";
import { useService } from "./parts";
import { words } from "./words";

interface Props {
  desk: Desk;
  campusId?: string | null;
  /** The network is known to be down, so a station does not wait for it. */
  isDown?: boolean;
}

/** Finds a household at a desk that someone stands at, and checks it in. */
export function Welcome({ desk, campusId, isDown = false }: Props) {
  const { token } = useCaller();
  const [text, setText] = useState("");
  const [household, setHousehold] = useState<Household>();
  // What was open when the network went down says nothing of now.
  const { service, picker } = useService(
    desk.services.filter(({ isOpen, startsAt }) => isOpen || (isDown && dayOf(startsAt) === today())),
  );
  const isLongEnough = text.trim().length > 2;
  const { matches, problem, isSearching } = useMatches(isLongEnough ? text : null, async (search) => {
    if (isDown) return findKept(search);
    try {
      return (await promptly(ask(FindHouseholds, { search }, { token }))).findHouseholds ?? [];
    } catch (error) {
      if (token && hasCode(error, "OFFLINE")) return findKept(search);
      throw error;
    }
  });
  const next = () => {
    setHousehold(undefined);
    setText("");
  };

  if (!service) return <Empty title={words.desk.noService} />;
  return (
    <div className="stack door">
      {picker}
      {household ? (
        <FamilyAtDesk {...{ household, service, desk, campusId, isDown }} onDone={next} />
      ) : (
        <>
          <div className="row">
            <input
              className="grow door-search"
              type="search"
              autoFocus
              autoComplete="off"
              aria-label={words.desk.search}
              placeholder={words.desk.search}
              value={text}
              onChange={(event) => setText(event.target.value)}
            />
            {!isDown && <NewFamilyButton campusId={campusId} onAdded={setHousehold} />}
          </div>
          {problem && <Notice tone="bad">{problem}</Notice>}
          {isLongEnough && !isSearching && matches.length === 0 && <Empty title={words.desk.nobody} />}
          <div className="door-ticks">
            {isLongEnough &&
              matches.map((match) => (
                <button key={match.familyId} type="button" className="door-tick" onClick={() => setHousehold(match)}>
                  <span>
                    <strong>{match.name}</strong>
                    <small>{match.people.map(({ firstName }) => firstName).join(", ")}</small>
                  </span>
                </button>
              ))}
          </div>
        </>
      )}
    </div>
  );
}
