use super::doings::*;

const PRIVATE: &str = "pickupAddress dropoffAddress courier { id } tracking { totalCount }";

async fn sees_private_parts(who: &Client, request: &str) -> bool {
    let seen = look(who, "deliveryRequest", request, PRIVATE).await;
    let hidden =
        json!({ "pickupAddress": null, "dropoffAddress": null, "courier": null, "tracking": { "totalCount": 0 } });
    !seen.is_null() && seen != hidden
}

async fn log_of(who: &Client, request: &str) -> Vec<String> {
    look(who, "deliveryRequest", request, "tracking { nodes { status } }").await["tracking"].each("status")
}

#[tokio::test]
async fn a_delivery_goes_from_request_to_door_with_its_addresses_kept_close() {
    let church = TestChurch::new().await;
    let [requester, courier, rival] = &crowd(&church, 3).await[..] else { unreachable!() };
    let cake = request_delivery(requester).await;
    assert_eq!(listed(courier, r#"deliveryRequests(search: "riverside cake")"#, "id").await, [cake.as_str()]);
    assert!(listed(courier, r#"deliveryRequests(search: "alder")"#, "id").await.is_empty());
    church.assert_denied("UNPROCESSABLE", offer_to_carry(requester, &cake)).await;

    let offer = offer_to_carry(courier, &cake).await.value().id();
    offer_to_carry(rival, &cake).await.value();
    assert!(was_told(&church, requester, "Someone offers to carry your delivery").await);
    assert_eq!(look(rival, "deliveryRequest", &cake, "offers { totalCount }").await["offers"]["totalCount"], 1);
    assert!(!sees_private_parts(courier, &cake).await && !sees_private_parts(&church.admin, &cake).await);
    church.assert_denied("FORBIDDEN", step(courier, "acceptDeliveryOffer", &offer)).await;

    take(requester, "acceptDeliveryOffer", &offer).await;
    assert_eq!(look(courier, "deliveryRequest", &cake, PRIVATE).await["dropoffAddress"], "2 Birch Way");
    assert!(!sees_private_parts(rival, &cake).await);
    assert_eq!(church.inbox_of(rival).await, ["Someone else will carry this delivery"]);
    church.assert_denied("FORBIDDEN", step(rival, "markDeliveryInTransit", &cake)).await;
    church.assert_denied("CONFLICT", step(courier, "markDelivered", &cake)).await;

    take(courier, "markDeliveryInTransit", &cake).await;
    church.assert_denied("CONFLICT", step(requester, "cancelDeliveryRequest", &cake)).await;
    perform(courier, format!(r#"addDeliveryNote(id: "{cake}", note: "At 2 Birch Way") {{ id }}"#)).await;
    take(courier, "markDelivered", &cake).await;
    church.assert_denied("CONFLICT", step(courier, "withdrawDeliveryOffer", &offer)).await;
    assert!(was_told(&church, requester, "A delivery has arrived").await);
    assert_eq!(log_of(requester, &cake).await, ["REQUESTED", "CLAIMED", "IN_TRANSIT", "IN_TRANSIT", "DELIVERED"]);
    let rows = church.rows().await;
    assert!(!(rows["audit_entries"].concat() + &rows["notifications"].concat()).contains("Birch"));
}

#[tokio::test]
async fn a_delivery_is_taken_back_from_a_courier_who_is_suspended_on_the_way() {
    let church = TestChurch::new().await;
    let requester = church.member("Rae Requester").await;
    let courier = church.member("Cal Courier").await;
    let cake = request_delivery(&requester).await;
    let offer = accepted_offer(&requester, &courier, &cake).await;
    take(&courier, "markDeliveryInTransit", &cake).await;
    church.assert_denied("CONFLICT", step(&requester, "declineDeliveryOffer", &offer)).await;
    church.suspend(&courier).await;
    take(&requester, "declineDeliveryOffer", &offer).await;
    assert_eq!(log_of(&requester, &cake).await, ["REQUESTED", "CLAIMED", "IN_TRANSIT", "REQUESTED"]);
}

#[tokio::test]
async fn exactly_one_offer_is_accepted_under_a_race() {
    let church = TestChurch::new().await;
    let requester = church.member("Rae Requester").await;
    let cake = request_delivery(&requester).await;
    let mut offers = Vec::new();
    for courier in crowd(&church, 8).await {
        assert_eq!(winners([offer_to_carry(&courier, &cake), offer_to_carry(&courier, &cake)]).await, 1);
        offers.push(look(&courier, "deliveryRequest", &cake, "myOffer { id }").await["myOffer"].id());
    }
    assert_eq!(winners(offers.iter().map(|offer| step(&requester, "acceptDeliveryOffer", offer))).await, 1);
    let mut statuses =
        look(&requester, "deliveryRequest", &cake, "offers { nodes { status } }").await["offers"].each("status");
    statuses.sort();
    assert_eq!(statuses[..2], ["ACCEPTED", "NOT_NEEDED"]);
    assert_eq!(log_of(&requester, &cake).await, ["REQUESTED", "CLAIMED"]);
}

#[tokio::test]
async fn a_courier_who_steps_back_reopens_it_and_loses_the_addresses() {
    let church = TestChurch::new().await;
    let [requester, first, second] = &crowd(&church, 3).await[..] else { unreachable!() };
    let cake = request_delivery(requester).await;
    offer_to_carry(second, &cake).await.value();
    let offer = accepted_offer(requester, first, &cake).await;
    church.assert_denied("FORBIDDEN", step(requester, "withdrawDeliveryOffer", &offer)).await;
    take(first, "withdrawDeliveryOffer", &offer).await;
    assert!(!sees_private_parts(first, &cake).await);
    assert!(was_told(&church, requester, "Your courier has stepped back").await);
    assert!(was_told(&church, second, "A delivery needs a courier again").await);

    let offer = accepted_offer(requester, second, &cake).await;
    perform(
        requester,
        format!(r#"updateDeliveryRequest(id: "{cake}", input: {{ dropoffAddress: "3 Cedar Way" }}) {{ id }}"#),
    )
    .await;
    assert!(was_told(&church, second, "A delivery that you carry has changed").await);
    take(requester, "declineDeliveryOffer", &offer).await;
    assert!(!sees_private_parts(second, &cake).await);
    assert_eq!(log_of(requester, &cake).await, ["REQUESTED", "CLAIMED", "REQUESTED", "CLAIMED", "REQUESTED"]);
}

#[tokio::test]
async fn what_a_courier_wrote_is_kept_from_the_next() {
    let church = TestChurch::new().await;
    let [requester, first, second] = &crowd(&church, 3).await[..] else { unreachable!() };
    let cake = request_delivery(requester).await;
    let offer = accepted_offer(requester, first, &cake).await;
    perform(first, format!(r#"addDeliveryNote(id: "{cake}", note: "Ring 555-0101") {{ id }}"#)).await;
    take(first, "withdrawDeliveryOffer", &offer).await;
    accepted_offer(requester, second, &cake).await;
    for (reader, sees) in [(requester, true), (second, false)] {
        let log = look(reader, "deliveryRequest", &cake, "tracking { nodes { note author { id } } }").await.to_string();
        assert_eq!((log.contains("Ring"), log.contains(&first.id)), (sees, sees));
    }
}

#[tokio::test]
async fn what_was_written_to_a_courier_is_kept_from_the_next() {
    let church = TestChurch::new().await;
    let [requester, first, second] = &crowd(&church, 3).await[..] else { unreachable!() };
    let cake = request_delivery(requester).await;
    let note = |words: &str| format!(r#"addDeliveryNote(id: "{cake}", note: "{words}") {{ id }}"#);
    let offer = accepted_offer(requester, first, &cake).await;
    perform(requester, note("Sorry that you are ill")).await;
    take(first, "withdrawDeliveryOffer", &offer).await;
    accepted_offer(requester, second, &cake).await;
    perform(requester, note("Use the side door")).await;
    for (reader, sees) in [(requester, true), (second, false)] {
        let log = look(reader, "deliveryRequest", &cake, "tracking { nodes { note } }").await.to_string();
        assert_eq!((log.contains("Sorry"), log.contains("side door")), (sees, true));
    }
}

#[tokio::test]
async fn cancelling_tells_the_courier_and_takes_the_addresses_back() {
    let church = TestChurch::new().await;
    let requester = church.member("Rae Requester").await;
    let courier = church.member("Cal Courier").await;
    let cake = request_delivery(&requester).await;
    accepted_offer(&requester, &courier, &cake).await;
    church.assert_denied("FORBIDDEN", step(&courier, "cancelDeliveryRequest", &cake)).await;
    take(&requester, "cancelDeliveryRequest", &cake).await;
    assert!(was_told(&church, &courier, "A delivery was cancelled").await);
    assert_eq!(listed(&courier, "myDeliveryRequests", "status").await, ["CANCELLED"]);
    assert!(!sees_private_parts(&courier, &cake).await);
    church.assert_denied("CONFLICT", offer_to_carry(&courier, &cake)).await;
}
