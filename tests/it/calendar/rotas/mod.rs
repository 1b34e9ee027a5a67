//! Gil leads a team of Ruth, Sam and Tess, one of whom is needed on the sound desk each Sunday. It is 1 March 2028.

mod answering;
mod eligibility;
mod following;
mod proposing;

use std::ops::Deref;

use heritage::domain::kernel::scope::Role;

use super::scene::{CANCEL, CREATE, UPDATE, feed_url, march, service};
use crate::{
    groups::{ADD_TO_GROUP, serving_team},
    support::*,
};

const ASSIGN: &str = "mutation($slot: RotaSlotInput!, $member: ID!, $reason: String) {
    assignVolunteer(slot: $slot, memberId: $member, overrideReason: $reason) { id } }";
const CANDIDATES: &str = "query($slot: RotaSlotInput!) { servingCandidates(slot: $slot) { member { id } obstacles } }";
const COVER: &str = "mutation($id: ID!, $member: ID) { requestCover(assignmentId: $id, memberId: $member) { id } }";
const NEED: &str = "mutation($input: SetServingNeedInput!) { setServingNeed(input: $input) { id } }";
const PROPOSE: &str =
    "mutation($team: ID!, $from: Date!, $to: Date!) { proposeRota(teamId: $team, from: $from, to: $to) {
    drafted isFullest ranOutOfTime gaps { explanation slot { open occurrence { occurrenceDate } } } } }";
const PUBLISH: &str = "mutation($team: ID!, $from: Date!, $to: Date!) {
    publishRota(teamId: $team, from: $from, to: $to) { asked heldBack { id obstacles } } }";
const TAKE: &str = "mutation($slot: RotaSlotInput!) { takeOpenPlace(slot: $slot) { id } }";

struct Crew {
    church: TestChurch,
    minister: Client,
    gil: Client,
    ruth: Client,
    sam: Client,
    tess: Client,
    service: String,
    team: String,
    position: String,
}

impl Deref for Crew {
    type Target = TestChurch;

    fn deref(&self) -> &TestChurch {
        &self.church
    }
}

impl Crew {
    async fn new() -> Self {
        Self::on(TestServer::new().await).await
    }

    async fn on(server: TestServer) -> Self {
        server.set_time("2028-03-01T12:00:00Z");
        let church = server.church("grace").await;
        let minister = church.with_role(Role::MinistryLeader).await;
        let service = minister.ask(CREATE, service(json!({}))).await.id();
        let gil = church.member("Gil Shaw").await;
        let ruth = church.person("Ruth Moss", |ruth| ruth.email = Some("ruth@example.org".into())).await;
        let sam = church.member("Sam Reed").await;
        let tess = church.member("Tess Lane").await;
        let team = serving_team(&church, "Production", &gil, &ruth).await;
        for person in [&sam, &tess] {
            church.admin.ask(ADD_TO_GROUP, json!({ "group": team, "member": person.id })).await;
        }
        let mut crew = Self { church, minister, gil, ruth, sam, tess, service, team, position: String::new() };
        crew.position = crew.position_in(&crew.team, "Sound", &[&crew.ruth, &crew.sam, &crew.tess]).await;
        crew
    }

    /// A position of which the service needs one.
    async fn position_in(&self, team: &str, name: &str, holders: &[&Client]) -> String {
        let create = "mutation($input: CreateServingPositionInput!) { createServingPosition(input: $input) { id } }";
        let holders: Vec<_> = holders.iter().map(|holder| &holder.id).collect();
        let id =
            self.gil.ask(create, json!({ "input": { "teamId": team, "name": name, "holderIds": holders } })).await.id();
        self.gil.ask(NEED, json!({ "input": { "positionId": id, "eventId": self.service, "places": 1 } })).await;
        id
    }

