use std::ops::Deref;

use heritage::{
    domain::{
        church::founding::{self, NewChurch},
        data::demo,
        identity::accounts::sign_ins,
        kernel::scope::{ChildArea, Grant, Role, Scope, Viewer},
        people::{
            families,
            members::{FamilyRole, Member},
        },
    },
    platform::id::MemberId,
};
use serde_json::json;

use super::{Client, TestServer, ValueExt};

pub const PASSWORD: &str = "a long walk beside still waters";

/// A church in Chicago whose admin signs in as `admin@example.org`. It derefs to its server.
pub struct TestChurch {
    pub server: TestServer,
    pub slug: String,
    pub admin: Client,
    /// The church as the system sees it, for setting a scene quickly.
    pub scope: Scope,
}

impl Deref for TestChurch {
    type Target = TestServer;

    fn deref(&self) -> &TestServer {
        &self.server
    }
}

impl TestServer {
    pub async fn church(&self, slug: &str) -> TestChurch {
        let church = NewChurch {
            slug: slug.into(),
            name: "Grace Chapel".into(),
            time_zone: "America/Chicago".into(),
            country: "US".into(),
            admin_email: "admin@example.org".into(),
            admin_password: PASSWORD.into(),
            admin_first_name: "Ada".into(),
            admin_last_name: "Admin".into(),
            is_demo: false,
        };
        self.adopt(founding::found(&self.anonymous(), church).await.unwrap()).await
    }

    /// The sample church, with its jobs done.
    pub async fn demo_church(&self) -> TestChurch {
        let admin = demo::prepare(&self.anonymous()).await.unwrap().people.remove(0).0;
        self.run_jobs().await;
        self.adopt(self.anonymous().enter_by_id(admin.church_id).await.unwrap().acting_as(admin.as_viewer())).await
    }

    /// The church of an admin's scope.
    pub async fn adopt(&self, admin: Scope) -> TestChurch {
        let scope = admin.acting_as(Viewer::system());
        let church =
            TestChurch { server: self.clone(), slug: scope.church().slug.clone(), admin: self.signed_out(), scope };
        TestChurch { admin: church.sign_in_as(admin.viewer().id).await, ..church }
    }
}

impl TestChurch {
    pub async fn new() -> Self {
        TestServer::new().await.church("grace").await
    }

    /// A second church on the same server.
    pub async fn neighbour(&self) -> Self {
        self.server.church("hope").await
    }

    /// Someone signed in, with no password. `name` is "First Last", and an admitted adult gets a family of their own.
    pub async fn person(&self, name: &str, shape: impl FnOnce(&mut Member)) -> Client {
        let (first, last) = name.split_once(' ').unwrap();
        let mut person = Member::new(&self.scope, first.into(), last.into());
        shape(&mut person);
        let tx = self.scope.begin().await.unwrap();
        if person.family_id.is_none() && person.is_active_adult() {
            families::found_for(&tx, &mut person).await.unwrap();
        }
        let id = tx.insert(person.indexed()).await.unwrap().id;
        tx.commit().await.unwrap();
        self.sign_in_as(id).await
    }

    /// A new session, as is needed once the clock has moved on by more than 15 minutes.
    pub async fn again(&self, client: &Client) -> Client {
        self.sign_in_as(client.id.parse().unwrap()).await
    }

    pub async fn sign_in_as(&self, id: MemberId) -> Client {
        let signed_in = sign_ins::open(&self.scope, self.scope.get_any(id).await.unwrap()).await.unwrap();
        let mut client = self.bearing(&signed_in.access_token);
        client.id = id.to_string();
        client.family_id = signed_in.member.family_id.map(|id| id.to_string()).unwrap_or_default();
        client
    }

    pub async fn member(&self, name: &str) -> Client {
        self.person(name, |_| {}).await
    }

    pub async fn with_role(&self, role: Role) -> Client {
        self.person(&format!("Robin {role:?}"), |person| person.role = role).await
    }

    pub async fn with_grant(&self, grant: Grant) -> Client {
        self.person(&format!("Sam {grant:?}"), |person| person.grants = [grant].into_iter().collect()).await
    }

    pub async fn visitor(&self) -> Client {
        self.person("Val Visitor", |person| *person = Member::applicant(&self.scope, "Val".into(), "Visitor".into()))
            .await
    }

    pub async fn spouse_of(&self, primary: &Client, name: &str) -> Client {
        let family = primary.family_id.parse().ok();
        self.person(name, |spouse| (spouse.family_id, spouse.family_role) = (family, Some(FamilyRole::Spouse))).await
    }

