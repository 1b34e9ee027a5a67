import "./marketplace.css";
import { type Data, graphql, mutate, useLoad } from "@/api";
import { useViewer } from "@/app/viewer";
import { formatAgo } from "@/lib/dates";
import { usePathParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import { ActionButton, Badge, Card, Loaded, NotFound, Notice, Page, Stack, Text } from "@/ui";
import { FileField, PICTURES, TextArea, showForm } from "@/ui/form";
import { Menu } from "@/ui/Menu";
import { Messages, Reviews } from "./conversation";
import { addPicture, editListing } from "./listingForm";
import { describePrice } from "./money";
import { words } from "./words";

const ListingById = graphql(`
  query ListingById($id: ID!) {
    listing(id: $id) {
      id title description category status isFree rejectionReason revision createdAt
      price { amount currency }
      seller { id displayName }
      images { id link(size: MEDIUM) { url } }
    }
  }
`);

const MarkListingSold = graphql(`mutation MarkListingSold($id: ID!) { markListingSold(id: $id) { id } }`);
const WithdrawListing = graphql(`mutation WithdrawListing($id: ID!) { withdrawListing(id: $id) { id } }`);
const RelistListing = graphql(`mutation RelistListing($id: ID!) { relistListing(id: $id) { id } }`);
const ApproveListing = graphql(
  `mutation ApproveListing($id: ID!, $revision: Int!) { approveListing(id: $id, revision: $revision) { id } }`,
);
const RejectListing = graphql(
  `mutation RejectListing($id: ID!, $reason: String!) { rejectListing(id: $id, reason: $reason) { id } }`,
);
const RemoveListingImage = graphql(`mutation RemoveListingImage($id: ID!) { removeListingImage(id: $id) { id } }`);

export default function ListingPage() {
  const result = useLoad(ListingById, { id: usePathParam() });
  return <Loaded result={result}>{({ listing }) => (listing ? <Listing listing={listing} /> : <NotFound />)}</Loaded>;
}

const askForPicture = (id: string) =>
  showForm({
    title: words.addPicture,
    initial: { file: null as File | null },
    onSubmit: ({ file }) => addPicture(id, file),
    children: <FileField name="file" label={words.picture} accept={PICTURES} required />,
  });

const askToRefuse = (id: string) =>
  showForm({
    title: words.refuse,
    initial: { reason: "" },
    submit: words.refuse,
    onSubmit: ({ reason }) => mutate(RejectListing, { id, reason }),
    children: <TextArea name="reason" label={words.reason} required />,
  });

function Listing({ listing }: { listing: NonNullable<Data<typeof ListingById>["listing"]> }) {
  const viewer = useViewer();
  const { id, title, status, revision, seller, images } = listing;
  const isOwn = seller?.id === viewer.id;
  const moderates = !isOwn && viewer.isAtLeast("MINISTRY_LEADER");
  const isOpen = status === "ACTIVE" || status === "PENDING_REVIEW";
  const edits = isOwn && status !== "SOLD";
  const actions = (
    <>
      {moderates && status === "PENDING_REVIEW" && (
        <ActionButton variant="primary" action={() => mutate(ApproveListing, { id, revision })}>
          {words.approve}
        </ActionButton>
      )}
      {isOwn && status === "ACTIVE" && (
        <ActionButton action={() => mutate(MarkListingSold, { id })}>{words.sold}</ActionButton>
      )}
      <Menu
        of={title}
        items={[
          edits && { label: words.edit, action: () => editListing(viewer.church.country, listing) },
          edits && { label: words.addPicture, action: () => askForPicture(id) },
          isOwn &&
            !isOpen &&
            status !== "REJECTED" && { label: words.relist, action: () => mutate(RelistListing, { id }) },
          isOwn &&
            isOpen && {
              label: words.withdraw.verb,
              isDanger: true,
              confirm: words.withdraw,
              action: () => mutate(WithdrawListing, { id }),
            },
          moderates && isOpen && { label: words.refuse, isDanger: true, action: () => askToRefuse(id) },
        ]}
      />
    </>
  );
  const subtitle = (
    <>
      {dotted(describePrice(listing), seller?.displayName, formatAgo(listing.createdAt))}{" "}
      {status !== "ACTIVE" && <Badge>{words.statuses[status]}</Badge>}
    </>
  );
  return (
    <Page
      title={title}
      subtitle={subtitle}
      width="narrow"
      back={{ to: "/community/marketplace", label: words.title }}
      actions={actions}
    >
      {listing.rejectionReason && <Notice tone="warn">{listing.rejectionReason}</Notice>}
      <Card>
        {images.length > 0 && (
          <div className="listing-pictures">
            {images.map((image) => (
              <Stack key={image.id}>
                <img className="banner" src={image.link?.url} alt={words.pictureOf(title)} />
                {edits && (
                  <ActionButton
                    size="small"
                    confirm={words.removePicture}
                    action={() => mutate(RemoveListingImage, { id: image.id })}
                  >
                    {words.removePicture.verb}
                  </ActionButton>
                )}
              </Stack>
            ))}
          </div>
        )}
        <Text>{listing.description}</Text>
      </Card>
      <Messages listingId={id} isOwn={isOwn} sellerName={seller?.displayName} mayAsk={!isOwn && status === "ACTIVE"} />
      <Reviews listingId={id} mayReview={!isOwn && (status === "ACTIVE" || status === "SOLD")} />
    </Page>
  );
}