    async fn change_position(&self, input: Value) {
        let update = "mutation($id: ID!, $input: UpdateServingPositionInput!) { updateServingPosition(id: $id, input: $input) { id } }";
        self.gil.ask(update, json!({ "id": self.position, "input": input })).await;
    }

    /// Adds a fourth holder.
    async fn enlist(&self, person: &Client) {
        self.admin.ask(ADD_TO_GROUP, json!({ "group": self.team, "member": person.id })).await;
        self.change_position(json!({ "holderIds": [self.ruth.id, self.sam.id, self.tess.id, person.id] })).await;
    }

    async fn need(&self, day: Value, places: Value) {
        let input =
            json!({ "positionId": self.position, "eventId": self.service, "occurrenceDate": day, "places": places });
        self.gil.ask(NEED, json!({ "input": input })).await;
    }

    async fn record_check(&self, person: &Client, input: Value) {
        let record = "mutation($id: ID!, $input: RecordBackgroundCheckInput!) { recordBackgroundCheck(memberId: $id, input: $input) { id } }";
        self.admin.ask(record, json!({ "id": person.id, "input": input })).await;
    }

    /// Changes or cancels the service.
    async fn calendar(&self, mutation: &str, mut variables: Value) {
        variables["id"] = json!(self.service);
        self.minister.ask(mutation, variables).await;
    }

    fn slot(&self, day: &str) -> Value {
        json!({ "positionId": self.position, "eventId": self.service, "occurrenceDate": day })
    }

    fn march(&self) -> Value {
        json!({ "team": self.team, "from": "2028-03-01", "to": "2028-03-31" })
    }

    async fn assign(&self, person: &Client, day: &str) -> Answer {
        self.gil.send(ASSIGN, json!({ "slot": self.slot(day), "member": person.id })).await
    }

    async fn publish(&self) -> Value {
        self.gil.ask(PUBLISH, self.march()).await
    }

    /// Drafts and publishes an assignment, and returns its id.
    async fn asked(&self, person: &Client, day: &str) -> String {
        let id = self.assign(person, day).await.value().id();
        self.publish().await;
        id
    }

    async fn slots(&self, viewer: &Client, fields: &str) -> Value {
        let rota = format!(
            "query($team: ID!, $from: Date!, $to: Date!) {{ rota(teamId: $team, from: $from, to: $to) {{ slots {{ {fields} }} }} }}"
        );
        viewer.ask(&rota, self.march()).await["slots"].clone()
    }

    /// The open places at each service in March.
    async fn open(&self) -> Vec<i64> {
        self.slots(&self.gil, "open")
            .await
            .as_array()
            .unwrap()
            .iter()
            .map(|slot| slot["open"].as_i64().unwrap())
            .collect()
    }

    async fn obstacles(&self, person: &Client, day: &str) -> Value {
        let all = self.gil.ask(CANDIDATES, json!({ "slot": self.slot(day) })).await;
        all.as_array().unwrap().iter().find(|it| it["member"]["id"] == person.id).unwrap()["obstacles"].clone()
    }
}

async fn mine(person: &Client, field: &str) -> Vec<String> {
    person.query(&format!("{{ assignments {{ nodes {{ {field} }} }} }}")).await.each(field)
}

async fn respond(person: &Client, id: &str, response: &str) -> Answer {
    let respond = "mutation($id: ID!, $response: AssignmentResponse!) { respondToAssignment(id: $id, response: $response) { status } }";
    person.send(respond, json!({ "id": id, "response": response })).await
}

async fn block_out(person: &Client, input: Value) -> Answer {
    let add = "mutation($input: AddBlockoutInput!) { addBlockout(input: $input) { blockouts { id } clashes { id } } }";
    person.send(add, json!({ "input": input })).await
}

async fn prefer(person: &Client, input: Value) -> Answer {
    let set = "mutation($input: ServingPreferencesInput!) { setServingPreferences(input: $input) { everyWeeks } }";
    person.send(set, json!({ "input": input })).await
}
