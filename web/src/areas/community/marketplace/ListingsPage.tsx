import "./marketplace.css";
import { Plus, Store } from "lucide-react";
import { useNavigate } from "react-router";
import { type Data, type Schema, graphql } from "@/api";
import { useViewer } from "@/app/viewer";
import { useParam } from "@/lib/params";
import { dotted } from "@/lib/values";
import { Badge, Button, Filter, Item, Page, PagedList, SearchBox, Tabs, Toolbar } from "@/ui";
import { editListing } from "./listingForm";
import { describePrice } from "./money";
import { words } from "./words";

const ListingSummary = graphql(`
  fragment ListingSummary on Listing { id title category status isFree price { amount currency } images { id link(size: SMALL) { url } } }
`);

const Listings = graphql(
  `
    query Listings($after: String, $search: String, $filter: ListingFilter) {
      listings(after: $after, search: $search, filter: $filter) { nodes { ...ListingSummary } pageInfo { hasNextPage endCursor } }
    }
  `,
  [ListingSummary],
);

const MyListings = graphql(
  `query MyListings($after: String) { myListings(after: $after) { nodes { ...ListingSummary } pageInfo { hasNextPage endCursor } } }`,
  [ListingSummary],
);

function tile(listing: Data<typeof ListingSummary>) {
  const { id, title, category, status, images } = listing;
  const cover = images[0]?.link?.url;
  return (
    <Item
      key={id}
      to={id}
      leading={
        cover ? (
          <img className="listing-cover" src={cover} alt="" />
        ) : (
          <span className="listing-cover">
            <Store aria-hidden />
          </span>
        )
      }
      title={title}
      detail={dotted(describePrice(listing), category !== "FREE" && words.categories[category])}
      trailing={status !== "ACTIVE" && <Badge>{words.statuses[status]}</Badge>}
    />
  );
}

function Browse({ status }: { status?: Schema.ListingStatus }) {
  const [search] = useParam("q");
  const [category] = useParam<Schema.ListingCategory>("category");
  return (
    <>
      <Toolbar>
        <SearchBox label={words.search} />
        <Filter param="category" label={words.category} all={words.anyCategory} options={words.categories} />
      </Toolbar>
      <PagedList
        layout="tiles"
        query={Listings}
        variables={{ search, filter: { category, status } }}
        select={(data) => data.listings}
        empty={words.none}
      >
        {tile}
      </PagedList>
    </>
  );
}

export default function ListingsPage() {
  const viewer = useViewer();
  const navigate = useNavigate();
  const post = (
    <Button variant="primary" icon={Plus} onClick={() => editListing(viewer.church.country, undefined, navigate)}>
      {words.post}
    </Button>
  );
  const mine = (
    <PagedList layout="tiles" query={MyListings} variables={{}} select={(data) => data.myListings} empty={words.none}>
      {tile}
    </PagedList>
  );
  return (
    <Page title={words.title} back={words.back} actions={post}>
      <Tabs
        tabs={[
          { key: "all", label: words.browse, content: <Browse /> },
          { key: "mine", label: words.mine, content: mine },
          viewer.isAtLeast("MINISTRY_LEADER") && {
            key: "review",
            label: words.toReview,
            content: <Browse status="PENDING_REVIEW" />,
          },
        ]}
      />
    </Page>
  );
}
