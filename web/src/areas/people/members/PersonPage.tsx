import { useLoad } from "@/api";
import { Sections, sectionTabs } from "@/app/sections";
import { useViewer } from "@/app/viewer";
import { usePathParam } from "@/lib/params";
import { Avatar, Badge, Card, Columns, Loaded, NotFound, Page, Row, Tabs } from "@/ui";
import { roleNames, statusNames } from "../words";
import { Details } from "./Details";
import { PersonById, type PersonRecord } from "./person";
import { EditPerson } from "./PersonForm";
import { PersonMenu } from "./PersonMenu";
import { words } from "./words";

export default function PersonPage() {
  const result = useLoad(PersonById, { id: usePathParam() });
  return <Loaded result={result}>{({ member }) => (member ? <Person person={member} /> : <NotFound />)}</Loaded>;
}

function Person({ person }: { person: PersonRecord }) {
  const viewer = useViewer();
  const memberId = person.id;
  const list = viewer.can("READ_CARE_RECORDS")
    ? { to: "/people", label: words.people }
    : { to: "/directory", label: words.directory };
  const home = person.isChild && person.family && { to: `/families/${person.family.id}`, label: person.family.name };
  const profile = (
    <Columns aside={<Sections slot="personAside" memberId={memberId} />}>
      <Card title={words.details}>
        <Details person={person} />
      </Card>
      <Sections slot="person" memberId={memberId} />
    </Columns>
  );
  return (
    <Page
      title={person.displayName}
      leading={<Avatar person={person} size="large" />}
      back={home || (viewer.isAdultMember ? list : undefined)}
      subtitle={
        <Row>
          {person.isChild ? words.child : roleNames[person.role]}
          {person.status !== "ACTIVE" && (
            <Badge tone="warn">{person.isDeceased ? words.died : statusNames[person.status]}</Badge>
          )}
          {person.archivedAt && <Badge>{words.archived}</Badge>}
        </Row>
      }
      actions={
        <>
          {person.permissions.canEdit && <EditPerson person={person} />}
          <PersonMenu person={person} />
        </>
      }
    >
      <Tabs
        tabs={[
          { key: "profile", label: words.profile, content: profile },
          ...sectionTabs(viewer, "person", { memberId }),
        ]}
      />
    </Page>
  );
}
