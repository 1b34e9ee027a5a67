//! A marker in each private thing, and every field of the schema asked for by every kind of caller.
//!
//! To cover something new, plant it in `secrets.rs`. Its fields are found from the schema.

mod queries;
mod secrets;

use std::{cell::RefCell, collections::BTreeMap, ops::Index};

use heritage::http::browser::AccessOptions;

use super::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Who {
    /// Keeps their contact details private.
    Parent,
    Spouse,
    Child,
    /// The child's named guardian.
    Sitter,
    /// Leads the child's confidential group.
    YouthLeader,
    /// Leads it too, and holds every grant, but has failed a background check.
    FailedLeader,
    Neighbour,
    NeighboursChild,
    GroupLeader,
    MinistryLeader,
    ReadOnlyStaff,
    OfficeStaff,
    Pastor,
    Admin,
    Visitor,
    SignedOut,
    OtherChurchsAdmin,
}

use Who::*;

const FAMILY: &[Who] = &[Parent, Spouse, Child];
const STAFF: &[Who] = &[ReadOnlyStaff, OfficeStaff, Pastor, Admin];

struct Secret {
    what: &'static str,
    marker: String,
    readers: Vec<Who>,
}

struct Stage {
    church: TestChurch,
    cast: BTreeMap<Who, Client>,
    /// The child's confidential group.
    youth: String,
    secrets: RefCell<Vec<Secret>>,
}

impl Index<Who> for Stage {
    type Output = Client;

    fn index(&self, who: Who) -> &Client {
        &self.cast[&who]
    }
}

impl Stage {
    async fn new() -> Self {
        let mut access = AccessOptions::default();
        access.limits.member_rate_limit = 0;
        access.limits.address_rate_limit = 0;
        let church = TestServer::with(Default::default(), access).await.church("grace").await;
        let Household { ruth, peter, ivy } = Household::of(&church).await;
        let neighbour = church.member("Gil Shaw").await;
        let cast = BTreeMap::from([
            (Sitter, church.member("Sid Gray").await),
            (YouthLeader, church.person("Lee Young", |lee| lee.role = Role::GroupLeader).await),
            (FailedLeader, church.person("Stan Gray", |stan| stan.grants = Grant::ALL.iter().copied().collect()).await),
            (NeighboursChild, church.child_of(&neighbour, "Kit Shaw", ChildArea::ALL).await),
            (GroupLeader, church.with_role(Role::GroupLeader).await),
            (MinistryLeader, church.with_role(Role::MinistryLeader).await),
            (ReadOnlyStaff, church.with_grant(Grant::ReadOnly).await),
            (OfficeStaff, church.with_grant(Grant::Office).await),
            (Pastor, church.with_grant(Grant::Pastoral).await),
            (Admin, church.admin.clone()),
            (Visitor, church.visitor().await),
            (SignedOut, church.signed_out()),
            (OtherChurchsAdmin, church.neighbour().await.admin),
            (Neighbour, neighbour),
            (Parent, ruth),
            (Spouse, peter),
            (Child, ivy),
        ]);
        let leaders = [&cast[&YouthLeader], &cast[&FailedLeader]];
        let youth = church.group("Youth", "CONFIDENTIAL", &leaders, &[&cast[&Child]]).await;
        perform(&cast[&Parent], add_guardian(&cast[&Child], &cast[&Sitter])).await;
        perform(&church.admin, record_check(&cast[&FailedLeader], "status: NOT_CLEARED")).await;
        Self { church, cast, youth, secrets: RefCell::default() }
    }

    /// A word to store in a private thing. The first of `readers` must find it, and nobody but they may.
    fn secret(&self, what: &'static str, readers: &[&[Who]]) -> String {
        let marker = format!("marker{}x", self.secrets.borrow().len());
        self.secret_value(what, &marker, readers)
    }

    /// For a thing that holds no words, such as a date. `marker` is how the API writes it.
    fn secret_value(&self, what: &'static str, marker: &str, readers: &[&[Who]]) -> String {
        self.secrets.borrow_mut().push(Secret { what, marker: marker.into(), readers: readers.concat() });
        marker.into()
    }

    /// Everything that `who` can get out of the server, by where it came from.
    async fn findings(&self, who: Who, queries: &[queries::Query]) -> Vec<(String, String)> {
        let caller = &self[who];
        let mut found = Vec::new();
        for query in queries {
            found.push((query.root.clone(), query.ask(caller).await.to_string()));
        }
        for person in [Parent, Child, Neighbour, Pastor] {
            found.push((
                format!("the export of {person:?}"),
                attempt(caller, export(&self[person])).await.0.to_string(),
            ));
        }
        for file in ["/api/v1/exports/people.csv", "/api/v1/exports/attendance.csv"] {
            let reply = caller.get(file).await;
            assert!(who != Admin || reply.status == 200, "{file}: {reply:?}");
            found.push((file.into(), reply.text()));
        }
        found
    }
}

#[tokio::test]
async fn each_marker_reaches_its_owner_and_no_outsider_by_any_field() {
    let stage = Stage::new().await;
    secrets::plant(&stage).await;
    stage.church.run_jobs().await;
    let secrets = stage.secrets.take();
    let mut owners: Vec<_> = secrets.iter().map(|secret| secret.readers[0]).collect();
    owners.sort_unstable();
    owners.dedup();
    let queries = queries::all(&stage.church, &owners.iter().map(|who| &stage[*who]).collect::<Vec<_>>()).await;

    let mut faults = Vec::new();
    for who in stage.cast.keys() {
        let findings = stage.findings(*who, &queries).await;
        for Secret { what, marker, readers } in &secrets {
            match findings.iter().find(|(_, text)| text.contains(marker)) {
                Some((source, _)) if !readers.contains(who) => faults.push(format!("{who:?} reads {what} in {source}")),
                None if readers[0] == *who => faults.push(format!("{who:?} does not find {what}")),
                _ => {}
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
