//! Half past eight on Sunday 12 March 2028 in Chicago, with services at nine and eleven, and a staffed station.

use std::ops::Deref;

use heritage::domain::people::members::{Birthday, FamilyRole};

use crate::{
    calendar::scene::{CREATE, SUNDAY, merged, service},
    support::*,
};

pub const FIND: &str = "query($search: String!) { findHouseholds(search: $search) {
    familyId name pass people { id firstName lastName ageMonths allergies livesHere barred { name } } } }";
pub const CHECK_IN: &str = "mutation($input: CheckInFamilyInput!) { checkInFamily(input: $input) {
    pickupCode labels { count html zpl } people { firstName status visitId room { name } } } }";
pub const CHECK_OUT: &str =
    "mutation($input: CheckOutChildrenInput!) { checkOutChildren(input: $input) { name status } }";
pub const REPRINT: &str = "mutation($id: ID!) { reprintLabels(familyId: $id) { count html zpl } }";
pub const ROLL: &str = "query($id: ID!) { roomRoll(roomId: $id) { needsAdults helpers { visitId name }
    children { visitId name allergies medicalNotes checkedInAt collectors { name } barred { name } } } }";
pub const BAR: &str = "mutation($input: BarPersonInput!) { barPerson(input: $input) { id } }";
pub const REPLAY: &str = "mutation($entries: [OfflineCheckInInput!]!) { replayCheckIns(entries: $entries) {
    entries { problem people { status } } overfullRooms { room { name } peak limit } } }";
pub const ROOM: &str = "mutation($input: CreateRoomInput!) { createRoom(input: $input) { id } }";
pub const PHONE: &str = "312 555 0142";

pub struct Scene {
    church: TestChurch,
    pub desk: Client,
    pub nine: String,
    pub eleven: String,
}

impl Deref for Scene {
    type Target = TestChurch;

    fn deref(&self) -> &TestChurch {
        &self.church
    }
}

/// A parent and their one child.
pub struct Home {
    pub parent: Client,
    pub child: Client,
}

impl Scene {
    pub async fn new() -> Self {
        Self::on(TestServer::new().await, "grace").await
    }

    pub async fn on(server: TestServer, slug: &str) -> Self {
        server.set_time("2028-03-12T13:30:00Z");
        let church = server.church(slug).await;
        let at = async |start: &str, end: &str| {
            let times = json!({ "start": format!("2028-01-02T{start}:00"), "end": format!("2028-01-02T{end}:00") });
            church.admin.ask(CREATE, service(times)).await.id()
        };
        let nine = at("09:00", "10:15").await;
        let eleven = at("11:00", "12:15").await;
        Self::around(church, nine, eleven).await
    }

    pub async fn around(church: TestChurch, nine: String, eleven: String) -> Self {
        Self { desk: church.station(json!({ "kind": "STAFFED" })).await, church, nine, eleven }
    }

    pub async fn room(&self, input: Value) -> String {
        self.admin.ask(ROOM, json!({ "input": input })).await.id()
    }

    /// A room for the under-threes.
    pub async fn nursery(&self, changes: Value) -> String {
        self.room(merged(json!({ "name": "Nursery", "maxAgeMonths": 35 }), changes)).await
    }

    pub async fn kiosk(&self) -> Client {
        self.station(json!({ "kind": "SELF_SERVICE" })).await
    }

    pub async fn child(&self, parent: &Client, name: &str, (year, month, day): (i32, i32, i32)) -> Client {
        self.person(name, |child| {
            child.is_child = true;
            child.family_id = parent.family_id.parse().ok();
            child.family_role = Some(FamilyRole::Child);
            child.set_born(Some(Birthday { year: Some(year), month, day }));
        })
        .await
    }

    /// Ruth and one-year-old Ivy. Only the Mosses have a phone.
    pub async fn home(&self, surname: &str) -> Home {
        let phone = (surname == "Moss").then(|| "+13125550142".to_owned());
        let parent = self.person(&format!("Ruth {surname}"), |ruth| ruth.phone = phone).await;
        Home { child: self.child(&parent, &format!("Ivy {surname}"), (2027, 1, 1)).await, parent }
    }

    pub async fn set_details(&self, person: &Client, input: Value) {
        let update = "mutation($id: ID!, $input: UpdateMemberDetailsInput!) { updateMemberDetails(id: $id, input: $input) { id } }";
        self.admin.ask(update, json!({ "id": person.id, "input": input })).await;
    }

    pub async fn bar(&self, person: &Client, child: &Client) -> String {
        self.admin.ask(BAR, json!({ "input": { "childId": child.id, "memberId": person.id } })).await.id()
    }

    /// The variables that check a parent's household in at nine.
    pub fn arrival(&self, parent: &Client, changes: Value) -> Value {
        let usual = json!({ "eventId": self.nine, "occurrenceDate": SUNDAY, "familyId": parent.family_id });
        json!({ "input": merged(usual, changes) })
    }

    pub async fn check_in(&self, parent: &Client, changes: Value) -> Value {
        self.desk.ask(CHECK_IN, self.arrival(parent, changes)).await
    }

    /// Finds a household at a self-service station, and checks all of it in.
    pub async fn self_serve(&self, kiosk: &Client, search: &str, event: &str) -> Value {
        let found = kiosk.ask(FIND, json!({ "search": search })).await[0].take();
        let input =
            json!({ "eventId": event, "occurrenceDate": SUNDAY, "familyId": found["familyId"], "pass": found["pass"] });
        kiosk.ask(CHECK_IN, json!({ "input": input })).await
    }

    pub async fn check_out(&self, input: Value) -> Vec<String> {
        self.desk.ask(CHECK_OUT, json!({ "input": input })).await.each("status")
    }

    pub async fn roll(&self, room: &str) -> Value {
        self.desk.ask(ROLL, json!({ "id": room })).await
    }
}

/// The room, or else the status, of the last person in a check-in's answer, who is its youngest.
pub fn outcome(answer: &Value) -> String {
    let last = answer["people"].as_array().unwrap().last().unwrap();
    last["room"]["name"].as_str().map_or_else(|| last["status"].text(), str::to_owned)
}

pub fn visit(answer: &Value) -> Value {
    answer["people"].as_array().unwrap().last().unwrap()["visitId"].clone()
}
