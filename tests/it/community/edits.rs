use super::doings::*;

#[tokio::test]
async fn an_edit_may_repeat_a_time_that_has_passed_but_not_choose_one() {
    const NOON: &str = "2040-03-01T12:00:00-06:00";
    const MORNING: &str = "2040-03-01T11:00:00-06:00";
    let church = TestChurch::new().await;
    church.set_time("2040-03-01T09:00:00-06:00");
    let admin = church.again(&church.admin).await;
    let verse = perform(&admin, r#"addVerse(input: { reference: "Acts 2:42", text: "Words" }) { id }"#).await.id();
    let records = [
        ("updateListing", post_listing(&admin, "Oak table", "").await, "expiresAt", NOON, MORNING),
        ("updateTrip", offer_trip(&admin, 1).await, "departureAt", NOON, MORNING),
        ("updateDeliveryRequest", request_delivery(&admin).await, "neededBy", NOON, MORNING),
        ("updateVerse", verse, "pinnedOn", "2040-03-01", "2040-02-28"),
    ];
    let edit = |mutation: &str, id: &str, field: &str, time: &str| {
        format!(r#"{mutation}(id: "{id}", input: {{ {field}: "{time}" }}) {{ id }}"#)
    };
    for &(mutation, ref id, field, stored, _) in &records {
        perform(&admin, edit(mutation, id, field, stored)).await;
    }

    church.set_time("2040-03-02T09:00:00-06:00");
    let admin = church.again(&church.admin).await;
    for (mutation, id, field, stored, other) in records {
        perform(&admin, edit(mutation, &id, field, stored)).await;
        attempt(&admin, edit(mutation, &id, field, other)).await.assert_invalid(&[field]);
    }
}