    pub async fn child_of(&self, parent: &Client, name: &str, areas: &[ChildArea]) -> Client {
        self.person(name, |child| {
            child.is_child = true;
            child.child_areas = areas.iter().copied().collect();
            child.family_id = parent.family_id.parse().ok();
            child.family_role = Some(FamilyRole::Child);
        })
        .await
    }

    /// A group's id. `policy` is as the API spells it.
    pub async fn group(&self, name: &str, policy: &str, leaders: &[&Client], members: &[&Client]) -> String {
        let create = "mutation($input: CreateGroupInput!) { createGroup(input: $input) { id } }";
        let group = self.admin.ask(create, json!({ "input": { "name": name, "policy": policy } })).await.id();
        let add = "mutation($group: ID!, $member: ID!, $role: GroupRole!) { addGroupMember(groupId: $group, memberId: $member, role: $role) { id } }";
        for (people, role) in [(leaders, "LEADER"), (members, "MEMBER")] {
            for person in people {
                self.admin.ask(add, json!({ "group": group, "member": person.id, "role": role })).await;
            }
        }
        group
    }

    /// A paired check-in station. `input` is that of `createStation`, less its name.
    pub async fn station(&self, mut input: serde_json::Value) -> Client {
        input["name"] = "Door".into();
        let create = "mutation($input: CreateStationInput!) { createStation(input: $input) { pairingCode } }";
        let code = self.admin.ask(create, json!({ "input": input })).await["pairingCode"].take();
        let pair = "mutation($code: String!) { pairStation(code: $code) { token station { id } } }";
        let paired = self.signed_out().ask(pair, json!({ "code": code })).await;
        let mut station = self.bearing(&paired["token"].text());
        station.id = paired["station"].id();
        station
    }

    pub async fn set_role(&self, person: &Client, role: Role) {
        let set = "mutation($id: ID!, $role: Role!) { setMemberRole(id: $id, role: $role) { id } }";
        self.admin.ask(set, json!({ "id": person.id, "role": role })).await;
    }

    pub async fn suspend(&self, person: &Client) {
        self.admin.ask("mutation($id: ID!) { suspendMember(id: $id) { id } }", json!({ "id": person.id })).await;
    }

    pub async fn deactivate(&self, person: &Client) {
        self.admin.ask("mutation($id: ID!) { deactivateMember(id: $id) { id } }", json!({ "id": person.id })).await;
    }

    /// The titles in someone's inbox, unread and newest first, once the jobs that are due have run.
    pub async fn inbox_of(&self, person: &Client) -> Vec<String> {
        self.run_jobs().await;
        person.query("{ notifications(first: 100) { nodes { title } } }").await.each("title")
    }

    /// The actions in the audit log for one record, oldest first.
    pub async fn history_of(&self, id: &str) -> Vec<String> {
        let log = "query($id: ID!) { auditLog(first: 100, filter: { entityId: $id }) { nodes { action } } }";
        self.admin.ask(log, json!({ "id": id })).await.each("action").into_iter().rev().collect()
    }
}

/// The steps of joining, taken through the API.
impl TestChurch {
    pub async fn sign_up(&self, email: &str, first_name: &str) -> super::Answer {
        let input = json!({
            "church": self.slug, "email": email, "password": PASSWORD, "firstName": first_name, "lastName": "Reed",
            "phone": "(312) 555-0142", "note": "We are new in town.",
        });
        self.signed_out()
            .send("mutation($input: SignUpInput!) { signUp(input: $input) }", json!({ "input": input }))
            .await
    }

    pub async fn sign_in_with(&self, email: &str, password: &str) -> super::Answer {
        let sign_in =
            "mutation($input: SignInInput!) { signIn(input: $input) { accessToken refreshToken member { id } } }";
        self.signed_out()
            .send(sign_in, json!({ "input": { "church": self.slug, "email": email, "password": password } }))
            .await
    }

    /// The ids in the approval queue, oldest first.
    pub async fn pending(&self) -> Vec<String> {
        self.admin.query("{ approvals(first: 100) { nodes { id } } }").await.each("id")
    }
}

impl Client {
    /// Calls a mutation whose one argument is `id`: `admin.act("approve", &id, "status")`.
    pub async fn act(&self, mutation: &str, id: &str, selection: &str) -> super::Answer {
        self.send(&format!("mutation($id: ID!) {{ {mutation}(id: $id) {{ {selection} }} }}"), json!({ "id": id })).await
    }

    /// Looks one record up: `member.look_up("family", &id, "name")`.
    pub async fn look_up(&self, query: &str, id: &str, selection: &str) -> serde_json::Value {
        self.ask(&format!("query($id: ID!) {{ {query}(id: $id) {{ {selection} }} }}"), json!({ "id": id })).await
    }
}
