import { Plus } from "lucide-react";
import { type Data, graphql } from "@/api";
import { formatDateTime } from "@/lib/dates";
import { useParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import { Badge, Button, Card, Item, Page, PagedList, SearchBox, Tabs, Toolbar } from "@/ui";
import { TripSummary, editTrip } from "./trip";
import { words } from "./words";

const Trips = graphql(
  `query Trips($after: String, $search: String) { trips(after: $after, search: $search) { nodes { ...TripSummary } pageInfo { hasNextPage endCursor } } }`,
  [TripSummary],
);

const MyTrips = graphql(
  `query MyTrips($after: String) { myTrips(after: $after) { nodes { ...TripSummary } pageInfo { hasNextPage endCursor } } }`,
  [TripSummary],
);

const row = ({ id, origin, destination, departureAt, driver, status, seatsLeft }: Data<typeof TripSummary>) => (
  <Item
    key={id}
    to={id}
    title={words.route(origin, destination)}
    detail={dotted(formatDateTime(departureAt), driver?.displayName)}
    trailing={
      status === "OPEN" ? (
        <Badge tone="good">{words.seatsLeft(seatsLeft)}</Badge>
      ) : (
        <Badge>{words.statuses[status]}</Badge>
      )
    }
  />
);

export default function TripsPage() {
  const [search] = useParam("q");
  const coming = (
    <>
      <Toolbar>
        <SearchBox label={words.search} />
      </Toolbar>
      <Card>
        <PagedList query={Trips} variables={{ search }} select={(data) => data.trips} empty={words.none}>
          {row}
        </PagedList>
      </Card>
    </>
  );
  const mine = (
    <Card>
      <PagedList query={MyTrips} variables={{}} select={(data) => data.myTrips} empty={words.none}>
        {row}
      </PagedList>
    </Card>
  );
  return (
    <Page
      title={words.title}
      width="narrow"
      back={words.back}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => editTrip()}>
          {words.offer}
        </Button>
      }
    >
      <Tabs
        tabs={[
          { key: "all", label: words.coming, content: coming },
          { key: "mine", label: words.mine, content: mine },
        ]}
      />
    </Page>
  );
}
