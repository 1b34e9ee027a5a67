//! The church office, in a church in Chicago on Wednesday 1 March 2028.

mod actions;
mod duplicates;
mod fields;
mod follow_up;
mod forms;
mod life_events;
mod lists;
mod merging;
mod records;

use heritage::domain::kernel::scope::{Grant, Role};
use jiff::SignedDuration;

use crate::support::*;

async fn church() -> TestChurch {
    let server = TestServer::new().await;
    server.set_time("2028-03-01T18:00:00Z");
    server.church("grace").await
}

impl Client {
    /// Sends an operation in which each `%` stands for the next of `texts`.
    async fn attempt(&self, operation: &str, texts: &[&str]) -> Answer {
        let filled =
            texts.iter().fold(operation.to_owned(), |text, next| text.replacen('%', &json!(next).to_string(), 1));
        self.send(&filled, Value::Null).await
    }

    /// [`Self::attempt`], which must succeed.
    async fn perform(&self, operation: &str, texts: &[&str]) -> Value {
        self.attempt(operation, texts).await.value()
    }

    /// Some fields of a person.
    async fn sees(&self, id: &str, fields: &str) -> Value {
        self.look_up("member", id, fields).await
    }

    /// The first names of those whom a rule picks.
    async fn picks(&self, rule: &str, texts: &[&str]) -> Vec<String> {
        self.perform(&matching(rule), texts).await.each("firstName")
    }
}

fn matching(rule: &str) -> String {
    format!("{{ matchingMembers(rule: {rule}) {{ nodes {{ firstName }} }} }}")
}

/// The id of a new record with no sign-in. `more` is further fields of `CreateMemberInput`.
async fn entered(church: &TestChurch, name: &str, more: &str) -> String {
    let (first, last) = name.split_once(' ').unwrap();
    let create = format!("mutation {{ createMember(input: {{ firstName: %, lastName: %, {more} }}) {{ id }} }}");
    church.admin.perform(&create, &[first, last]).await.id()
}

async fn family_of(church: &TestChurch, id: &str) -> String {
    church.admin.sees(id, "family { id }").await["family"].id()
}

async fn child_in(church: &TestChurch, family: &str, name: &str, more: &str) -> String {
    entered(church, name, &format!("isChild: true, familyId: {family:?}, {more}")).await
}

/// The id of a service on Sundays since 2 January.
async fn service(church: &TestChurch) -> String {
    let create = r#"mutation { createEvent(input: { title: "Service", start: "2028-01-02T10:00:00",
        end: "2028-01-02T11:00:00", rrule: "FREQ=WEEKLY" }) { id } }"#;
    church.admin.query(create).await.id()
}

async fn check_in(church: &TestChurch, event: &str, person: &str, day: &str) {
    let check_in = "mutation { checkIn(input: { eventId: %, memberId: %, occurrenceDate: % }) { status } }";
    church.admin.perform(check_in, &[event, person, day]).await;
}

/// `more` is the fields of `CreateCustomFieldInput` but for the name.
async fn custom_field(maker: &Client, name: &str, more: &str) -> String {
    maker
        .perform(&format!("mutation {{ createCustomField(input: {{ name: %, {more} }}) {{ id }} }}"), &[name])
        .await
        .id()
}

async fn set_value(editor: &Client, person: &str, field: &str, value: &str) -> Answer {
    let set = "mutation { setCustomValues(memberId: %, values: [{ fieldId: %, value: % }]) { id } }";
    editor.attempt(set, &[person, field, value]).await
}

async fn tag(church: &TestChurch, name: &str, people: &[&str]) -> String {
    let tag = church.admin.perform("mutation { createTag(name: %) { id } }", &[name]).await.id();
    for person in people {
        church.admin.perform("mutation { tagMember(memberId: %, tagId: %) { id } }", &[person, &tag]).await;
    }
    tag
}

async fn set_details(editor: &Client, person: &str, input: &str) -> Answer {
    editor
        .attempt(&format!("mutation {{ updateMemberDetails(id: %, input: {{ {input} }}) {{ id }} }}"), &[person])
        .await
}

async fn is_stored(church: &TestChurch, text: &str) -> bool {
    church.rows().await.into_values().flatten().any(|row| row.contains(text))
}
