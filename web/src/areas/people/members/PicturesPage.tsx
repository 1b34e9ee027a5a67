import "./directory.css";
import { useEffect, useState } from "react";
import { type Data, type Schema, ask, graphql } from "@/api";
import { useViewer } from "@/app/viewer";
import { useCampuses } from "@/areas/church/fields";
import { formatDate, today } from "@/lib/dates";
import { useParam } from "@/lib/params";
import { formatPhone } from "@/lib/values";
import { Avatar, Empty, Failed, Filter, Notice, Page, PrintButton, Toolbar } from "@/ui";
import { stageNames } from "../words";
import { forPaper } from "./printable";
import { words } from "./words";

const MAX_PEOPLE = 3000;

const Portraits = graphql(`
  query Portraits($after: String, $filter: MemberFilter) {
    members(first: 100, after: $after, filter: $filter) {
      nodes { id displayName email phone inDirectory contactPrivacy photo(size: SMALL) { url } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

interface Gathered {
  people: Data<typeof Portraits>["members"]["nodes"];
  state: "loading" | "whole" | "cut";
  error?: unknown;
}

/** Paper has no "Show more", so every page is fetched. */
function useEveryone(campusId: string | null, stage: Schema.Stage | null) {
  const [gathered, setGathered] = useState<Gathered>({ people: [], state: "loading" });
  useEffect(() => {
    let isWanted = true;
    const gather = async (people: Gathered["people"], after: string | null) => {
      setGathered({ people, state: "loading" });
      const { nodes, pageInfo } = (await ask(Portraits, { after, filter: { campusId, stage, isChild: false } }))
        .members;
      const all = [...people, ...nodes];
      if (!isWanted) return;
      if (pageInfo.hasNextPage && all.length < MAX_PEOPLE) await gather(all, pageInfo.endCursor);
      else setGathered({ people: all, state: pageInfo.hasNextPage ? "cut" : "whole" });
    };
    gather([], null).catch((error: unknown) => isWanted && setGathered({ people: [], state: "cut", error }));
    return () => void (isWanted = false);
  }, [campusId, stage]);
  return gathered;
}

export default function PicturesPage() {
  const { church } = useViewer();
  const campuses = useCampuses();
  const [campusId] = useParam("campus");
  const [stage] = useParam<Schema.Stage>("stage");
  const { people, state, error } = useEveryone(campusId, stage);
  const shown = state === "loading" ? [] : forPaper(people);
  return (
    <Page
      title={words.pictures.of(church.name)}
      subtitle={formatDate(today())}
      back={{ to: "/directory", label: words.directory }}
      actions={shown.length > 0 && <PrintButton />}
    >
      <Toolbar>
        {campuses.length > 0 && <Filter param="campus" label={words.campus} all={words.anyCampus} options={campuses} />}
        <Filter param="stage" label={words.stage} all={words.anyStage} options={stageNames} />
        <span className="muted small">{words.pictures.about}</span>
      </Toolbar>
      {state === "loading" && (
        <p role="status" aria-busy>
          {words.pictures.loading(people.length)}
        </p>
      )}
      {state === "cut" &&
        (error ? (
          <Failed error={error} retry={() => location.reload()} />
        ) : (
          <Notice tone="warn">{words.pictures.tooMany(MAX_PEOPLE)}</Notice>
        ))}
      {state === "whole" && shown.length === 0 && <Empty title={words.nobody} />}
      <ul className="portraits">
        {shown.map((person) => (
          <li key={person.id} className="keep-together">
            {person.photo ? <img className="avatar" src={person.photo.url} alt="" /> : <Avatar person={person} />}
            <strong>{person.displayName}</strong>
            <span className="small">{person.phone && formatPhone(person.phone)}</span>
            <span className="small">{person.email}</span>
          </li>
        ))}
      </ul>
    </Page>
  );
}
