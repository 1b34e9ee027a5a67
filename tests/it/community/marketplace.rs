use super::doings::*;

async fn edit(who: &Client, listing: &str, changes: &str) -> Answer {
    attempt(
        who,
        format!(r#"updateListing(id: "{listing}", input: {{ {changes} }}) {{ status isFree price {{ amount }} }}"#),
    )
    .await
}

async fn approve(who: &Client, listing: &str, revision: i32) -> Answer {
    attempt(who, format!(r#"approveListing(id: "{listing}", revision: {revision}) {{ status }}"#)).await
}

async fn reply(who: &Client, message: &str) -> Answer {
    attempt(who, format!(r#"replyToListingMessage(id: "{message}", body: "Come on Friday") {{ isFromSeller }}"#)).await
}

async fn screened_church() -> TestChurch {
    let church = TestChurch::new().await;
    perform(&church.admin, "updateCommunitySettings(input: { reviewsListings: true }) { id }").await;
    church
}

#[tokio::test]
async fn a_buyer_reaches_a_hidden_seller_buys_and_reviews() {
    let church = TestChurch::new().await;
    let seller = recluse(&church, "Sal Hidden", "+13125550111").await;
    let buyer = church.member("Bea Buyer").await;
    let table = post_listing(&seller, "Oak table", r#"price: { amount: 5000000000, currency: "idr" }"#).await;
    assert_eq!(
        look(&buyer, "listing", &table, "price { amount currency } seller { displayName member { phone } }").await,
        json!({
            "price": { "amount": 5_000_000_000_i64, "currency": "IDR" },
            "seller": { "displayName": "Sal Hidden", "member": null },
        })
    );

    let question = message_seller(&buyer, &table).await.value().id();
    assert!(was_told(&church, &seller, "You have a message about a listing").await);
    assert_eq!(take(&seller, "markListingSold", &table).await, "SOLD");
    assert!(was_told(&church, &buyer, "A listing that you asked about was sold").await);
    assert_eq!(reply(&seller, &question).await.value()["isFromSeller"], true);
    assert_eq!(listed(&buyer, "listingMessages", "body").await, ["Come on Friday", "Is it still there?"]);
    assert!(listed(&church.admin, "listingMessages", "body").await.is_empty());
    church.assert_denied("NOT_FOUND", reply(&church.admin, &question)).await;

    review_listing(&buyer, &table, 5).await.value();
    assert!(listed(&buyer, "listings", "title").await.is_empty());
    assert_eq!(listed(&seller, "myListings", "status").await, ["SOLD"]);
    assert_eq!(church.history_of(&table).await, ["listing.created", "listing.marked_sold"]);
    assert!(!church.rows().await["audit_entries"].concat().contains("Friday"));
}

#[tokio::test]
async fn only_the_seller_changes_a_listing_and_only_by_possible_steps() {
    let church = TestChurch::new().await;
    let seller = church.member("Sal Seller").await;
    let other = church.member("Olive Other").await;
    let table = post_listing(&seller, "Oak table", "").await;
    church.assert_denied("FORBIDDEN", edit(&other, &table, r#"title: "Mine""#)).await;
    church.assert_denied("FORBIDDEN", step(&church.admin, "markListingSold", &table)).await;
    church.assert_denied("CONFLICT", step(&seller, "relistListing", &table)).await;

    take(&seller, "withdrawListing", &table).await;
    assert!(look(&other, "listing", &table, "id").await.is_null());
    church.assert_denied("NOT_FOUND", message_seller(&other, &table)).await;
    let refusal = step(&seller, "markListingSold", &table).await;
    assert_eq!(refusal.message(), "The listing is WITHDRAWN, so it cannot be marked sold.");
    assert_eq!(take(&seller, "relistListing", &table).await, "ACTIVE");
    take(&seller, "markListingSold", &table).await;
    church.assert_denied("CONFLICT", edit(&seller, &table, r#"title: "Pine table""#)).await;
}

#[tokio::test]
async fn a_listing_has_a_price_or_is_free_and_every_fault_is_named() {
    let church = TestChurch::new().await;
    let seller = church.member("Sal Seller").await;
    let faulty = r#"title: " ", description: "x", category: GOODS, expiresAt: "2001-01-01T00:00:00Z", price: { amount: -1, currency: "USD" }"#;
    attempt(&seller, format!("createListing(input: {{ {faulty} }}) {{ id }}")).await.assert_invalid(&[
        "title",
        "expiresAt",
        "price",
    ]);

    let table = post_listing(&seller, "Oak table", "isFree: true").await;
    let price = r#"price: { amount: 100, currency: "USD" }"#;
    assert_eq!(edit(&seller, &table, price).await.value()["isFree"], false);
    edit(&seller, &table, &format!("{price}, isFree: true")).await.assert_invalid(&["price"]);
    let in_dollars = edit(&seller, &table, r#"price: { amount: 12.5, currency: "USD" }"#).await;
    in_dollars.assert_code("VALIDATION_ERROR");
    assert!(in_dollars.message().contains("1250 for $12.50"), "{in_dollars:?}");
    edit(&seller, &table, "category: FREE").await.assert_invalid(&["price"]);
    assert!(edit(&seller, &table, "isFree: true").await.value()["price"].is_null());
}

#[tokio::test]
async fn listings_are_searched_filtered_and_paged() {
    let church = TestChurch::new().await;
    let seller = church.member("Sal Seller").await;
    post_listing(&seller, "Café table", r#"price: { amount: 9000, currency: "USD" }"#).await;
    post_listing(&seller, "100% wool rug", r#"price: { amount: 500, currency: "USD" }"#).await;
    post_listing(&seller, "Boxes", "isFree: true").await;
    let titles = async |arguments: &str| listed(&seller, &format!("listings({arguments})"), "title").await;
    assert_eq!(titles(r#"search: "TABLE cafe""#).await, ["Café table"]);
    assert_eq!(titles(r#"search: "%""#).await, ["100% wool rug"]);
    assert_eq!(titles(r#"filter: { maxPrice: { amount: 500, currency: "USD" } }"#).await, ["Boxes", "100% wool rug"]);
    assert!(titles("filter: { category: JOBS }").await.is_empty());
    let cursor =
        seller.query("{ listings(first: 2) { pageInfo { endCursor } } }").await["pageInfo"]["endCursor"].clone();
    assert_eq!(titles(&format!("after: {cursor}")).await, ["Café table"]);
}

#[tokio::test]
async fn a_listing_leaves_at_its_expiry_and_its_seller_is_told_once() {
    let church = TestChurch::new().await;
    let seller = church.member("Sal Seller").await;
    let other = church.member("Olive Other").await;
    let in_minutes =
        |minutes| format!(r#"expiresAt: "{}""#, church.hub.clock.now() + SignedDuration::from_mins(minutes));
    let table = post_listing(&seller, "Oak table", &in_minutes(2)).await;
    edit(&seller, &table, &in_minutes(6)).await.value();
    church.advance(SignedDuration::from_mins(4));
    assert!(church.inbox_of(&seller).await.is_empty());
    assert_eq!(listed(&other, "listings", "title").await, ["Oak table"]);

    church.advance(SignedDuration::from_mins(4));
    assert!(listed(&other, "listings", "title").await.is_empty());
    assert_eq!(listed(&seller, "myListings(status: EXPIRED)", "status").await, ["EXPIRED"]);
    assert_eq!(church.inbox_of(&seller).await, ["Your listing has expired"]);
    assert_eq!(take(&seller, "relistListing", &table).await, "ACTIVE");
}

#[tokio::test]
async fn a_screened_listing_shows_only_as_it_was_read_and_approved() {
    let church = screened_church().await;
    let leader = church.with_role(Role::MinistryLeader).await;
    let seller = church.member("Sal Seller").await;
    let buyer = church.member("Bea Buyer").await;
    let table = post_listing(&seller, "Oak table", "").await;
    assert!(was_told(&church, &leader, "A listing waits for approval").await);
    let queue = "listings(filter: { status: PENDING_REVIEW })";
    assert_eq!(listed(&leader, queue, "title").await, ["Oak table"]);
    assert!(listed(&buyer, queue, "title").await.is_empty());

    edit(&seller, &table, r#"title: "Pine table""#).await.value();
    church.assert_denied("CONFLICT", approve(&leader, &table, 1)).await;
    assert_eq!(winners([approve(&leader, &table, 2), approve(&church.admin, &table, 2)]).await, 1);
    assert_eq!(church.inbox_of(&seller).await, ["Your listing was approved"]);
    message_seller(&buyer, &table).await.value();

    assert_eq!(edit(&seller, &table, r#"title: "Unread words""#).await.value()["status"], "PENDING_REVIEW");
    take(&seller, "withdrawListing", &table).await;
    assert_eq!(take(&seller, "relistListing", &table).await, "PENDING_REVIEW");
    assert!(look(&buyer, "listing", &table, "id").await.is_null());
    assert_eq!(listed(&buyer, "notifications", "body").await, [""]);
}

#[tokio::test]
async fn marking_a_listing_sold_shows_no_unapproved_words() {
    let church = screened_church().await;
    let seller = church.member("Sal Seller").await;
    let buyer = church.member("Bea Buyer").await;
    let expiry = format!(r#"expiresAt: "{}""#, church.hub.clock.now() + SignedDuration::from_mins(2));
    let table = post_listing(&seller, "Oak table", &expiry).await;
    approve(&church.admin, &table, 1).await.value();
    church.advance(SignedDuration::from_mins(4));

    edit(&seller, &table, r#"title: "Unread words""#).await.value();
    assert_eq!(take(&seller, "markListingSold", &table).await, "SOLD");
    assert!(look(&buyer, "listing", &table, "id").await.is_null());
    assert!(listed(&buyer, "listings(filter: { status: SOLD })", "title").await.is_empty());
}

#[tokio::test]
async fn a_listing_that_was_taken_down_needs_approval_even_where_none_are_screened() {
    let church = TestChurch::new().await;
    let seller = church.member("Sal Seller").await;
    let table = post_listing(&seller, "Fireworks", "").await;
    perform(&church.admin, format!(r#"rejectListing(id: "{table}", reason: "Not here") {{ id }}"#)).await;
    assert_eq!(look(&seller, "listing", &table, "rejectionReason").await["rejectionReason"], "Not here");
    church.assert_denied("CONFLICT", step(&seller, "relistListing", &table)).await;
    assert_eq!(edit(&seller, &table, r#"title: "Candles""#).await.value()["status"], "PENDING_REVIEW");
}

#[tokio::test]
async fn a_member_has_one_review_of_a_listing_even_under_a_race_and_none_of_their_own() {
    let church = TestChurch::new().await;
    let [seller, first, second] = &crowd(&church, 3).await[..] else { unreachable!() };
    let table = post_listing(seller, "Oak table", "").await;
    church.assert_denied("UNPROCESSABLE", review_listing(seller, &table, 5)).await;
    for rating in [0, 6] {
        review_listing(first, &table, rating).await.assert_invalid(&["rating"]);
    }
    assert_eq!(winners((0..6).map(|_| review_listing(first, &table, 5))).await, 6);
    let review = review_listing(second, &table, 2).await.value().id();
    assert_eq!(
        look(second, "listing", &table, "averageRating reviews { totalCount } myReview { rating }").await,
        json!({ "averageRating": 3.5, "reviews": { "totalCount": 2 }, "myReview": { "rating": 2 } })
    );

    let delete = format!(r#"deleteListingReview(id: "{review}")"#);
    church.assert_denied("FORBIDDEN", attempt(seller, &delete)).await;
    perform(&church.admin, &delete).await;
    assert_eq!(look(second, "listing", &table, "averageRating").await["averageRating"], 5.0);
}
