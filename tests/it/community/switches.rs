use super::doings::*;

const AREAS: [(&str, &str); 6] = [
    ("MARKETPLACE", "listings"),
    ("RIDES", "trips"),
    ("DELIVERIES", "deliveryRequests"),
    ("HOMESCHOOL", "homeschoolEnrollments"),
    ("SCRIPTURE", "verseOfTheDay"),
    ("SISTER_COMMUNITIES", "sisterCommunities"),
];

async fn switch(church: &TestChurch, changes: &str) -> Answer {
    attempt(&church.admin, format!("updateCommunitySettings(input: {{ {changes} }}) {{ disabledAreas }}")).await
}

#[tokio::test]
async fn each_area_is_switched_off_alone() {
    let church = TestChurch::new().await;
    for (off, _) in AREAS {
        assert_eq!(switch(&church, &format!("disable: [{off}]")).await.value()["disabledAreas"], json!([off]));
        for (area, field) in AREAS {
            let answer = church.admin.send(&format!("{{ {field} {{ __typename }} }}"), Value::Null).await;
            assert_eq!(answer.code(), (area == off).then_some("FORBIDDEN"), "{field} with {off} off");
        }
        switch(&church, &format!("enable: [{off}]")).await.value();
    }
    switch(&church, "enable: [RIDES], disable: [RIDES]").await.assert_invalid(&["disable"]);
}

#[tokio::test]
async fn an_area_that_is_off_takes_no_change_and_keeps_its_records() {
    let church = TestChurch::new().await;
    let seller = church.member("Sal Seller").await;
    let table = post_listing(&seller, "Oak table", "").await;
    switch(&church, "disable: [MARKETPLACE]").await.value();
    church.assert_denied("FORBIDDEN", step(&seller, "markListingSold", &table)).await;
    assert_eq!(add_image(&seller, &table).await.status, 403);
    switch(&church, "enable: [MARKETPLACE]").await.value();
    assert_eq!(listed(&seller, "listings", "title").await, ["Oak table"]);
}
