use super::doings::*;

async fn status(who: &Client, field: &str, id: &str) -> String {
    look(who, field, id, "status").await["status"].text()
}

#[tokio::test]
async fn what_a_deactivated_member_offered_or_asked_for_closes_and_the_others_are_told() {
    let church = TestChurch::new().await;
    let leaver = church.member("Lee Leaver").await;
    let other = church.member("Olive Other").await;
    let table = post_listing(&leaver, "Oak table", "").await;
    let trip = offer_trip(&leaver, 1).await;
    let cake = request_delivery(&leaver).await;
    message_seller(&other, &table).await.value();
    confirmed_seat(&leaver, &other, &trip).await;
    accepted_offer(&leaver, &other, &cake).await;

    church.deactivate(&leaver).await;
    assert_eq!(status(&other, "listing", &table).await, "WITHDRAWN");
    assert_eq!(status(&other, "trip", &trip).await, "CANCELLED");
    assert_eq!(status(&other, "deliveryRequest", &cake).await, "CANCELLED");
    for headline in
        ["A listing that you asked about was withdrawn", "Your trip was cancelled", "A delivery was cancelled"]
    {
        assert!(was_told(&church, &other, headline).await, "{headline}");
    }
}

#[tokio::test]
async fn what_an_archived_member_offered_or_asked_for_closes_and_stays_closed() {
    let church = TestChurch::new().await;
    let leaver = church.member("Lee Leaver").await;
    let table = post_listing(&leaver, "Oak table", "").await;
    let trip = offer_trip(&leaver, 1).await;
    let cake = request_delivery(&leaver).await;

    church.admin.act("archiveMember", &leaver.id, "id").await.value();
    church.admin.act("restoreMember", &leaver.id, "id").await.value();
    let leaver = church.again(&leaver).await;
    assert_eq!(status(&leaver, "listing", &table).await, "WITHDRAWN");
    assert_eq!(status(&leaver, "trip", &trip).await, "CANCELLED");
    assert_eq!(status(&leaver, "deliveryRequest", &cake).await, "CANCELLED");
}

#[tokio::test]
async fn a_deactivated_passenger_frees_their_seat_and_a_courier_reopens_their_delivery() {
    let church = TestChurch::new().await;
    let leaver = church.member("Lee Leaver").await;
    let other = church.member("Olive Other").await;
    let trip = offer_trip(&other, 1).await;
    let cake = request_delivery(&other).await;
    confirmed_seat(&other, &leaver, &trip).await;
    accepted_offer(&other, &leaver, &cake).await;

    church.deactivate(&leaver).await;
    assert_eq!(status(&other, "trip", &trip).await, "OPEN");
    assert_eq!(status(&other, "deliveryRequest", &cake).await, "REQUESTED");
    assert!(was_told(&church, &other, "A passenger is no longer coming").await);
    assert!(was_told(&church, &other, "Your courier has stepped back").await);
}

#[tokio::test]
async fn a_student_who_leaves_is_withdrawn_and_a_coordinator_loses_the_post() {
    let School { church, coordinator, parent, enrollment, .. } = School::new().await;
    church.deactivate(&parent).await;
    assert_eq!(status(&coordinator, "homeschoolEnrollment", &enrollment).await, "WITHDRAWN");
    church.deactivate(&coordinator).await;
    assert!(listed(&church.admin, "homeschoolCoordinators", "appointedAt").await.is_empty());
}

#[tokio::test]
async fn a_suspended_members_posts_are_hidden_until_they_return() {
    let church = TestChurch::new().await;
    let away = church.member("Sue Spended").await;
    let other = church.member("Olive Other").await;
    post_listing(&away, "Oak table", "").await;
    offer_trip(&away, 1).await;
    request_delivery(&away).await;
    let assert_showing = async |count: usize| {
        for list in ["listings", "trips", "deliveryRequests"] {
            assert_eq!(listed(&other, list, "id").await.len(), count, "{list}");
        }
    };
    church.suspend(&away).await;
    assert_showing(0).await;
    perform(&church.admin, format!(r#"reinstateMember(id: "{}") {{ id }}"#, away.id)).await;
    assert_showing(1).await;
}
