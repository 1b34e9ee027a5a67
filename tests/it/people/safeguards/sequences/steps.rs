//! The steps. A word in capitals after `$` is drawn afresh for each.

use heritage::platform::id::{FamilyId, Id};

use super::*;

pub const STEPS: &[&str] = &[
    r#"addChild(familyId: $FAMILY, input: { firstName: "Kit", lastName: "Smith" }) { id }"#,
    r#"addChild(familyId: $FAMILY, input: { firstName: "Kit", lastName: "Smith", areas: [GROUPS] }) { id }"#,
    r#"setChildSignIn(id: $CHILD, username: $CHILD, password: "835172") { id }"#,
    "setChildAreas(id: $CHILD, areas: [GROUPS, CALENDAR]) { id }",
    "issueCalendarFeed { url }",
    "makeChildAdult(id: $CHILD) { member { id } }",
    "addGuardian(childId: $CHILD, guardianId: $ADULT) { id }",
    "removeGuardian(childId: $CHILD, guardianId: $NAMED)",
    "moveFamilyMember(familyId: $FAMILY, memberId: $ADULT, role: SPOUSE) { id }",
    "moveFamilyMember(familyId: $FAMILY, memberId: $ADULT, role: OTHER) { id }",
    "moveFamilyMember(familyId: $HOME, memberId: $CHILD) { id }",
    "removeFamilyMember(familyId: $HOME, memberId: $ADULT) { id }",
    "removeFamilyMember(familyId: $HOME, memberId: $ADULT, keepGuardianship: true) { id }",
    "setPrimaryMember(familyId: $HOME, memberId: $ADULT) { id }",
    r#"createMember(input: { firstName: "John", lastName: "Smith", familyId: $FAMILY }) { id }"#,
    r#"requestSpouse(familyId: $HOME, input: { firstName: "Jane", lastName: "Smith", email: "smith@example.org" }) { approval { id } }"#,
    "approve(id: $REQUEST) { id }",
    r#"updateMember(id: $ADULT, input: { email: "other@example.org", lastName: "Jones" }) { id }"#,
    "suspendMember(id: $ADULT) { id }",
    "deactivateMember(id: $ADULT) { id }",
    "reinstateMember(id: $ABSENT) { id }",
    "archiveMember(id: $ADULT) { id }",
    "restoreMember(id: $ABSENT) { id }",
    "recordDeath(id: $ADULT) { id }",
    "undoDeath(id: $ABSENT) { id }",
    "eraseMember(id: $ADULT) { id }",
    "setMemberGrants(id: $ADULT, grants: [OFFICE]) { id }",
    "recordBackgroundCheck(memberId: $ADULT, input: { status: NOT_CLEARED }) { id }",
    "joinGroup(groupId: $GROUP) { id }",
    "joinGroup(groupId: $GROUP, childId: $CHILD) { id }",
    "addGroupMember(groupId: $GROUP, memberId: $ADULT, role: LEADER) { id }",
    "removeGroupMember(groupId: $GROUP, memberId: $ADULT) { id }",
    "updateGroup(id: $GROUP, input: { policy: CONFIDENTIAL }) { id }",
    r#"sendMessage(input: { groupId: $GROUP, title: "News", body: "Hello" }) { id }"#,
    "exportMemberData(id: $CHILD) { records }",
    "import",
    "mergeMembers(survivorId: $ADULT, duplicateId: $OTHER) { id }",
    "recordMarriage(input: { memberId: $ADULT, spouseId: $OTHER }) { id }",
    "recordSeparation(input: { memberId: $ADULT, keepGuardianship: false }) { id }",
    r#"addCollector(input: { childId: $CHILD, name: "Gran Smith" }) { id }"#,
];

/// The same file each time, so that it only grows older.
const FILE: &str = "Person ID,First Name,Last Name,Email,Family ID,Family Role
1,Dana,Cole,dana@example.org,7,Head
2,Dirk,Cole,dirk@example.org,7,Spouse
3,Ivy,Cole,,7,Child
";

pub async fn import(caller: &Client) -> (bool, String) {
    let reply = caller.post("/api/v1/imports/people", "text/csv", FILE).await;
    assert!(!reply.status.is_server_error(), "{reply:?}");
    (reply.status.is_success(), reply.text())
}

pub fn name_of(step: &'static str) -> &'static str {
    step.split(['(', ' ']).next().unwrap()
}

/// Who and what one step is about.
pub struct Cast {
    pub caller: Member,
    pub adult: MemberId,
    pub other: MemberId,
    words: Vec<(&'static str, String)>,
}

impl Cast {
    pub fn draw(dice: &mut Dice, state: &State, church: &TestChurch, groups: &[String]) -> Self {
        let admin: MemberId = church.admin.id.parse().unwrap();
        let mut someone = |fits: &dyn Fn(&Member) -> bool| {
            let people: Vec<_> =
                state.people.values().filter(|person| person.erased_at.is_none() && fits(person)).collect();
            dice.pick(&people).map(|person| (*person).clone())
        };
        let id = |person: &Option<Member>| person.as_ref().map_or(Id::NONE, |person| person.id);
        let home =
            |person: &Option<Member>| person.as_ref().and_then(|person| person.family_id).unwrap_or(FamilyId::NONE);

        let child = someone(&|person| person.is_child);
        let adult = someone(&|person| !person.is_child && person.id != admin);
        let other = someone(&|person| !person.is_child && person.id != admin);
        let absent = someone(&|person| !person.is_active());
        let guardians = state.guardians(id(&child));
        let named = someone(&|person| guardians.named.contains(&person.id));
        // Callers at random would nearly always be refused.
        let callers = [
            someone(&|person| person.id == admin),
            someone(&|person| person.id == admin),
            someone(&|person| person.is_active() && !person.grants.is_empty()),
            someone(&|person| guardians.at_home.contains(&person.id)),
            named.clone(),
            someone(&Member::is_active),
        ];
        let callers: Vec<_> = callers.into_iter().flatten().collect();
        let words = vec![
            ("$CHILD", id(&child).to_string()),
            ("$FAMILY", home(&child).to_string()),
            ("$NAMED", id(&named).to_string()),
            ("$ADULT", id(&adult).to_string()),
            ("$HOME", home(&adult).to_string()),
            ("$OTHER", id(&other).to_string()),
            ("$ABSENT", id(&absent).to_string()),
            ("$GROUP", dice.pick(groups).unwrap().clone()),
            ("$REQUEST", dice.pick(&state.waiting).cloned().unwrap_or(MemberId::NONE.to_string())),
        ];
        Self { caller: dice.pick(&callers).unwrap().clone(), adult: id(&adult), other: id(&other), words }
    }

    /// The step's name, and its text with the words filled in.
    pub fn fill(&self, step: &'static str) -> (&'static str, String) {
        (
            name_of(step),
            self.words.iter().fold(step.to_owned(), |call, (word, id)| call.replace(word, &format!("{id:?}"))),
        )
    }
}
