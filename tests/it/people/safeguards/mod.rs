//! The safeguards of `docs/permissions.md`: by example, by markers in every private thing, and by random sequences.

mod checks;
mod children;
mod death;
mod erasing;
mod guardians;
mod markers;
mod private_records;
mod sequences;
mod sign_ins;

use heritage::domain::{
    kernel::scope::{ChildArea, Grant, Role},
    people::members::ContactPrivacy,
};
use jiff::SignedDuration;

use super::*;
use crate::community::doings::{attempt, perform};

const STREET: &str = "9 Refuge Road";
const PIN: &str = "835172";

/// Two parents who keep their address private, and their child, who has a PIN and every area.
struct Household {
    ruth: Client,
    peter: Client,
    ivy: Client,
}

impl Household {
    async fn of(church: &TestChurch) -> Self {
        let ruth = church.person("Ruth Moss", |ruth| ruth.contact_privacy = ContactPrivacy::Private).await;
        let peter = church.spouse_of(&ruth, "Peter Moss").await;
        let ivy = church.child_of(&ruth, "Ivy Moss", ChildArea::ALL).await;
        let address = format!(r#"{{ address: {{ line1: "{STREET}" }} }}"#);
        perform(&ruth, format!(r#"updateFamily(id: "{}", input: {address}) {{ id }}"#, ruth.family_id)).await;
        perform(&ruth, set_pin(&ivy)).await;
        Self { ivy: church.again(&ivy).await, ruth, peter }
    }
}

fn set_pin(child: &Client) -> String {
    format!(r#"setChildSignIn(id: "{}", username: "ivy", password: "{PIN}") {{ id }}"#, child.id)
}

fn add_guardian(child: &Client, guardian: &Client) -> String {
    format!(r#"addGuardian(childId: "{}", guardianId: "{}") {{ id }}"#, child.id, guardian.id)
}

fn add_member(group: &str, person: &Client, role: &str) -> String {
    format!(r#"addGroupMember(groupId: "{group}", memberId: "{}", role: {role}) {{ id }}"#, person.id)
}

fn start_thread(group: &str, title: &str) -> String {
    format!(r#"createGroupThread(groupId: "{group}", input: {{ title: "{title}", body: "Hello" }}) {{ id }}"#)
}

fn write_to(whom: &str, id: &str, body: &str) -> String {
    format!(r#"sendMessage(input: {{ {whom}: "{id}", title: "News", body: "{body}" }}) {{ recipientCount }}"#)
}

fn edit(person: &Client, changes: &str) -> String {
    format!(r#"updateMember(id: "{}", input: {{ {changes} }}) {{ id }}"#, person.id)
}

fn record_check(person: &Client, check: &str) -> String {
    format!(r#"recordBackgroundCheck(memberId: "{}", input: {{ {check} }}) {{ id }}"#, person.id)
}

fn export(person: &Client) -> String {
    format!(r#"exportMemberData(id: "{}") {{ records }}"#, person.id)
}

async fn is_signed_in(client: &Client) -> bool {
    client.send("{ me { id } }", Value::Null).await.has_data()
}

/// The bodies in someone's inbox, as one text.
async fn inbox_text(client: &Client) -> String {
    client.query("{ notifications(first: 100) { nodes { body } } }").await.each("body").join("\n")
}
