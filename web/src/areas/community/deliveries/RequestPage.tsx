import { type Data, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatDateTime } from "@/lib/dates";
import { usePathParam } from "@/lib/params";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Facts, Item, List, Loaded, NotFound, Page, Text, nameOf } from "@/ui";
import { FormButton, TextArea } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { editRequest } from "./requestForm";
import { words } from "./words";

const CarryById = graphql(`
  query CarryById($id: ID!) {
    deliveryRequest(id: $id) {
      id description pickupArea dropoffArea pickupAddress dropoffAddress neededBy status
      requester { id displayName }
      courier { id displayName }
      myOffer { id status }
      offers(first: 100) { nodes { id note status courier { id displayName } } }
      tracking(first: 100) { nodes { position status note createdAt author { id displayName } } }
    }
  }
`);

const OfferToCarry = graphql(
  `mutation OfferToCarry($id: ID!, $note: String) { offerDelivery(requestId: $id, note: $note) { id } }`,
);
const AcceptCourier = graphql(`mutation AcceptCourier($id: ID!) { acceptDeliveryOffer(id: $id) { id } }`);
const DeclineCourier = graphql(`mutation DeclineCourier($id: ID!) { declineDeliveryOffer(id: $id) { id } }`);
const WithdrawOffer = graphql(`mutation WithdrawOffer($id: ID!) { withdrawDeliveryOffer(id: $id) { id } }`);
const MarkInTransit = graphql(`mutation MarkInTransit($id: ID!) { markDeliveryInTransit(id: $id) { id } }`);
const MarkDelivered = graphql(`mutation MarkDelivered($id: ID!) { markDelivered(id: $id) { id } }`);
const CancelCarrying = graphql(`mutation CancelCarrying($id: ID!) { cancelDeliveryRequest(id: $id) { id } }`);
const AddDeliveryNote = graphql(
  `mutation AddDeliveryNote($id: ID!, $note: String!) { addDeliveryNote(id: $id, note: $note) { id } }`,
);

export default function RequestPage() {
  const result = useLoad(CarryById, { id: usePathParam() });
  return (
    <Loaded result={result}>
      {({ deliveryRequest }) => (deliveryRequest ? <Request request={deliveryRequest} /> : <NotFound />)}
    </Loaded>
  );
}

const isStanding = (offer: { status: string } | null) => offer?.status === "PENDING" || offer?.status === "ACCEPTED";

function Request({ request }: { request: NonNullable<Data<typeof CarryById>["deliveryRequest"]> }) {
  const viewer = useViewer();
  const { id, status, myOffer, offers, tracking } = request;
  const isOwn = request.requester?.id === viewer.id;
  const isParty = isOwn || request.courier?.id === viewer.id;
  const isUncollected = status === "REQUESTED" || status === "CLAIMED";
  const actions = (
    <>
      {!isOwn && status === "REQUESTED" && !isStanding(myOffer) && (
        <FormButton
          label={words.offer}
          variant="primary"
          initial={{ note: "" }}
          submit={words.offer}
          onSubmit={({ note }) => mutate(OfferToCarry, { id, note: orNull(note) })}
        >
          <TextArea name="note" label={words.note} rows={2} />
        </FormButton>
      )}
      {isParty && status === "CLAIMED" && (
        <ActionButton variant="primary" action={() => mutate(MarkInTransit, { id })}>
          {words.collected}
        </ActionButton>
      )}
      {isParty && status === "IN_TRANSIT" && (
        <ActionButton variant="primary" action={() => mutate(MarkDelivered, { id })}>
          {words.delivered}
        </ActionButton>
      )}
      <Menu
        of={words.delivery}
        items={[
          isOwn && isUncollected && { label: words.edit, action: () => editRequest(request) },
          isUncollected &&
            myOffer &&
            isStanding(myOffer) && {
              label: words.withdraw.verb,
              isDanger: true,
              confirm: words.withdraw,
              action: () => mutate(WithdrawOffer, { id: myOffer.id }),
            },
          isUncollected &&
            (isOwn || viewer.isAtLeast("MINISTRY_LEADER")) && {
              label: words.cancel.verb,
              isDanger: true,
              confirm: words.cancel,
              action: () => mutate(CancelCarrying, { id }),
            },
        ]}
      />
    </>
  );
  const addNote = (status === "CLAIMED" || status === "IN_TRANSIT") && (
    <FormButton
      label={words.addNote}
      size="small"
      initial={{ note: "" }}
      onSubmit={({ note }) => mutate(AddDeliveryNote, { id, note })}
    >
      <TextArea name="note" label={words.note} required />
    </FormButton>
  );
  return (
    <Page
      title={words.delivery}
      subtitle={words.statuses[status]}
      width="narrow"
      back={{ to: "/community/deliveries", label: words.title }}
      actions={actions}
    >
      <Card>
        <Text>{request.description}</Text>
        <Facts
          facts={[
            [words.pickup, request.pickupAddress ?? request.pickupArea],
            [words.dropoff, request.dropoffAddress ?? request.dropoffArea],
            [words.neededBy, request.neededBy && formatDateTime(request.neededBy)],
            [words.requester, nameOf(request.requester)],
            [words.courier, request.courier?.displayName],
          ]}
        />
      </Card>
      {offers.nodes.length > 0 && (
        <Card title={words.offers}>
          <List>
            {offers.nodes.map((offer) => (
              <Item
                key={offer.id}
                title={nameOf(offer.courier)}
                detail={dotted(words.offerStatuses[offer.status], offer.note)}
                trailing={
                  isOwn &&
                  isUncollected && (
                    <>
                      {offer.status === "PENDING" && (
                        <ActionButton
                          size="small"
                          variant="primary"
                          action={() => mutate(AcceptCourier, { id: offer.id })}
                        >
                          {words.accept}
                        </ActionButton>
                      )}
                      {isStanding(offer) && (
                        <ActionButton
                          size="small"
                          confirm={words.decline}
                          action={() => mutate(DeclineCourier, { id: offer.id })}
                        >
                          {words.decline.verb}
                        </ActionButton>
                      )}
                    </>
                  )
                }
              />
            ))}
          </List>
        </Card>
      )}
      {isParty && (
        <Card title={words.tracking} actions={addNote}>
          <List>
            {tracking.nodes.map((entry) => (
              <Item
                key={entry.position}
                title={words.statuses[entry.status]}
                detail={dotted(entry.author?.displayName, formatDateTime(entry.createdAt))}
              >
                <Text>{entry.note}</Text>
              </Item>
            ))}
          </List>
        </Card>
      )}
    </Page>
  );
}
