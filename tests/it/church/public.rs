use std::collections::BTreeSet;

use async_graphql::registry::MetaTypeName;
use heritage::{
    domain::kernel::{files::images, limits::LimitOptions, scope::Role},
    graphql::schema::TYPES,
    http::browser::AccessOptions,
};

use crate::{media::steps, support::*};

const FACE: &str = r#"{ publicChurch(slug: "grace") { name calendarUrl podcastUrl
    events { nodes { title imageUrl } } groups { nodes { name } } sermons { nodes { title fileUrl } } } }"#;
const BY_GET: &str = "/graphql?query=%7BpublicChurch%7Bname%7D%7D";

async fn open(church: &TestChurch, is_public: bool) {
    let set = "mutation($on: Boolean) { updateChurch(input: { isPublic: $on }) { id } }";
    church.admin.ask(set, json!({ "on": is_public })).await;
}

async fn mark(client: &Client, kind: &str, id: &str) -> Answer {
    let set = format!("mutation($id: ID!) {{ set{kind}Public(id: $id, isPublic: true) {{ isPublic }} }}");
    client.send(&set, json!({ "id": id })).await
}

async fn event(church: &TestChurch, title: &str) -> String {
    let input = json!({ "title": title, "start": "2040-01-01T10:00:00", "end": "2040-01-01T11:00:00" });
    let create = "mutation($input: CreateEventInput!) { createEvent(input: $input) { id } }";
    let id = church.admin.ask(create, json!({ "input": input })).await.id();
    let picture = images::sample([1, 2, 3]).unwrap();
    assert_eq!(
        post_file(&church.admin, &format!("/api/v1/events/{id}/image"), &[], "a.png", &picture).await.status,
        201
    );
    id
}

/// A church with one public record of each kind, whose ids follow it, and one of each that is not.
async fn scene() -> (TestChurch, [String; 3]) {
    let church = TestChurch::new().await;
    let fair = event(&church, "Fair").await;
    let choir = church.group("Choir", "OPEN", &[], &[]).await;
    let sermon = steps::published(&church.admin, &[]).await;
    for (kind, id) in [("Event", &fair), ("Group", &choir), ("MediaItem", &sermon)] {
        mark(&church.admin, kind, id).await.value();
    }
    church.group("Unmarked", "OPEN", &[], &[]).await;
    steps::published(&church.admin, &[("title", "Unmarked")]).await;
    mark(&church.admin, "MediaItem", &steps::draft(&church.admin, &[("title", "Unmarked draft")]).await).await.value();
    open(&church, true).await;
    (church, [fair, choir, sermon])
}

