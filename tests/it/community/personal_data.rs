use super::doings::*;

async fn export(who: &Client, person: &Client) -> String {
    perform(who, format!(r#"exportMemberData(id: "{}") {{ records }}"#, person.id)).await.to_string()
}

async fn erase(church: &TestChurch, person: &Client) {
    perform(&church.admin, format!(r#"eraseMember(id: "{}") {{ id }}"#, person.id)).await;
    church.run_jobs().await;
}

/// Gives `owner` a listing, a trip and a delivery, in each of which `guest` takes part.
async fn deal(owner: &Client, guest: &Client, title: &str) {
    let listing = post_listing(owner, title, "").await;
    add_image(owner, &listing).await;
    message_seller(guest, &listing).await.value();
    review_listing(guest, &listing, 4).await.value();
    confirmed_seat(owner, guest, &offer_trip(owner, 1).await).await;
    accepted_offer(owner, guest, &request_delivery(owner).await).await;
}

#[tokio::test]
async fn an_export_holds_ones_own_part_and_gives_the_office_nothing_private() {
    let School { church, coordinator: guest, parent, student, enrollment } = School::new().await;
    deal(&parent, &guest, "Oak table").await;
    add_record(&parent, &enrollment, (2026, "Fall"), "Astronomy").await.value();

    let holds =
        |export: String| ["Oak table", "still there", "Birch Way", "Astronomy"].map(|text| export.contains(text));
    assert_eq!(holds(export(&parent, &parent).await), [true, true, true, false]);
    assert_eq!(holds(export(&guest, &guest).await), [true, true, false, false]);
    assert_eq!(holds(export(&parent, &student).await), [false, false, false, true]);
    assert_eq!(holds(export(&church.admin, &parent).await), [true, false, false, false]);
    assert_eq!(holds(export(&church.admin, &student).await), [false; 4]);
}

#[tokio::test]
async fn erasure_takes_a_members_part_and_leaves_the_others() {
    let School { church, coordinator: other, parent, student, enrollment } = School::new().await;
    deal(&parent, &other, "Oak table").await;
    deal(&other, &parent, "Wool rug").await;
    add_record(&parent, &enrollment, (2026, "Fall"), "Astronomy").await.value();
    erase(&church, &student).await;
    erase(&church, &parent).await;

    let rows = church.rows().await;
    let count = |table: &str| rows.get(table).map_or(0, Vec::len);
    assert_eq!(["listings", "listing_images", "files", "trips", "delivery_requests"].map(count), [1; 5]);
    assert_eq!(["listing_messages", "listing_reviews", "delivery_offers", "academic_records"].map(count), [0; 4]);
    let quoting: Vec<_> = rows.values().flatten().filter(|row| row.contains("Oak table")).collect();
    assert!(quoting.is_empty(), "{quoting:?}");
    assert_eq!(listed(&other, "trips", "status").await, ["OPEN"]);
    assert_eq!(listed(&other, "deliveryRequests", "status").await, ["REQUESTED"]);
    assert!(was_told(&church, &other, "Your trip was cancelled").await);
}
