import { useState } from "react";
import { Link } from "react-router";
import { PersonName, type Schema, graphql } from "@/api";
import { Sections } from "@/app/sections";
import { useViewer } from "@/app/viewer";
import { useCampuses } from "@/areas/church/fields";
import { formatDate } from "@/lib/dates";
import { useParam } from "@/lib/params";
import { Badge, Button, Filter, Page, Person, Phone, Row, SearchBox, Toolbar } from "@/ui";
import { PagedTable, useSort } from "@/ui/table";
import { stageNames, statusNames } from "../words";
import { AddPerson } from "./PersonForm";
import { words } from "./words";

const People = graphql(
  `
    query People($after: String, $search: String, $filter: MemberFilter, $orderBy: MemberOrder) {
      members(first: 50, after: $after, search: $search, filter: $filter, orderBy: $orderBy) {
        totalCount
        nodes { ...PersonName email phone isChild stage createdAt family { id name } }
        pageInfo { hasNextPage endCursor }
      }
    }
  `,
  [PersonName],
);

export default function PeoplePage() {
  const viewer = useViewer();
  const campuses = useCampuses();
  const [search] = useParam("q");
  const [stage] = useParam<Schema.Stage>("stage");
  const [campusId] = useParam("campus");
  const [age] = useParam<keyof typeof words.ages>("age");
  const [status] = useParam<Schema.MemberStatus | "archived">("status");
  const orderBy = useSort<Schema.MemberOrderField>();
  const [ids, setIds] = useState<string[]>([]);
  const clear = () => setIds([]);

  const standing = status === "archived" ? { isArchived: true } : { status };
  const filter = { stage, campusId, isChild: age && age === "children", ...standing };
  const { ACTIVE: active, ...otherStatuses } = statusNames;
  return (
    <Page
      title={words.people}
      actions={
        <>
          <Sections slot="peopleActions" />
          {viewer.can("EDIT_PEOPLE") && <AddPerson />}
        </>
      }
    >
      <Toolbar>
        <SearchBox label={words.search} />
        <Filter param="stage" label={words.stage} all={words.anyStage} options={stageNames} />
        <Filter param="age" label={words.age} all={words.anyAge} options={words.ages} />
        {campuses.length > 0 && <Filter param="campus" label={words.campus} all={words.anyCampus} options={campuses} />}
        {viewer.can("READ_PEOPLE") && (
          <Filter
            param="status"
            label={words.status}
            all={active}
            options={{ ...otherStatuses, archived: words.archived }}
          />
        )}
      </Toolbar>
      <PagedTable
        label={words.people}
        query={People}
        variables={{ search, filter, orderBy }}
        select={(data) => data.members}
        empty={words.nobody}
        selection={{ ids, onChange: setIds, nameOf: (person) => person.displayName }}
        columns={[
          {
            header: words.name,
            sort: "LAST_NAME",
            cell: (person) => (
              <>
                <Person person={person} /> {person.isChild && <Badge>{words.child}</Badge>}
              </>
            ),
          },
          {
            header: words.family,
            isMinor: true,
            cell: ({ family }) => family && <Link to={`/families/${family.id}`}>{family.name}</Link>,
          },
          { header: words.email, isMinor: true, cell: (person) => person.email },
          { header: words.phone, isMinor: true, cell: ({ phone }) => phone && <Phone number={phone} /> },
          { header: words.stage, cell: (person) => person.stage && stageNames[person.stage] },
          {
            header: words.added,
            sort: "CREATED_AT",
            isMinor: true,
            cell: ({ createdAt }) => <span className="unbroken">{formatDate(createdAt)}</span>,
          },
        ]}
      />
      {ids.length > 0 && (
        <div className="selection-bar no-print">
          <strong role="status">{words.selected(ids.length)}</strong>
          <Row>
            <Sections slot="peopleSelection" memberIds={ids} clear={clear} />
            <Button variant="quiet" onClick={clear}>
              {words.clear}
            </Button>
          </Row>
        </div>
      )}
    </Page>
  );
}
