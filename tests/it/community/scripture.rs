use std::collections::BTreeSet;

use super::doings::*;

async fn today(who: &Client) -> String {
    who.query("{ verseOfTheDay { reference } }").await["reference"].text()
}

/// The admin, signed in at that moment.
async fn at(church: &TestChurch, instant: &str) -> Client {
    church.set_time(instant);
    church.again(&church.admin).await
}

async fn add_verse(who: &Client, reference: &str, more: &str) -> Answer {
    attempt(
        who,
        format!(r#"addVerse(input: {{ reference: "{reference}", text: "Sample words", {more} }}) {{ id status }}"#),
    )
    .await
}

async fn add_translation(who: &Client, abbreviation: &str) -> Answer {
    attempt(
        who,
        format!(r#"createBibleTranslation(input: {{ name: "Sample", abbreviation: "{abbreviation}" }}) {{ id }}"#),
    )
    .await
}

async fn make_default(who: &Client, id: &str) -> Answer {
    attempt(who, format!(r#"setDefaultBibleTranslation(id: "{id}") {{ id }}"#)).await
}

#[tokio::test]
async fn a_new_churchs_pool_comes_round_whole_before_any_repeat() {
    let church = TestChurch::new().await;
    let pool = listed(&church.admin, "verses(first: 100)", "reference").await;
    let mut shown = Vec::new();
    for _ in 0..=pool.len() {
        shown.push(today(&church.again(&church.admin).await).await);
        church.advance(SignedDuration::from_hours(48));
    }
    assert_eq!(shown.pop().as_ref(), shown.first());
    assert_eq!(BTreeSet::from_iter(shown), BTreeSet::from_iter(pool));
}

#[tokio::test]
async fn the_verse_turns_at_the_churchs_midnight_and_a_pinned_one_wins() {
    let church = TestChurch::new().await;
    let admin = at(&church, "2040-03-01T00:01:00-06:00").await;
    let first = today(&admin).await;
    assert_eq!(add_verse(&admin, "Luke 2:11", r#"pinnedOn: "2040-03-02""#).await.value()["status"], "SCHEDULED");
    church.assert_denied("CONFLICT", add_verse(&admin, "Luke 2:14", r#"pinnedOn: "2040-03-02""#)).await;
    add_verse(&admin, "Luke 2:14", r#"pinnedOn: "2040-02-29""#).await.assert_invalid(&["pinnedOn"]);
    add_verse(&admin, "Acts 2:42", "").await.value();

    assert_eq!(today(&at(&church, "2040-03-01T23:58:00-06:00").await).await, first);
    assert_eq!(today(&at(&church, "2040-03-02T00:01:00-06:00").await).await, "Luke 2:11");
    let admin = at(&church, "2040-03-03T00:01:00-06:00").await;
    assert_eq!([first, today(&admin).await], ["Psalm 118:24", "John 3:16"]);
    assert_eq!(listed(&admin, "verses(filter: { isPinned: true })", "status").await, ["PAST"]);
}

#[tokio::test]
async fn the_days_first_readers_all_get_the_same_verse() {
    let church = TestChurch::new().await;
    let readers = crowd(&church, 8).await;
    let verses = futures_util::future::join_all(readers.iter().map(today)).await;
    assert_eq!(BTreeSet::from_iter(verses).len(), 1);
    let pool = church.admin.query("{ verses(first: 100) { nodes { lastShownOn } } }").await;
    assert_eq!(pool["nodes"].as_array().unwrap().iter().filter(|verse| !verse["lastShownOn"].is_null()).count(), 1);
}

#[tokio::test]
async fn a_passage_has_one_turn_and_is_given_in_the_default_translation() {
    let church = TestChurch::new().await;
    let admin = at(&church, "2040-03-01T12:00:00-06:00").await;
    let reference = today(&admin).await;
    let web = add_translation(&admin, "WEB").await.value().id();
    let in_web = format!(r#"translationId: "{web}""#);
    add_verse(&admin, &reference, &in_web).await.value();
    church.assert_denied("CONFLICT", add_verse(&admin, &reference, &in_web)).await;
    let given = async |arguments: &str| {
        let verse = admin
            .query(&format!("{{ verseOfTheDay{arguments} {{ reference translation {{ abbreviation }} }} }}"))
            .await;
        assert_eq!(verse["reference"], reference);
        verse["translation"]["abbreviation"].text()
    };
    assert_eq!([given("").await, given(&format!("({in_web})")).await], ["KJV", "WEB"]);
    make_default(&admin, &web).await.value();
    assert_eq!(given("").await, "WEB");
}

#[tokio::test]
async fn there_is_always_exactly_one_default_translation() {
    let church = TestChurch::new().await;
    let admin = &church.admin;
    let kjv = listed(admin, "bibleTranslations", "id").await.remove(0);
    let retire = format!(r#"updateBibleTranslation(id: "{kjv}", input: {{ isActive: false }}) {{ id }}"#);
    let delete = format!(r#"deleteBibleTranslation(id: "{kjv}")"#);
    church.assert_denied("CONFLICT", attempt(admin, &retire)).await;
    church.assert_denied("CONFLICT", add_translation(admin, "kjv")).await;

    let mut rivals = Vec::new();
    for abbreviation in ["ASV", "WEB", "YLT"] {
        rivals.push(add_translation(admin, abbreviation).await.value().id());
    }
    assert_eq!(winners(rivals.iter().map(|id| make_default(admin, id))).await, 3);
    assert_eq!(
        admin.query("{ bibleTranslations { nodes { isDefault } } }").await.to_string().matches("true").count(),
        1
    );

    church.assert_denied("CONFLICT", attempt(admin, &delete)).await;
    perform(admin, &retire).await;
    let member = church.member("Ruth Moss").await;
    assert_eq!(listed(&member, "bibleTranslations", "abbreviation").await, ["ASV", "WEB", "YLT"]);
    assert!(member.query("{ verseOfTheDay { id } }").await.is_null());
}

#[tokio::test]
async fn a_verse_is_pinned_and_deleted() {
    let church = TestChurch::new().await;
    let admin = at(&church, "2040-03-01T12:00:00-06:00").await;
    let first = today(&admin).await;
    let verse = add_verse(&admin, "Acts 2:42", "").await.value().id();
    perform(&admin, format!(r#"updateVerse(id: "{verse}", input: {{ pinnedOn: "2040-03-01" }}) {{ id }}"#)).await;
    assert_eq!(today(&admin).await, "Acts 2:42");
    perform(&admin, format!(r#"deleteVerse(id: "{verse}")"#)).await;
    assert_eq!(today(&admin).await, first);
}
