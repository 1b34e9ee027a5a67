//! Each flag of a `permissions` object against its mutation, for every kind of caller.

use heritage::{
    domain::kernel::scope::{ChildArea, Grant, Role},
    graphql::schema::TYPES,
};

use crate::support::*;

/// A flag, the state of a record that it is asked of, and a call of its mutation on `$id`.
const FLAGS: &[(&str, &str, &str)] = &[
    ("Member.canEdit", "adult child", r#"updateMember(id: $id, input: { displayName: "Sample" }) { id }"#),
    ("Member.canArchive", "adult leader archived", "archiveMember(id: $id) { id }"),
    ("Member.canRestore", "adult archived", "restoreMember(id: $id) { id }"),
    ("Member.canSetRole", "adult child", "setMemberRole(id: $id, role: GROUP_LEADER) { id }"),
    ("Family.canEdit", "family", r#"updateFamily(id: $id, input: { name: "Sample" }) { id }"#),
    ("Family.canMoveMembers", "family", "setPrimaryMember(familyId: $id, memberId: OWNER) { id }"),
    ("Group.canEdit", "led joined", r#"updateGroup(id: $id, input: { name: "Sample" }) { id }"#),
    ("Group.canAddMembers", "led joined closed", "addGroupMember(groupId: $id, memberId: ADMIN) { id }"),
    ("Group.canPost", "joined closed", r#"createGroupThread(groupId: $id, input: { title: "A", body: "B" }) { id }"#),
    ("Event.canEdit", "event cancelled", r#"updateEvent(id: $id, input: { title: "Sample" }) { id }"#),
    ("Event.canRestore", "event cancelled", "restoreEvent(id: $id) { id }"),
    ("Announcement.canEdit", "draft published", r#"updateAnnouncement(id: $id, input: { title: "Sample" }) { id }"#),
    ("Announcement.canSubmit", "draft submitted", "submitAnnouncement(id: $id) { id }"),
    ("Announcement.canWithdraw", "draft submitted published", "withdrawAnnouncement(id: $id) { id }"),
    ("Announcement.canDelete", "draft submitted", "deleteAnnouncement(id: $id)"),
    ("Announcement.canExpire", "submitted published", "expireAnnouncement(id: $id) { id }"),
    (
        "Announcement.canCorrect",
        "draft published",
        r#"correctAnnouncement(id: $id, input: { title: "Sample" }) { id }"#,
    ),
    ("Approval.canApprove", "request", "approve(id: $id) { id }"),
    ("Approval.canReject", "request", r#"reject(id: $id, reason: "No") { id }"#),
    ("MediaItem.canEdit", "sermon", r#"updateMediaItem(id: $id, input: { title: "Sample" }) { id }"#),
    ("MediaItem.canPublish", "upload sermon", "publishMediaItem(id: $id) { id }"),
    ("MediaItem.canUnpublish", "upload sermon", "unpublishMediaItem(id: $id) { id }"),
    ("MediaItem.canDelete", "sermon", "deleteMediaItem(id: $id)"),
];

struct Scene {
    church: TestChurch,
    /// A plain member, who is a parent and leads or is in each group.
    owner: Client,
    /// A ministry leader, who organizes each event and writes each announcement.
    leader: Client,
}

impl Scene {
    /// A new record in this state.
    async fn record(&self, state: &str) -> String {
        let Self { church, owner, leader } = self;
        let event = r#"mutation { createEvent(input: { title: "A", start: "2040-01-01T10:00:00", end: "2040-01-01T11:00:00" }) { id } }"#;
        let draft = r#"mutation { createAnnouncement(input: { title: "A", body: "B" }) { id } }"#;
        let id = match state {
            "adult" | "archived" => church.member("Gil Reed").await.id,
            "leader" => church.with_role(Role::GroupLeader).await.id,
            "child" => church.child_of(owner, "Cleo Hale", &[]).await.id,
            "family" => owner.family_id.clone(),
            "led" | "closed" => church.group("Choir", "OPEN", &[owner], &[]).await,
            "joined" => church.group("Choir", "OPEN", &[], &[owner]).await,
            "event" | "cancelled" => leader.query(event).await.id(),
            "upload" | "sermon" => crate::media::steps::draft(leader, &[]).await,
            _ => leader.query(draft).await.id(),
        };
        let step = match state {
            "archived" => "archiveMember",
            "closed" => "archiveGroup",
            "cancelled" => "cancelEvent",
            "sermon" => "publishMediaItem",
            "submitted" | "published" | "request" => {
                let request = leader.act("submitAnnouncement", &id, "approval { id }").await.value()["approval"].id();
                if state == "published" {
                    church.admin.act("approve", &request, "id").await.value();
                }
                return if state == "request" { request } else { id };
            }
            _ => return id,
        };
        church.admin.act(step, &id, "id").await.value().id()
    }
}

#[tokio::test]
async fn a_flag_is_true_exactly_where_its_mutation_succeeds() {
    let church = TestChurch::new().await;
    church.admin.query("mutation { updateChurch(input: { requiresSecondApprover: true }) { id } }").await;
    let owner = church.member("Ann Hale").await;
    let leader = church.with_role(Role::MinistryLeader).await;
    let callers = [
        church.child_of(&owner, "Theo Hale", ChildArea::ALL).await,
        owner.clone(),
        church.with_grant(Grant::ReadOnly).await,
        church.with_grant(Grant::Office).await,
        church.with_role(Role::MinistryLeader).await,
        leader.clone(),
        church.admin.clone(),
    ];
    let scene = Scene { church, owner, leader };
    for (path, states, call) in FLAGS {
        let (ty, flag) = path.split_once('.').unwrap();
        let call = call.replace("OWNER", &format!("{:?}", scene.owner.id));
        let call = call.replace("ADMIN", &format!("{:?}", scene.church.admin.id));
        let mut told = Vec::new();
        for state in states.split(' ') {
            let mut id = scene.record(state).await;
            for (index, caller) in callers.iter().enumerate() {
                let record = caller.look_up("node", &id, &format!("... on {ty} {{ permissions {{ {flag} }} }}")).await;
                let may = record["permissions"][flag] == true;
                let answer = caller.send(&format!("mutation($id: ID!) {{ {call} }}"), json!({ "id": id })).await;
                assert_eq!(may, answer.code().is_none(), "{path} of {state} for caller {index}: {answer:?}");
                told.push(may);
                if may {
                    id = scene.record(state).await;
                }
            }
        }
        assert!(told.contains(&true) && told.contains(&false), "{path} was never told apart");
    }
}

#[test]
fn every_flag_is_tried() {
    for record in ["Member", "Family", "Group", "Event", "Announcement", "Approval", "MediaItem"] {
        for flag in TYPES.types[&format!("{record}Permissions")].fields().unwrap().keys() {
            assert!(FLAGS.iter().any(|(path, ..)| *path == format!("{record}.{flag}")), "{record}.{flag}");
        }
    }
}

#[tokio::test]
async fn the_viewer_is_told_the_rights_that_they_hold_now() {
    let church = TestChurch::new().await;
    let query = "{ viewer { rights grants areas isAdultMember } }";
    let admin = church.admin.query(query).await;
    let holds = |right: &str| admin["rights"].as_array().unwrap().contains(&right.into());
    assert_eq!(admin["grants"], json!(["OFFICE", "READ_ONLY", "CHECK_IN"]));
    assert!(holds("MANAGE_CHURCH") && holds("IMPORT_PEOPLE") && !holds("KEEP_PASTORAL_NOTES"));

    let ann = church.member("Ann Hale").await;
    let cleo = church.child_of(&ann, "Cleo Hale", &[ChildArea::Media]).await;
    assert_eq!(
        cleo.query(query).await,
        json!({ "rights": [], "grants": [], "areas": ["MEDIA"], "isAdultMember": false })
    );
    church.set_role(&ann, Role::CommsAuthor).await;
    assert_eq!(ann.query(query).await["rights"], json!(["DRAFT_ANNOUNCEMENTS"]));
}
