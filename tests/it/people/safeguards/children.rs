//! What parents see of a child's life, and who else gets near it.

use heritage::domain::kernel::files::images;

use super::*;
use crate::calendar::scene::{CHECK_IN, RSVP, Scene};

#[tokio::test]
async fn parents_read_a_confidential_group_of_their_childs_and_can_take_the_child_out() {
    let church = TestChurch::new().await;
    let Household { ruth, peter, ivy } = Household::of(&church).await;
    let lee = church.member("Lee Shaw").await;
    let youth = church.group("Youth", "OPEN", &[&lee], &[&ivy]).await;
    perform(&lee, format!(r#"updateGroup(id: "{youth}", input: {{ policy: CONFIDENTIAL }}) {{ id }}"#)).await;
    perform(&lee, start_thread(&youth, "Just us")).await;
    assert_eq!(perform(&lee, write_to("groupId", &youth, "Meet at six")).await["recipientCount"], 3);

    for parent in [&ruth, &peter] {
        assert_eq!(group_as(parent, &youth, "threads { nodes { title } }").await["threads"].each("title"), ["Just us"]);
        assert!(inbox_text(parent).await.contains("Meet at six"));
    }
    church.assert_denied("FORBIDDEN", attempt(&ruth, start_thread(&youth, "From a parent"))).await;

    perform(&ruth, format!(r#"removeGroupMember(groupId: "{youth}", memberId: "{}") {{ id }}"#, ivy.id)).await;
    assert_eq!(group_as(&ruth, &youth, "id").await, Value::Null);
}

#[tokio::test]
async fn parents_read_an_announcement_that_reaches_only_their_child() {
    let church = TestChurch::new().await;
    let Household { ruth, ivy, .. } = Household::of(&church).await;
    let youth = church.group("Youth", "CONFIDENTIAL", &[], &[&ivy]).await;
    let input = format!(r#"title: "Camp", body: "Bring boots", audience: {{ groupId: "{youth}" }}"#);
    let author = church.with_role(Role::GroupLeader).await;
    perform(&church.admin, add_member(&youth, &author, "LEADER")).await;
    let draft = perform(&author, format!("createAnnouncement(input: {{ {input} }}) {{ id }}")).await.id();
    author.act("submitAnnouncement", &draft, "id").await.value();
    church.admin.act("approve", &church.pending().await[0], "id").await.value();

    assert_eq!(church.inbox_of(&ruth).await, ["Camp"]);
    assert_eq!(ruth.look_up("announcement", &draft, "title").await["title"], "Camp");
    assert_eq!(church.member("Gil Shaw").await.look_up("announcement", &draft, "title").await, Value::Null);
}

#[tokio::test]
async fn an_adult_joins_a_group_with_children_only_by_a_managers_decision() {
    let church = TestChurch::new().await;
    let Household { ivy, .. } = Household::of(&church).await;
    let lee = church.member("Lee Shaw").await;
    let stranger = church.member("Stan Gray").await;
    let youth = church.group("Youth", "OPEN", &[&lee], &[&ivy]).await;

    church
        .assert_denied("UNPROCESSABLE", attempt(&stranger, format!(r#"joinGroup(groupId: "{youth}") {{ id }}"#)))
        .await;
    let request = perform(&stranger, format!(r#"requestToJoinGroup(groupId: "{youth}") {{ id }}"#)).await.id();
    church.assert_denied("FORBIDDEN", attempt(&stranger, start_thread(&youth, "Hello"))).await;
    lee.act("acceptGroupJoinRequest", &request, "id").await.value();
    perform(&stranger, start_thread(&youth, "Hello")).await;
}

#[tokio::test]
async fn a_child_whom_a_parent_makes_an_adult_waits_for_approval() {
    let church = TestChurch::new().await;
    church.set_time("2030-06-15T18:00:00Z");
    let Household { ruth, peter, ivy } = Household::of(&church).await;
    let admin = church.again(&church.admin).await;
    let friend = church.child_of(&church.member("June Fair").await, "Kit Fair", &[]).await;
    let youth = perform(&admin, r#"createGroup(input: { name: "Youth" }) { id }"#).await.id();
    for child in [&ivy, &friend] {
        perform(&admin, add_member(&youth, child, "MEMBER")).await;
    }

    perform(&ruth, edit(&ivy, "birthday: { year: 2014, month: 6, day: 16 }")).await;
    for caller in [&ruth, &admin] {
        church.assert_denied("UNPROCESSABLE", caller.act("makeChildAdult", &ivy.id, "member { id }")).await;
    }
    perform(&ruth, edit(&ivy, "birthday: { year: 2014, month: 6, day: 15 }")).await;
    let made = ruth.act("makeChildAdult", &ivy.id, "member { status role }").await.value();
    assert_eq!(made["member"], json!({ "status": "PENDING_APPROVAL", "role": "VISITOR" }));
    assert_eq!(church.inbox_of(&peter).await[0], "A child was made an adult");

    let ivy = church.again(&ivy).await;
    ivy.send("{ members { totalCount } }", Value::Null).await.assert_code("FORBIDDEN");
    assert!(!ivy.query("{ me { family { address { line1 } } } }").await.to_string().contains(STREET));
    assert!(!perform(&ivy, export(&ivy)).await.to_string().contains(STREET));

    let request = &admin.query("{ approvals { nodes { id } } }").await.each("id")[0];
    admin.act("approve", request, "id").await.value();
    assert_eq!(ivy.query("{ me { family { id } } }").await["family"].id(), ruth.family_id);
    let place = group_as(&ivy, &youth, "myMembership { id } myJoinRequest { id }").await;
    assert!(place["myMembership"].is_null() && place["myJoinRequest"].is_object(), "{place}");
}

#[tokio::test]
async fn a_hidden_childs_id_tells_a_ministry_leader_nothing() {
    let scene = Scene::new().await;
    let Household { ruth, ivy, .. } = Household::of(&scene).await;
    ruth.ask(RSVP, scene.input(json!({ "status": "ATTENDING", "memberId": ivy.id }))).await;
    let check_in = scene.input(json!({ "memberId": ivy.id }));
    scene.admin.ask(CHECK_IN, check_in.clone()).await;

    let lists = [
        "rsvps(filter: { memberId: $id }) { nodes { id } }",
        "attendance(filter: { memberId: $id }) { nodes { id } }",
        r#"attendanceTrend(filter: { memberId: $id }, from: "2028-03-01", to: "2028-03-31") { total }"#,
    ];
    for list in lists {
        let found = async |viewer: &Client| {
            let rows = viewer.ask(&format!("query($id: ID) {{ {list} }}"), json!({ "id": ivy.id })).await;
            rows.as_array().or(rows["nodes"].as_array()).unwrap().len()
        };
        assert_eq!((found(&scene.admin).await, found(&scene.leader).await), (1, 0), "{list}");
    }
    scene.assert_denied("NOT_FOUND", scene.leader.send(CHECK_IN, check_in)).await;
}

#[tokio::test]
async fn links_to_a_childs_photo_and_a_groups_file_last_two_minutes() {
    let church = TestChurch::new().await;
    let Household { ruth, ivy, .. } = Household::of(&church).await;
    let picture = images::sample([10, 20, 30]).unwrap();
    let mut links = Vec::new();
    for person in [&ruth, &ivy] {
        post_file(&ruth, &format!("/api/v1/members/{}/photo", person.id), &[], "me.png", &picture).await;
        links.push(profile(&ruth, person, "photo { url }").await["photo"]["url"].text());
    }
    let group = church.group("Riverside", "OPEN", &[&ruth], &[]).await;
    let file = post_file(&ruth, &format!("/api/v1/groups/{group}/files"), &[], "rota.txt", b"Sample").await.json().id();
    links.push(ruth.act("groupFileLink", &file, "url").await.value()["url"].text());

    for (wait, expected) in [(0, [true, true, true]), (121, [true, false, false])] {
        church.advance(SignedDuration::from_secs(wait));
        for (link, works) in links.iter().zip(expected) {
            assert_eq!(church.signed_out().get(link).await.status.is_success(), works, "after {wait} seconds");
        }
    }
}

#[tokio::test]
async fn an_archived_group_gets_no_message() {
    let church = TestChurch::new().await;
    let lee = church.with_role(Role::GroupLeader).await;
    let gil = church.member("Gil Shaw").await;
    let group = church.group("Riverside", "OPEN", &[&lee], &[&gil]).await;
    lee.act("archiveGroup", &group, "id").await.value();

    church.assert_denied("CONFLICT", attempt(&lee, write_to("groupId", &group, "Hello"))).await;
    church.assert_denied("FORBIDDEN", attempt(&lee, write_to("memberId", &gil.id, "Hello"))).await;
}

#[tokio::test]
async fn a_new_believers_mark_is_kept_after_check_in() {
    let scene = Scene::new().await;
    let gil = scene.member("Gil Shaw").await;
    let mut statuses = Vec::new();
    for is_new in [false, true, true, false] {
        let input = scene.input(json!({ "memberId": gil.id, "isNewBeliever": is_new }));
        statuses.push(scene.leader.ask(CHECK_IN, input).await["status"].text());
    }

    assert_eq!(statuses, ["OK", "OK", "DUPLICATE", "DUPLICATE"]);
    assert_eq!(
        gil.query("{ attendance { nodes { isNewBeliever } } }").await["nodes"],
        json!([{ "isNewBeliever": true }])
    );
    assert_eq!(profile(&gil, &gil, "pathwayEnrollments { id }").await["pathwayEnrollments"].each("id").len(), 1);
}

#[tokio::test]
async fn someone_who_is_archived_while_answering_keeps_no_answer() {
    let scene = Scene::new().await;
    for number in 0..8 {
        let person = scene.member(&format!("Neighbour {number}")).await;
        let answer = person.send(RSVP, scene.input(json!({ "status": "ATTENDING" })));
        tokio::join!(answer, scene.admin.act("archiveMember", &person.id, "id")).1.value();
    }
    assert_eq!(scene.rows().await.get("rsvps"), None);
}
