import { type Data, PersonName, graphql, mutate, useLoad } from "@/api";
import { Sections, sectionTabs } from "@/app/sections";
import { useViewer } from "@/app/viewer";
import { sendMessage } from "@/areas/messaging/notifications/sendMessage";
import { usePathParam } from "@/lib/params";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Columns, Facts, Loaded, NotFound, Notice, Page, Person, Row, Tabs, Text } from "@/ui";
import { FormButton, TextArea } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { Board } from "./Board";
import { Files } from "./Files";
import { EditGroup } from "./GroupForm";
import { RemoveGroupMember, Requests, Roster } from "./Roster";
import { words } from "./words";

const GroupById = graphql(
  `
    query GroupById($id: ID!) {
      me { id wards { id firstName groupMemberships(first: 100) { nodes { id group { id } } } } }
      group(id: $id) {
        id name kind policy description schedule location archivedAt
        campus { id name }
        leaders { id member { ...PersonName } }
        myMembership { id role }
        myJoinRequest { id }
        permissions { canEdit canAddMembers canPost }
      }
    }
  `,
  [PersonName],
);

const JoinGroup = graphql(
  `mutation JoinGroup($groupId: ID!, $childId: ID) { joinGroup(groupId: $groupId, childId: $childId) { id } }`,
);
const AskToJoinGroup = graphql(`
  mutation AskToJoinGroup($groupId: ID!, $childId: ID, $message: String) { requestToJoinGroup(groupId: $groupId, childId: $childId, message: $message) { id } }
`);
const WithdrawGroupRequest = graphql(`mutation WithdrawGroupRequest($id: ID!) { withdrawGroupJoinRequest(id: $id) }`);
const ArchiveGroup = graphql(`mutation ArchiveGroup($id: ID!) { archiveGroup(id: $id) { id } }`);
const RestoreGroup = graphql(`mutation RestoreGroup($id: ID!) { restoreGroup(id: $id) { id } }`);

type Answer = Data<typeof GroupById>;

interface Props {
  group: NonNullable<Answer["group"]>;
  wards: Answer["me"]["wards"];
}

export default function GroupPage() {
  const result = useLoad(GroupById, { id: usePathParam() });
  return (
    <Loaded result={result}>
      {({ group, me }) => (group ? <Group group={group} wards={me.wards} /> : <NotFound />)}
    </Loaded>
  );
}

const isIn = (child: Props["wards"][number], groupId: string) =>
  child.groupMemberships.nodes.some(({ group }) => group?.id === groupId);

function Actions({ group, wards }: Props) {
  const viewer = useViewer();
  const { id: groupId, name, policy, myMembership, myJoinRequest, archivedAt, permissions: may } = group;
  const takesPeople = viewer.isAdultMember && !archivedAt && policy !== "CONFIDENTIAL";
  const mayJoin = takesPeople && !myMembership && !myJoinRequest;
  const signUp = (childId: string) =>
    policy === "OPEN" ? mutate(JoinGroup, { groupId, childId }) : mutate(AskToJoinGroup, { groupId, childId });
  const children = takesPeople ? wards.filter((child) => !isIn(child, groupId)) : [];
  return (
    <>
      {mayJoin && policy === "OPEN" && (
        <ActionButton variant="primary" action={() => mutate(JoinGroup, { groupId })} done={words.joined}>
          {words.join}
        </ActionButton>
      )}
      {mayJoin && policy === "ON_REQUEST" && (
        <FormButton
          label={words.ask}
          variant="primary"
          initial={{ message: "" }}
          submit={words.ask}
          onSubmit={({ message }) => mutate(AskToJoinGroup, { groupId, message: orNull(message) })}
        >
          <TextArea name="message" label={words.askMessage} />
        </FormButton>
      )}
      {may.canEdit && <EditGroup group={group} />}
      <Menu
        of={name}
        items={[
          may.canAddMembers &&
            (myMembership?.role === "LEADER" || viewer.isAtLeast("ADMIN")) &&
            sendMessage(viewer, name, { groupId }),
          ...children.map((child) => ({
            label: words.forChild(child.firstName),
            action: () => signUp(child.id),
            done: policy === "OPEN" ? words.childJoined : words.asked,
          })),
          myJoinRequest && {
            label: words.withdraw,
            action: () => mutate(WithdrawGroupRequest, { id: myJoinRequest.id }),
          },
          myMembership &&
            viewer.isAdultMember && {
              label: words.leave.verb,
              isDanger: true,
              confirm: words.leave,
              action: () => mutate(RemoveGroupMember, { groupId, memberId: viewer.id }),
            },
          may.canEdit &&
            !archivedAt && {
              label: words.archive.verb,
              isDanger: true,
              confirm: words.archive,
              action: () => mutate(ArchiveGroup, { id: groupId }),
            },
          may.canEdit &&
            archivedAt !== null && { label: words.restore, action: () => mutate(RestoreGroup, { id: groupId }) },
        ]}
      />
    </>
  );
}

function Group({ group, wards }: Props) {
  const viewer = useViewer();
  const { id: groupId, leaders, permissions: may } = group;
  const isInside = may.canEdit || group.myMembership !== null || wards.some((child) => isIn(child, groupId));
  const about = (
    <Card title={words.about}>
      <Text>{group.description}</Text>
      <Facts
        facts={[
          [words.schedule, group.schedule],
          [words.location, group.location],
          [words.campus, group.campus?.name],
          [words.policy, words.policies[group.policy]],
          [
            words.leaders,
            leaders.length > 0 && (
              <Row>
                {leaders.map(({ id, member }) => (
                  <Person key={id} person={member} />
                ))}
              </Row>
            ),
          ],
        ]}
      />
    </Card>
  );
  const overview = (
    <Columns
      aside={
        <>
          {isInside && about}
          <Sections slot="group" groupId={groupId} />
        </>
      }
    >
      {may.canEdit && <Requests groupId={groupId} />}
      {isInside ? <Board groupId={groupId} mayPost={may.canPost} /> : about}
    </Columns>
  );
  return (
    <Page
      title={group.name}
      subtitle={dotted(words.kinds[group.kind], group.archivedAt && words.archived)}
      back={{ to: "/groups", label: words.groups }}
      actions={<Actions group={group} wards={wards} />}
    >
      {group.myJoinRequest && <Notice>{words.asked}</Notice>}
      <Tabs
        tabs={[
          { key: "overview", label: isInside ? words.board.title : words.about, content: overview },
          {
            key: "people",
            label: words.roster.title,
            content: <Roster groupId={groupId} mayChange={may.canAddMembers} />,
          },
          isInside && {
            key: "files",
            label: words.files.title,
            content: <Files groupId={groupId} mayAdd={may.canPost} manages={may.canEdit} />,
          },
          ...sectionTabs(viewer, "group", { groupId }),
        ]}
      />
    </Page>
  );
}
