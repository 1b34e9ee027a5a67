use heritage::domain::kernel::scope::{ChildArea, Grant};
use jiff::SignedDuration;

use super::*;

const BEGIN: &str = "mutation($group: ID!, $title: String!) {
    createGroupThread(groupId: $group, input: { title: $title, body: \"<b>Hello</b>\" }) { id } }";
const REPLY: &str =
    "mutation($id: ID!, $body: String! = \"Count me in\") { createGroupPost(threadId: $id, body: $body) { id } }";
const MODERATE: &str = "mutation($id: ID!, $pin: Boolean, $lock: Boolean) {
    moderateGroupThread(id: $id, isPinned: $pin, isLocked: $lock) { id } }";
const EDIT_POST: &str = "mutation($id: ID!) { updateGroupPost(id: $id, body: \"On second thoughts\") { editedAt } }";
const EDIT_THREAD: &str = "mutation($id: ID!) { updateGroupThread(id: $id, input: { title: \"Lunch\" }) { title } }";
const THREAD: &str = "query($id: ID!) { groupThread(id: $id) { body posts { totalCount } } }";
const ADD_LINK: &str = "mutation($group: ID!, $url: String!) {
    addGroupLink(groupId: $group, input: { title: \"Plan\", url: $url }) { id } }";

struct Board {
    church: TestChurch,
    group: String,
    leader: Client,
    ruth: Client,
    tess: Client,
}

impl Board {
    async fn new(policy: &str) -> Self {
        let church = TestChurch::new().await;
        let leader = church.member("Gil Shaw").await;
        let ruth = church.member("Ruth Moss").await;
        let tess = church.member("Tess Lane").await;
        let group = church.group("Riverside", policy, &[&leader], &[&ruth, &tess]).await;
        Self { church, group, leader, ruth, tess }
    }

    /// The variables that name the new thread.
    async fn begin(&self, title: &str) -> Value {
        self.church.advance(SignedDuration::from_secs(1));
        self.ruth.ask(BEGIN, json!({ "group": self.group, "title": title })).await
    }

    async fn titles(&self, viewer: &Client) -> Vec<String> {
        group_as(viewer, &self.group, "threads { nodes { title } }").await["threads"].each("title")
    }
}

#[tokio::test]
async fn even_an_open_groups_board_is_for_its_own_people() {
    let board = Board::new("OPEN").await;
    let Board { church, group, ruth, tess, .. } = &board;
    let thread = board.begin("Supper").await;
    assert_eq!(tess.ask(THREAD, thread.clone()).await["body"], "<b>Hello</b>");

    let leave = "mutation($group: ID!, $member: ID!) { removeGroupMember(groupId: $group, memberId: $member) { id } }";
    ruth.ask(leave, json!({ "group": group, "member": ruth.id })).await;
    for outsider in [ruth, &church.with_grant(Grant::Pastoral).await] {
        let seen = group_as(outsider, group, "threads { totalCount } resources { totalCount }").await;
        assert_eq!(seen, json!({ "threads": null, "resources": null }));
        assert_eq!(outsider.ask(THREAD, thread.clone()).await, Value::Null);
        church.assert_denied("NOT_FOUND", outsider.send(REPLY, thread.clone())).await;
        church.assert_denied("FORBIDDEN", outsider.send(BEGIN, json!({ "group": group, "title": "Hi" }))).await;
    }
}

#[tokio::test]
async fn pinned_threads_come_first_and_then_the_liveliest() {
    let board = Board::new("OPEN").await;
    let rules = board.begin("Rules").await;
    let supper = board.begin("Supper").await;
    board.begin("Picnic").await;
    let pin = json!({ "id": rules["id"], "pin": true });
    board.church.assert_denied("FORBIDDEN", board.ruth.send(MODERATE, pin.clone())).await;
    board.leader.ask(MODERATE, pin).await;
    board.church.advance(SignedDuration::from_secs(1));
    board.tess.ask(REPLY, supper).await;

    assert_eq!(board.titles(&board.tess).await, ["Rules", "Supper", "Picnic"]);
    let next = "query($id: ID!, $after: String) { group(id: $id) {
        threads(first: 1, after: $after) { nodes { title } pageInfo { endCursor } } } }";
    let first = board.tess.ask(next, json!({ "id": board.group })).await;
    let after = json!({ "id": board.group, "after": first["threads"]["pageInfo"]["endCursor"] });
    assert_eq!(board.tess.ask(next, after).await["threads"].each("title"), ["Supper"]);
}

#[tokio::test]
async fn a_new_thread_tells_the_group_and_a_reply_only_those_who_wrote() {
    let board = Board::new("CONFIDENTIAL").await;
    let Board { church, group, leader, ruth, tess } = &board;
    let open = church.child_of(ruth, "Ivy Moss", &[ChildArea::Groups]).await;
    let shut = church.child_of(ruth, "Ben Moss", &[]).await;
    for child in [&open, &shut] {
        church.admin.ask(ADD_TO_GROUP, json!({ "group": group, "member": child.id })).await;
    }
    open.ask(REPLY, board.begin("Supper").await).await;

    for told in [leader, tess, &open] {
        assert_eq!(church.inbox_of(told).await, ["A new discussion in your group"]);
    }
    assert_eq!(church.inbox_of(ruth).await, ["A new reply in your group"]);
    assert_eq!(church.inbox_of(&shut).await, [""; 0]);
    let authors = "threads { nodes { posts { nodes { author { firstName } } } } }";
    let author = async |viewer| group_as(viewer, group, authors).await["threads"]["nodes"][0]["posts"]["nodes"].clone();
    assert_eq!(author(leader).await, json!([{ "author": { "firstName": "Ivy" } }]));
    assert_eq!(author(tess).await, json!([{ "author": null }]));
}

#[tokio::test]
async fn leaders_remove_and_restore_but_never_rewrite() {
    let board = Board::new("OPEN").await;
    let Board { church, leader, ruth, tess, .. } = &board;
    let thread = board.begin("Supper").await;
    let post = ruth.ask(REPLY, thread.clone()).await;
    let remove = on_id("removeGroupPost", "");
    let restore = on_id("restoreGroupPost", "{ removedAt }");
    let replies = async |viewer: &Client| viewer.ask(THREAD, thread.clone()).await["posts"]["totalCount"].clone();

    church.assert_denied("FORBIDDEN", leader.send(EDIT_POST, post.clone())).await;
    church.assert_denied("FORBIDDEN", leader.send(EDIT_THREAD, thread.clone())).await;
    church.assert_denied("FORBIDDEN", tess.send(&remove, post.clone())).await;
    leader.ask(&remove, post.clone()).await;
    assert_eq!((replies(ruth).await, replies(leader).await), (json!(0), json!(1)));
    church.assert_denied("NOT_FOUND", ruth.send(&restore, post.clone())).await;
    leader.ask(&restore, post.clone()).await;
    assert!(ruth.ask(EDIT_POST, post.clone()).await["editedAt"].is_string());

    ruth.ask(&remove, post.clone()).await;
    church.assert_denied("CONFLICT", leader.send(&restore, post.clone())).await;
    assert_eq!(
        church.history_of(&post.id()).await,
        ["group_post.removed", "group_post.restored", "group_post.removed"]
    );
    assert!(!church.rows().await["audit_entries"].concat().contains("Count me in"));
}

#[tokio::test]
async fn a_locked_removed_or_archived_thread_takes_no_more_words() {
    let board = Board::new("OPEN").await;
    let Board { church, group, leader, ruth, .. } = &board;
    let thread = board.begin("Supper").await;
    let post = ruth.ask(REPLY, thread.clone()).await;
    ruth.send(REPLY, json!({ "id": thread["id"], "body": "\n" })).await.assert_invalid(&["body"]);
    assert_eq!(ruth.ask(EDIT_THREAD, thread.clone()).await["title"], "Lunch");

    leader.ask(MODERATE, json!({ "id": thread["id"], "lock": true })).await;
    church.assert_denied("CONFLICT", ruth.send(REPLY, thread.clone())).await;
    church.assert_denied("CONFLICT", ruth.send(EDIT_POST, post.clone())).await;
    leader.ask(REPLY, thread.clone()).await;

    leader.ask(&on_id("removeGroupThread", ""), thread.clone()).await;
    assert_eq!(board.titles(ruth).await, [""; 0]);
    church.assert_denied("NOT_FOUND", ruth.send(EDIT_POST, post)).await;
    leader.ask(&on_id("restoreGroupThread", "{ id }"), thread.clone()).await;

    leader.ask(&on_id("archiveGroup", "{ id }"), json!({ "id": group })).await;
    assert_eq!(board.titles(ruth).await, ["Lunch"]);
    church.assert_denied("CONFLICT", leader.send(REPLY, thread)).await;
}

#[tokio::test]
async fn a_link_is_a_web_address_that_its_sharer_and_the_leaders_look_after() {
    let Board { church, group, leader, ruth, tess } = Board::new("OPEN").await;
    ruth.send(ADD_LINK, json!({ "group": group, "url": "javascript:alert(1)" })).await.assert_invalid(&["url"]);
    let link = ruth.ask(ADD_LINK, json!({ "group": group, "url": "https://example.org/plan" })).await;
    let retitle = "mutation($id: ID!) { updateGroupResource(id: $id, input: { title: \"Lent plan\" }) { url } }";
    let delete = on_id("deleteGroupResource", "");
    let list = "resources { nodes { title } }";

    church.assert_denied("FORBIDDEN", tess.send(retitle, link.clone())).await;
    church.assert_denied("FORBIDDEN", tess.send(&delete, link.clone())).await;
    assert_eq!(ruth.ask(retitle, link.clone()).await["url"], "https://example.org/plan");
    assert_eq!(group_as(&tess, &group, list).await["resources"].each("title"), ["Lent plan"]);
    leader.ask(&delete, link).await;
    assert_eq!(group_as(&tess, &group, list).await["resources"].each("title"), [""; 0]);
}