#[tokio::test]
async fn anyone_sees_what_was_marked_and_nothing_else_until_it_is_turned_off() {
    let (church, _) = scene().await;
    let unmarked = event(&church, "Unmarked").await;
    let anyone = church.signed_out();
    let face = anyone.query(FACE).await;
    assert_eq!(church.admin.query(FACE).await, face);
    let shown = [face["events"].each("title"), face["groups"].each("name"), face["sermons"].each("title")];
    assert_eq!(shown, [["Fair"], ["Choir"], ["The Sower"]]);

    let calendar = anyone.get(&face["calendarUrl"].text()).await.text();
    let podcast = anyone.get(&face["podcastUrl"].text()).await.text();
    let recording = face["sermons"].each("fileUrl").remove(0);
    assert!(calendar.contains("SUMMARY:Fair") && podcast.contains(&recording) && !podcast.contains("itunes:block"));
    assert!(!format!("{calendar}{podcast}").contains("Unmarked"));
    assert_eq!(anyone.get(&format!("/api/v1/public/grace/pictures/{unmarked}")).await.status, 404);

    let links =
        [face["calendarUrl"].text(), face["podcastUrl"].text(), face["events"].each("imageUrl").remove(0), recording];
    for (is_public, statuses) in [(true, [200, 200, 200, 302]), (false, [404; 4])] {
        open(&church, is_public).await;
        for (link, status) in links.iter().zip(statuses) {
            assert_eq!(anyone.get(link).await.status, status, "{link}");
        }
    }
    assert!(anyone.query(FACE).await.is_null());
    assert!(anyone.query(r#"{ publicChurch(slug: "nowhere") { name } }"#).await.is_null());
    church.neighbour().await;
    assert!(anyone.query(r#"{ publicChurch(slug: "hope") { name } }"#).await.is_null());
}

#[tokio::test]
async fn what_is_later_kept_from_any_member_leaves_the_public_face_and_cannot_return() {
    let (church, [fair, choir, sermon]) = scene().await;
    let restricted = steps::series(&church.admin, json!({ "name": "Inner", "accessTier": "BAPTIZED_ONLY" })).await;
    for (kind, id, input) in [
        ("Event", &fair, "{ audience: { roles: [ADMIN] } }".to_owned()),
        ("Group", &choir, "{ policy: CONFIDENTIAL }".into()),
        ("MediaItem", &sermon, format!("{{ seriesId: {restricted:?} }}")),
    ] {
        church.admin.query(&format!("mutation {{ update{kind}(id: {id:?}, input: {input}) {{ id }} }}")).await;
        church.assert_denied("UNPROCESSABLE", mark(&church.admin, kind, id)).await;
    }
    let face = church.signed_out().query(FACE).await;
    assert!(["events", "groups", "sermons"].iter().all(|list| face[list]["nodes"] == json!([])), "{face}");
    assert_eq!(
        church.signed_out().get(&format!("/api/v1/public/grace/podcast/episodes/{sermon}.mp3")).await.status,
        404
    );

    let leader = church.with_role(Role::GroupLeader).await;
    let band = church.group("Band", "OPEN", &[&leader], &[]).await;
    church.assert_denied("FORBIDDEN", mark(&leader, "Group", &band)).await;
}

#[test]
fn no_field_leads_from_the_public_face_to_a_type_of_the_members() {
    let mut reached = BTreeSet::new();
    let mut waiting = vec!["PublicChurch"];
    while let Some(ty) = waiting.pop() {
        if let Some(fields) = TYPES.types[ty].fields().filter(|_| reached.insert(ty)) {
            waiting.extend(fields.values().map(|field| MetaTypeName::concrete_typename(&field.ty)));
        }
        assert!(!TYPES.types[ty].is_abstract(), "{ty}");
    }
    reached.retain(|ty| !ty.starts_with("Public"));
    assert_eq!(Vec::from_iter(reached), ["PageInfo", "VideoLink"]);
}

#[tokio::test]
async fn a_public_answer_can_be_cached_and_read_from_any_site_and_no_other_can() {
    let church = TestChurch::new().await;
    open(&church, true).await;
    let site = church.signed_out().with_header("origin", "https://www.hub.test");
    for path in [BY_GET, "/api/v1/public/grace/events.ics", "/api/v1/public/grace/podcast/feed.xml"] {
        let reply = site.get(path).await;
        let told = ["cache-control", "access-control-allow-origin"].map(|name| reply.header(name));
        assert_eq!(told, ["public, max-age=300", "*"], "{path}");
        assert_eq!(site.with_header("if-none-match", reply.header("etag")).get(path).await.status, 304);
    }
    let mixed = church.admin.get("/graphql?query=%7BpublicChurch%7Bname%7Dme%7Bid%7D%7D").await;
    assert_eq!(["cache-control", "access-control-allow-origin"].map(|name| mixed.header(name)), ["no-store", ""]);
}

#[tokio::test]
async fn a_busy_website_spends_an_allowance_of_its_own() {
    let limits = LimitOptions { address_rate_limit: 2, ..Default::default() };
    let server = TestServer::with(Default::default(), AccessOptions { limits, ..Default::default() }).await;
    let church = server.church("grace").await;
    open(&church, true).await;
    for _ in 0..2 {
        assert!(Answer(church.signed_out().get(BY_GET).await.json()).has_data());
    }
    let refused = church.signed_out().get(BY_GET).await;
    assert_eq!(refused.header("cache-control"), "no-store");
    Answer(refused.json()).assert_code("RATE_LIMITED");
    assert_eq!(church.signed_out().get("/api/v1/public/grace/events.ics").await.status, 429);
    church.sign_in_with("admin@example.org", PASSWORD).await.value();
}
