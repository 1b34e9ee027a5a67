import { Plus } from "lucide-react";
import { type Data, graphql } from "@/api";
import { formatDateTime } from "@/lib/dates";
import { dotted } from "@/lib/values";
import { Badge, Button, Card, Item, Page, PagedList, Tabs } from "@/ui";
import { editRequest } from "./requestForm";
import { words } from "./words";

const CarrySummary = graphql(
  `fragment CarrySummary on DeliveryRequest { id description pickupArea dropoffArea neededBy status }`,
);

const ToCarry = graphql(
  `query ToCarry($after: String) { deliveryRequests(after: $after) { nodes { ...CarrySummary } pageInfo { hasNextPage endCursor } } }`,
  [CarrySummary],
);

const MyCarrying = graphql(
  `query MyCarrying($after: String) { myDeliveryRequests(after: $after) { nodes { ...CarrySummary } pageInfo { hasNextPage endCursor } } }`,
  [CarrySummary],
);

const row = ({ id, description, pickupArea, dropoffArea, neededBy, status }: Data<typeof CarrySummary>) => (
  <Item
    key={id}
    to={id}
    title={<span className="clamp">{description}</span>}
    detail={dotted(
      pickupArea && dropoffArea && words.route(pickupArea, dropoffArea),
      neededBy && formatDateTime(neededBy),
    )}
    trailing={<Badge tone={status === "REQUESTED" ? "warn" : "neutral"}>{words.statuses[status]}</Badge>}
  />
);

export default function RequestsPage() {
  const waiting = (
    <Card>
      <PagedList query={ToCarry} variables={{}} select={(data) => data.deliveryRequests} empty={words.none}>
        {row}
      </PagedList>
    </Card>
  );
  const mine = (
    <Card>
      <PagedList query={MyCarrying} variables={{}} select={(data) => data.myDeliveryRequests} empty={words.none}>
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
        <Button variant="primary" icon={Plus} onClick={() => editRequest()}>
          {words.request}
        </Button>
      }
    >
      <Tabs
        tabs={[
          { key: "all", label: words.waiting, content: waiting },
          { key: "mine", label: words.mine, content: mine },
        ]}
      />
    </Page>
  );
}
