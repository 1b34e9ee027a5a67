//! The private things. Each is stored with a marker from `stage.secret`, which names all who may read it.

use super::*;
use crate::community::doings::{add_record, ask_for_seats, enroll, offer_trip_at, post_listing, take};

pub(super) async fn plant(stage: &Stage) {
    contact_details(stage).await;
    care(stage).await;
    the_offices_records(stage).await;
    a_childs_group(stage).await;
    an_adults_group(stage).await;
    check_in(stage).await;
    messages(stage).await;
    an_import(stage).await;
    community(stage).await;
    rotas_and_rooms(stage).await;
}

async fn contact_details(stage: &Stage) {
    let parent = &stage[Parent];
    let email = stage.secret("a private e-mail address", &[FAMILY, STAFF]);
    let phone = stage.secret_value("a private phone", "3125550199", &[FAMILY, STAFF]);
    perform(parent, edit(parent, &format!(r#"email: "{email}@example.org", phone: "{phone}""#))).await;

    let street = stage.secret("a private home address", &[FAMILY, STAFF]);
    let address = format!(r#"{{ address: {{ line1: "{street}" }} }}"#);
    perform(parent, format!(r#"updateFamily(id: "{}", input: {address}) {{ id }}"#, parent.family_id)).await;

    let name = stage.secret("a child's name", &[FAMILY, STAFF, &[Sitter, YouthLeader]]);
    perform(parent, edit(&stage[Child], &format!(r#"displayName: "{name}""#))).await;

    let device = stage.secret("a child's device", &[&[Parent, Spouse, Child, Admin]]);
    let sign_in = format!(r#"church: "grace", username: "ivy", password: "{PIN}""#);
    let tablet = stage[SignedOut].with_header("user-agent", &device);
    perform(&tablet, format!("signInChild(input: {{ {sign_in} }}) {{ expiresAt }}")).await;

    let key = stage.secret("an API key", &[&[OfficeStaff, Admin]]);
    let input = format!(r#"name: "{key}", scopes: [READ_PEOPLE]"#);
    perform(&stage[OfficeStaff], format!("createApiKey(input: {{ {input} }}) {{ apiKey {{ id }} }}")).await;
}

async fn care(stage: &Stage) {
    let note =
        |about: Who, body| format!(r#"createPastoralNote(memberId: "{}", body: "{body}") {{ id }}"#, stage[about].id);
    perform(&stage[Pastor], note(Parent, stage.secret("a pastoral note", &[&[Pastor]]))).await;

    let skill = stage.secret("a skill", &[&[Neighbour, MinistryLeader], STAFF]);
    let input = format!(r#"memberId: "{}", input: {{ name: "{skill}" }}"#, stage[Neighbour].id);
    perform(&stage[Neighbour], format!("setSkill({input}) {{ id }}")).await;

    let day = stage.secret_value("a background check", "1999-09-19", &[STAFF, &[Neighbour]]);
    perform(&stage[OfficeStaff], record_check(&stage[Neighbour], &format!(r#"checkedOn: "{day}""#))).await;

    let name = stage.secret("someone who has died", &[STAFF]);
    let person = stage.church.member(&format!("{name} Late")).await;
    stage[OfficeStaff].act("recordDeath", &person.id, "id").await.value();
}

async fn the_offices_records(stage: &Stage) {
    let notes = stage.secret("a child's medical notes", &[FAMILY, &[Sitter, YouthLeader, OfficeStaff, Pastor, Admin]]);
    let details = format!(r#"id: "{}", input: {{ medicalNotes: "{notes}" }}"#, stage[Child].id);
    perform(&stage[Parent], format!("updateMemberDetails({details}) {{ id }}")).await;

    let second = stage.secret_value("a second private phone", "3125550188", &[FAMILY, STAFF]);
    let phones = format!(r#"kind: PHONE, contacts: [{{ value: "3125550199" }}, {{ value: "{second}" }}]"#);
    perform(&stage[Parent], format!(r#"setMemberContacts(id: "{}", {phones}) {{ id }}"#, stage[Parent].id)).await;

    let values = [
        ("PASTORS", stage.secret("a field for pastors", &[&[Pastor]])),
        ("STAFF", stage.secret("a field for staff", &[STAFF])),
    ];
    for (place, (audience, value)) in values.into_iter().enumerate() {
        let field = format!(r#"{{ name: "Field {place}", kind: TEXT, seenBy: {audience} }}"#);
        let field = perform(&stage[Pastor], format!("createCustomField(input: {field}) {{ id }}")).await.id();
        let value =
            format!(r#"memberId: "{}", values: [{{ fieldId: "{field}", value: "{value}" }}]"#, stage[Parent].id);
        perform(&stage[Pastor], format!("setCustomValues({value}) {{ id }}")).await;
    }

    let tag = stage.secret("a tag", &[STAFF, &[MinistryLeader]]);
    let tag = perform(&stage[OfficeStaff], format!(r#"createTag(name: "{tag}") {{ id }}"#)).await.id();
    perform(&stage[OfficeStaff], format!(r#"tagMember(memberId: "{}", tagId: "{tag}") {{ id }}"#, stage[Parent].id))
        .await;

    let notes = stage.secret("a task about a child", &[STAFF]);
    let task = format!(r#"{{ title: "Call", memberId: "{}", notes: "{notes}" }}"#, stage[Child].id);
    perform(&stage[Pastor], format!("createTask(input: {task}) {{ id }}")).await;
}

async fn a_childs_group(stage: &Stage) {
    let youth = &stage.youth;
    let inside: &[&[Who]] = &[FAMILY, &[YouthLeader, Admin]];
    let place = stage.secret("where a child's group meets", inside);
    let name = stage.secret("a confidential group of children", &[inside[0], inside[1], &[FailedLeader]]);
    let input = format!(r#"{{ name: "{name}", location: "{place}" }}"#);
    perform(&stage[YouthLeader], format!(r#"updateGroup(id: "{youth}", input: {input}) {{ id }}"#)).await;

    let title = stage.secret("a thread in a child's group", inside);
    let thread = perform(&stage[YouthLeader], start_thread(youth, &title)).await.id();
    let post = |body| format!(r#"createGroupPost(threadId: "{thread}", body: "{body}") {{ id }}"#);
    perform(&stage[Child], post(stage.secret("a child's post", inside))).await;
    let removed =
        perform(&stage[YouthLeader], post(stage.secret("a removed post", &[&[YouthLeader, Admin]]))).await.id();
    perform(&stage[YouthLeader], format!(r#"removeGroupPost(id: "{removed}")"#)).await;

    let link = format!(r#"{{ title: "{}", url: "https://example.org" }}"#, stage.secret("a group's link", inside));
    perform(&stage[YouthLeader], format!(r#"addGroupLink(groupId: "{youth}", input: {link}) {{ id }}"#)).await;

    let title = stage.secret("an outing of a confidential group", &[inside[0], inside[1], &[FailedLeader]]);
    let day = (stage.church.hub.clock.now() + SignedDuration::from_hours(72)).strftime("%Y-%m-%d").to_string();
    let outing = format!(
        r#"title: "{title}", start: "{day}T10:00:00", end: "{day}T11:00:00", audience: {{ groupId: "{youth}" }}"#
    );
    let event = perform(&stage[Admin], format!("createEvent(input: {{ {outing} }}) {{ id }}")).await.id();
    let answer = format!(r#"eventId: "{event}", occurrenceDate: "{day}", status: ATTENDING"#);
    perform(&stage[Child], format!("rsvp(input: {{ {answer} }}) {{ id }}")).await;
}

async fn an_adults_group(stage: &Stage) {
    let name = stage.secret("a confidential group of adults", &[&[Neighbour, Admin]]);
    stage.church.group(&name, "CONFIDENTIAL", &[], &[&stage[Neighbour]]).await;

    let group = stage.church.group("Riverside", "ON_REQUEST", &[&stage[GroupLeader]], &[]).await;
    let word = stage.secret("a word to a group's leaders", &[&[GroupLeader, Neighbour, Admin]]);
    perform(&stage[Neighbour], format!(r#"requestToJoinGroup(groupId: "{group}", message: "{word}") {{ id }}"#)).await;
}

async fn an_import(stage: &Stage) {
    let name = stage.secret("the name of an imported file", &[&[OfficeStaff, Admin]]);
    let reply = stage[OfficeStaff].post(&format!("/api/v1/imports/people?fileName={name}"), "text/csv", "Name\n").await;
    assert_eq!(reply.status, 200);
}

async fn check_in(stage: &Stage) {
    let parent = &stage[Parent];
    let child = &stage[Child].id;
    let name = stage.secret("who may collect a child", &[FAMILY, STAFF]);
    perform(parent, format!(r#"addCollector(input: {{ childId: "{child}", name: "{name}" }}) {{ id }}"#)).await;
    let note = stage.secret("why someone is barred", &[&[OfficeStaff, Pastor, Admin]]);
    let bar = format!(r#"childId: "{child}", name: "Rex Stone", note: "{note}""#);
    perform(&stage[Admin], format!("barPerson(input: {{ {bar} }}) {{ id }}")).await;
    let code = perform(parent, "issueCheckInCode { code }").await["code"].text();
    stage.secret_value("a check-in code", &code, &[&[Parent]]);

    let room = perform(&stage[Admin], r#"createRoom(input: { name: "Juniors" }) { id }"#).await.id();
    let day = stage.church.scope.today();
    let service = format!(r#"title: "Service", start: "{day}T00:00:00", end: "{day}T23:59:59""#);
    let event = perform(&stage[Admin], format!("createEvent(input: {{ {service} }}) {{ id }}")).await.id();
    let people = format!(r#"familyId: "{}", people: [{{ memberId: "{child}", roomId: "{room}" }}]"#, parent.family_id);
    let arrival = format!(r#"checkInFamily(input: {{ eventId: "{event}", occurrenceDate: "{day}", {people} }})"#);
    let code = perform(&stage[Admin], format!("{arrival} {{ pickupCode }}")).await["pickupCode"].text();
    stage.secret_value("a pick-up code", &code, &[&[Parent, Spouse]]);
}

async fn messages(stage: &Stage) {
    let body = stage.secret("a leader's message", &[&[Neighbour]]);
    perform(&stage[MinistryLeader], write_to("memberId", &stage[Neighbour].id, &body)).await;

    let body = stage.secret("a message to a child's group", &[FAMILY, &[FailedLeader]]);
    perform(&stage[YouthLeader], write_to("groupId", &stage.youth, &body)).await;

    let draft = stage.secret("a draft", &[&[GroupLeader, Admin]]);
    perform(
        &stage[GroupLeader],
        format!(r#"createAnnouncement(input: {{ title: "Draft", body: "{draft}" }}) {{ id }}"#),
    )
    .await;

    let note = stage.secret("an applicant's note", &[&[MinistryLeader, Admin, Visitor]]);
    let input = format!(r#"firstName: "Val", lastName: "Visitor", phone: "312 555 0142", note: "{note}""#);
    perform(&stage[Visitor], format!("requestToJoin(input: {{ {input} }}) {{ id }}")).await;
}

async fn community(stage: &Stage) {
    let listing = post_listing(&stage[Neighbour], "A cot", "isFree: true").await;
    let body = stage.secret("a message to a seller", &[&[Neighbour, Parent]]);
    perform(&stage[Parent], format!(r#"messageSeller(listingId: "{listing}", body: "{body}") {{ id }}"#)).await;

    let tomorrow = stage.church.hub.clock.now() + SignedDuration::from_hours(24);
    let trip = offer_trip_at(&stage[Neighbour], "Lakeside", &tomorrow.to_string(), 3).await;
    ask_for_seats(&stage[Parent], &trip, 1).await.value();
    stage.secret_value("where a passenger waits", "From Elm Street", &[&[Neighbour, Parent, MinistryLeader, Admin]]);

    let address = stage.secret("a delivery's address", &[&[Parent, MinistryLeader, Admin]]);
    let input = format!(
        r#"description: "A cake", pickupArea: "Riverside", pickupAddress: "{address}", dropoffAddress: "2 Birch Way""#
    );
    perform(&stage[Parent], format!("requestDelivery(input: {{ {input} }}) {{ id }}")).await;

    let coordinator = stage.church.member("Cora Head").await;
    let appoint = format!(r#"appointHomeschoolCoordinator(memberId: "{}") {{ appointedAt }}"#, coordinator.id);
    perform(&stage[Admin], appoint).await;
    let enrollment = enroll(&stage[Parent], &stage[Child]).await.value().id();
    take(&coordinator, "admitStudent", &enrollment).await;
    let subject = stage.secret("a school record", &[FAMILY, &[Sitter]]);
    add_record(&stage[Parent], &enrollment, (2026, "Autumn"), &subject).await.value();
}

async fn rotas_and_rooms(stage: &Stage) {
    let admin = &stage[Admin];
    let day = (stage.church.hub.clock.now() + SignedDuration::from_hours(96)).strftime("%Y-%m-%d").to_string();
    let reason = stage.secret("why someone is away", &[&[Neighbour]]);
    let away = format!(r#"addBlockout(input: {{ from: "{day}", reason: "{reason}" }}) {{ blockouts {{ id }} }}"#);
    perform(&stage[Neighbour], away).await;

    let title = stage.secret("a private event that has a room and a rota", &[&[Admin]]);
    let times = format!(r#"start: "{day}T14:00:00", end: "{day}T15:00:00""#);
    let event = perform(admin, format!(r#"createEvent(input: {{ title: "{title}", {times} }}) {{ id }}"#)).await.id();
    perform(admin, format!(r#"updateEvent(id: "{event}", input: {{ isPrivate: true }}) {{ id }}"#)).await;
    let room = perform(admin, r#"createRoom(input: { name: "Vestry" }) { id }"#).await.id();
    perform(admin, format!(r#"bookRoom(input: {{ eventId: "{event}", roomId: "{room}" }}) {{ id }}"#)).await;
    let item = stage.secret("the order of a private event", &[&[Admin]]);
    let order = format!(r#"eventId: "{event}", items: [{{ title: "{item}", minutes: 5 }}]"#);
    perform(admin, format!("setOrderOfService(input: {{ {order} }}) {{ id }}")).await;

    let team = r#"createGroup(input: { name: "Stewards", kind: SERVING_TEAM, policy: CONFIDENTIAL }) { id }"#;
    let team = perform(admin, team).await.id();
    let child = &stage[Child].id;
    perform(admin, format!(r#"addGroupMember(groupId: "{team}", memberId: "{child}") {{ id }}"#)).await;
    let name = stage.secret("a child's position on a confidential team", &[FAMILY, &[Admin]]);
    let position = format!(r#"teamId: "{team}", name: "{name}", holderIds: ["{child}"]"#);
    let position = perform(admin, format!("createServingPosition(input: {{ {position} }}) {{ id }}")).await.id();
    let place = format!(r#"positionId: "{position}", eventId: "{event}""#);
    perform(admin, format!("setServingNeed(input: {{ {place}, places: 1 }}) {{ id }}")).await;
    let slot = format!(r#"{place}, occurrenceDate: "{day}""#);
    perform(admin, format!(r#"assignVolunteer(slot: {{ {slot} }}, memberId: "{child}") {{ id }}"#)).await;
    perform(admin, format!(r#"publishRota(teamId: "{team}", from: "{day}", to: "{day}") {{ asked }}"#)).await;
}
