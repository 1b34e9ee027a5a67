use super::doings::*;

const LISTS: [&str; 6] = [
    "{ listings { nodes { seller { displayName member { id } } images { link { url } } averageRating myReview { id }
        reviews { nodes { reviewer { displayName } listing { id } } } } } }",
    "{ listingMessages { nodes { buyer { displayName } listing { title } } } }",
    "{ trips { nodes { driver { displayName } driverPhone mySeat { id }
        passengers { nodes { phone note passenger { displayName } trip { id } } } } } }",
    "{ myDeliveryRequests { nodes { requester { displayName } courier { displayName } myOffer { request { id } }
        offers { nodes { id } } tracking { nodes { author { displayName } } } } } }",
    "{ homeschoolEnrollments { nodes { student { displayName } guardian { id } records { nodes { enrollment { id } } } } } }",
    "{ educationResources { nodes { file { name } contributor { displayName } } } }",
];

/// One more row for each list, by a new member.
async fn add_rows(School { church, coordinator: reader, .. }: &School) {
    let owner = church.member("Nat Neighbour").await;
    let table = post_listing(&owner, "Oak table", "").await;
    add_image(&owner, &table).await;
    review_listing(reader, &table, 4).await.value();
    message_seller(reader, &table).await.value();
    confirmed_seat(&owner, reader, &offer_trip(&owner, 2).await).await;
    accepted_offer(&owner, reader, &request_delivery(&owner).await).await;
    let enrollment = enroll(&owner, &church.child_of(&owner, "Kit Neighbour", &[]).await).await.value().id();
    take(reader, "admitStudent", &enrollment).await;
    add_record(&owner, &enrollment, (2026, "Fall"), "Art").await.value();
    post_file(&owner, "/api/v1/homeschool/resources", &[], "words.txt", b"believe").await;
}

#[tokio::test]
async fn nested_lists_take_as_many_statements_for_twenty_rows_as_for_two() {
    let school = School::new().await;
    let mut counts = Vec::new();
    for (added, rows) in [(2, 2), (18, 20)] {
        for _ in 0..added {
            add_rows(&school).await;
        }
        let mut statements = Vec::new();
        for list in LISTS {
            let read =
                async { assert!(school.coordinator.query(list).await["nodes"].as_array().unwrap().len() >= rows) };
            statements.push(school.church.statements(read).await);
        }
        counts.push(statements);
    }
    assert_eq!(counts[0], counts[1]);
}
