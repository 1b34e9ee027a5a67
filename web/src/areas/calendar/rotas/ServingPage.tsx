import { useNavigate } from "react-router";
import { graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatDateTime } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { ActionButton, Badge, Card, Columns, Item, LinkButton, Page, PagedList } from "@/ui";
import { Menu } from "@/ui/Menu";
import { Blockouts } from "./Blockouts";
import { CoverRequests, askForCover, askToSwap } from "./Cover";
import { Preferences } from "./Preferences";
import { Answer, Duty, declining, describe, particulars } from "./duty";
import { words } from "./words";

const MyTurns = graphql(
  `
  query MyTurns($after: String) {
    assignments(first: 10, after: $after, filter: { statuses: [ASKED, ACCEPTED, DECLINED] }) {
      nodes { ...Duty coverRequest { id } }
      pageInfo { hasNextPage endCursor }
    }
  }
`,
  [Duty],
);

const OpenPlaces = graphql(`
  query OpenPlaces($after: String) {
    openPlaces(first: 5, after: $after) {
      nodes {
        position { id name team { id name } }
        occurrence { id title startsAt occurrenceDate event { id } }
      }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const TakeOpenPlace = graphql(`mutation TakeOpenPlace($slot: RotaSlotInput!) { takeOpenPlace(slot: $slot) { id } }`);

function Turn({ duty, isAsking }: { duty: Duty; isAsking: boolean }) {
  const viewer = useViewer();
  const navigate = useNavigate();
  const team = duty.position?.team;
  const mayAsk = viewer.isAdultMember && duty.status !== "DECLINED" && !isAsking;
  const items = [
    duty.status === "ACCEPTED" && { label: words.serving.decline, ...declining(duty) },
    mayAsk && { label: words.cover.ask, action: () => askForCover(duty) },
    mayAsk && { label: words.cover.swap, action: () => askToSwap(duty) },
    viewer.isAdultMember && team && { label: words.serving.teamRota, action: () => navigate(`/rotas/${team.id}`) },
  ];
  return (
    <Item
      title={describe(duty)}
      detail={particulars(duty, viewer.id)}
      trailing={
        <>
          {isAsking && <Badge tone="warn">{words.cover.waiting}</Badge>}
          <Answer duty={duty} />
          <Menu of={describe(duty)} items={items} />
        </>
      }
    />
  );
}

function OpenPlacesCard() {
  return (
    <Card title={words.serving.open}>
      <PagedList query={OpenPlaces} variables={{}} select={(data) => data.openPlaces} empty={words.serving.noneOpen}>
        {({ position, occurrence }) => {
          const { event, occurrenceDate } = occurrence;
          const slot = { positionId: position.id, eventId: event.id, occurrenceDate };
          return (
            <Item
              key={position.id + occurrence.id}
              title={dotted(position.name, formatDateTime(occurrence.startsAt))}
              detail={dotted(position.team?.name, occurrence.title)}
              trailing={
                <ActionButton size="small" action={() => mutate(TakeOpenPlace, { slot })} done={words.serving.taken}>
                  {words.serving.take}
                </ActionButton>
              }
            />
          );
        }}
      </PagedList>
    </Card>
  );
}

export default function ServingPage() {
  const turns = (
    <Card title={words.serving.turns}>
      <PagedList query={MyTurns} variables={{}} select={(data) => data.assignments} empty={words.serving.none}>
        {(duty) => <Turn key={duty.id} duty={duty} isAsking={duty.coverRequest !== null} />}
      </PagedList>
    </Card>
  );
  if (!useViewer().isAdultMember) return <Page title={words.serving.title}>{turns}</Page>;
  return (
    <Page title={words.serving.title} actions={<LinkButton to="/rotas">{words.rota.plural}</LinkButton>}>
      <Columns
        aside={
          <>
            <Blockouts />
            <Preferences />
          </>
        }
      >
        <CoverRequests />
        {turns}
        <OpenPlacesCard />
      </Columns>
    </Page>
  );
}
