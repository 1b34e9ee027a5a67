import { graphql, mutate } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatAgo } from "@/lib/dates";
import { dotted, orNull } from "@/lib/values";
import { ActionButton, Card, Item, PagedList, Text, nameOf } from "@/ui";
import { ChoiceField, FormButton, TextArea } from "@/ui/form";
import { words } from "./words";

const ListingMessages = graphql(`
  query ListingMessages($listingId: ID!, $after: String) {
    listingMessages(after: $after, filter: { listingId: $listingId }) {
      nodes { id body isFromSeller createdAt buyer { id displayName } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

const ListingReviews = graphql(`
  query ListingReviews($listingId: ID!, $after: String) {
    listing(id: $listingId) {
      id
      reviews(after: $after) { nodes { id rating body createdAt reviewer { id displayName } } pageInfo { hasNextPage endCursor } }
    }
  }
`);

const MessageSeller = graphql(
  `mutation MessageSeller($listingId: ID!, $body: String!) { messageSeller(listingId: $listingId, body: $body) { id } }`,
);
const ReplyToListingMessage = graphql(
  `mutation ReplyToListingMessage($id: ID!, $body: String!) { replyToListingMessage(id: $id, body: $body) { id } }`,
);
const ReviewListing = graphql(`
  mutation ReviewListing($listingId: ID!, $rating: Int!, $body: String) { reviewListing(listingId: $listingId, rating: $rating, body: $body) { id } }
`);
const DeleteListingReview = graphql(`mutation DeleteListingReview($id: ID!) { deleteListingReview(id: $id) }`);

const writing = {
  initial: { body: "" },
  submit: words.send,
  size: "small",
  children: <TextArea name="body" label={words.message} required />,
} as const;

export function Messages({
  listingId,
  isOwn,
  sellerName,
  mayAsk,
}: {
  listingId: string;
  isOwn: boolean;
  sellerName?: string;
  mayAsk: boolean;
}) {
  const ask = mayAsk && (
    <FormButton
      {...writing}
      label={words.ask}
      variant="primary"
      onSubmit={({ body }) => mutate(MessageSeller, { listingId, body })}
    />
  );
  return (
    <Card title={words.messages} actions={ask}>
      <PagedList
        query={ListingMessages}
        variables={{ listingId }}
        select={(data) => data.listingMessages}
        empty={words.noMessages}
      >
        {({ id, body, buyer, isFromSeller, createdAt }) => {
          const isMine = isFromSeller === isOwn;
          const other = isOwn ? nameOf(buyer) : (sellerName ?? nameOf(null));
          return (
            <Item
              key={id}
              title={isMine ? words.youTo(other) : other}
              detail={formatAgo(createdAt)}
              trailing={
                !isMine && (
                  <FormButton
                    {...writing}
                    label={words.reply}
                    onSubmit={(typed) => mutate(ReplyToListingMessage, { id, ...typed })}
                  />
                )
              }
            >
              <Text>{body}</Text>
            </Item>
          );
        }}
      </PagedList>
    </Card>
  );
}

export function Reviews({ listingId, mayReview }: { listingId: string; mayReview: boolean }) {
  const viewer = useViewer();
  const ratings = [1, 2, 3, 4, 5].map((rating) => ({ value: String(rating), label: String(rating) }));
  const review = mayReview && (
    <FormButton
      label={words.review}
      size="small"
      initial={{ rating: "5", body: "" }}
      onSubmit={({ rating, body }) => mutate(ReviewListing, { listingId, rating: Number(rating), body: orNull(body) })}
    >
      <ChoiceField name="rating" label={words.rating} options={ratings} inline />
      <TextArea name="body" label={words.note} />
    </FormButton>
  );
  return (
    <Card title={words.reviews} actions={review}>
      <PagedList
        query={ListingReviews}
        variables={{ listingId }}
        select={(data) => data.listing?.reviews}
        empty={words.noReviews}
      >
        {({ id, rating, body, reviewer, createdAt }) => (
          <Item
            key={id}
            title={words.stars(rating)}
            detail={dotted(nameOf(reviewer), formatAgo(createdAt))}
            trailing={
              (reviewer?.id === viewer.id || viewer.isAtLeast("MINISTRY_LEADER")) && (
                <ActionButton
                  size="small"
                  variant="quiet"
                  confirm={words.deleteReview}
                  action={() => mutate(DeleteListingReview, { id })}
                >
                  {words.deleteReview.verb}
                </ActionButton>
              )
            }
          >
            <Text>{body}</Text>
          </Item>
        )}
      </PagedList>
    </Card>
  );
}
