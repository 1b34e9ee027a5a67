import { Plus } from "lucide-react";
import { PersonName, graphql, mutate, useLoad } from "@/api";
import { formatDateTime } from "@/lib/dates";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Columns, Item, List, Loaded, Page, PagedList, nameOf } from "@/ui";
import { FormButton, TextField } from "@/ui/form";
import { QrCode } from "@/ui/QrCode";
import { words } from "./words";
import "./check-in.css";

const MyCheckIn = graphql(`
  query MyCheckIn {
    myCheckInCode {
      code
    }
    me {
      id
      familyRole
      family {
        id
        members {
          id
          firstName
          isChild
        }
      }
    }
  }
`);

const ChildsCheckIn = graphql(`
  query ChildsCheckIn($childId: ID!) {
    collectors(childId: $childId) {
      id
      name
      relationship
    }
  }
`);

const ChildsVisits = graphql(
  `
    query ChildsVisits($childId: ID!, $after: String) {
      roomVisits(first: 3, after: $after, filter: { memberId: $childId }) {
        nodes {
          id
          checkedInAt
          pickupCode
          collectedByName
          collectedBy {
            ...PersonName
          }
          room {
            id
            name
          }
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  `,
  [PersonName],
);

const IssueCheckInCode = graphql(`
  mutation IssueCheckInCode {
    issueCheckInCode {
      code
    }
  }
`);

const AddCollector = graphql(`
  mutation AddCollector($input: AddCollectorInput!) {
    addCollector(input: $input) {
      id
    }
  }
`);

const RemoveCollector = graphql(`
  mutation RemoveCollector($id: ID!) {
    removeCollector(id: $id) {
      id
    }
  }
`);

const { family } = words;

function ChildCard({ childId, name }: { childId: string; name: string }) {
  const collectors = useLoad(ChildsCheckIn, { childId }).data?.collectors;
  return (
    <Card title={name}>
      <PagedList
        query={ChildsVisits}
        variables={{ childId }}
        select={(data) => data.roomVisits}
        empty={family.noVisits}
      >
        {({ id, room, checkedInAt, pickupCode, collectedBy, collectedByName }) => {
          const collector = collectedBy ? nameOf(collectedBy) : collectedByName;
          return (
            <Item
              key={id}
              title={room?.name}
              detail={dotted(formatDateTime(checkedInAt), collector && family.collectedBy(collector))}
              trailing={
                pickupCode && (
                  <span>
                    {words.desk.code} <strong className="door-code">{pickupCode}</strong>
                  </span>
                )
              }
            />
          );
        }}
      </PagedList>
      <div className="row between">
        <h3>{family.collectors(name)}</h3>
        <FormButton
          label={family.add}
          size="small"
          icon={Plus}
          initial={{ name: "", relationship: "" }}
          onSubmit={({ name, relationship }) =>
            mutate(AddCollector, { input: { childId, name, relationship: orNull(relationship) } })
          }
        >
          <TextField name="name" label={family.fullName} required />
          <TextField name="relationship" label={family.relationship} />
        </FormButton>
      </div>
      {collectors?.length === 0 && <p className="muted">{family.guardiansOnly}</p>}
      <List>
        {collectors?.map(({ id, name, relationship }) => (
          <Item
            key={id}
            title={name}
            detail={relationship}
            trailing={
              <ActionButton
                size="small"
                variant="quiet"
                confirm={family.removeQuestion(name)}
                action={() => mutate(RemoveCollector, { id })}
              >
                {family.remove}
              </ActionButton>
            }
          />
        ))}
      </List>
    </Card>
  );
}

function CodeCard({ code }: { code?: string }) {
  return (
    <Card title={family.code}>
      <p className="muted">{family.codeAbout}</p>
      {code && <QrCode text={code} label={family.code} />}
      {code && <p className="door-code">{code}</p>}
      <ActionButton variant={code ? "plain" : "primary"} action={() => mutate(IssueCheckInCode, {})}>
        {code ? family.replace : family.issue}
      </ActionButton>
    </Card>
  );
}

export default function FamilyPage() {
  return (
    <Page title={family.title}>
      <Loaded result={useLoad(MyCheckIn, {})}>
        {({ myCheckInCode, me }) => {
          const isParent = me.familyRole === "PRIMARY" || me.familyRole === "SPOUSE";
          const children = me.family?.members.filter(({ isChild }) => isChild && isParent) ?? [];
          const card = <CodeCard code={myCheckInCode?.code} />;
          if (children.length === 0) return card;
          return (
            <Columns aside={card}>
              {children.map(({ id, firstName }) => (
                <ChildCard key={id} childId={id} name={firstName} />
              ))}
            </Columns>
          );
        }}
      </Loaded>
    </Page>
  );
}
