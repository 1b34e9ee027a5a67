use heritage::domain::kernel::scope::Grant;

use super::doings::*;

const FALL: (i32, &str) = (2026, "Fall");

async fn transcript(who: &Client, student: &Client) -> Value {
    let selection = "student { displayName } totalCredits terms { schoolYear term records { subject } }";
    who.query(&format!(r#"{{ homeschoolTranscript(studentId: "{}") {{ {selection} }} }}"#, student.id)).await
}

async fn sees_schooling(who: &Client, student: &Client) -> [bool; 3] {
    [
        !listed(who, "homeschoolEnrollments", "id").await.is_empty(),
        !listed(who, "academicRecords", "id").await.is_empty(),
        !transcript(who, student).await.is_null(),
    ]
}

#[tokio::test]
async fn a_guardian_enrols_a_coordinator_decides_and_the_student_graduates() {
    let School { church, coordinator, parent, .. } = School::new().await;
    let spouse = church.spouse_of(&parent, "Peter Moss").await;
    let ben = church.child_of(&parent, "Ben Moss", &[]).await;
    church.assert_denied("NOT_FOUND", enroll(&coordinator, &ben)).await;
    church.assert_denied("FORBIDDEN", enroll(&church.admin, &ben)).await;

    let first = enroll(&parent, &ben).await.value().id();
    assert!(was_told(&church, &coordinator, "A homeschool enrolment waits for a decision").await);
    church.assert_denied("FORBIDDEN", step(&parent, "admitStudent", &first)).await;
    church.assert_denied("NOT_FOUND", step(&church.admin, "admitStudent", &first)).await;
    church.assert_denied("CONFLICT", step(&coordinator, "graduateStudent", &first)).await;
    church.assert_denied("CONFLICT", add_record(&parent, &first, FALL, "Art")).await;
    perform(&coordinator, format!(r#"declineStudent(id: "{first}", reason: "Next year") {{ id }}"#)).await;
    assert_eq!(look(&spouse, "homeschoolEnrollment", &first, "closingReason").await["closingReason"], "Next year");

    let second = enroll(&spouse, &ben).await.value().id();
    take(&coordinator, "admitStudent", &second).await;
    assert!(was_told(&church, &parent, "Your child was admitted to the homeschool").await);
    perform(&parent, format!(r#"setStudentGradeLevel(id: "{second}", gradeLevel: "Fifth") {{ id }}"#)).await;
    assert_eq!(
        listed(&coordinator, r#"homeschoolEnrollments(filter: { gradeLevel: "fifth" })"#, "id").await,
        [second.as_str()]
    );
    assert_eq!(take(&coordinator, "graduateStudent", &second).await, "GRADUATED");
    church.assert_denied("CONFLICT", step(&parent, "withdrawStudent", &second)).await;
    church.assert_denied("CONFLICT", add_record(&parent, &second, FALL, "Art")).await;
    add_record(&coordinator, &second, FALL, "Art").await.value();
}

#[tokio::test]
async fn with_no_coordinator_the_admins_are_asked_for_one() {
    let church = TestChurch::new().await;
    let parent = church.member("Ruth Moss").await;
    enroll(&parent, &church.child_of(&parent, "Ivy Moss", &[]).await).await.value();
    assert_eq!(church.inbox_of(&church.admin).await, ["The homeschool needs a coordinator to be appointed"]);
}

#[tokio::test]
async fn racing_applications_decisions_and_records_each_count_once() {
    let School { church, coordinator, parent, .. } = School::new().await;
    let ben = church.child_of(&parent, "Ben Moss", &[]).await;
    assert_eq!(winners((0..5).map(|_| enroll(&parent, &ben))).await, 1);
    let waiting = listed(&coordinator, "homeschoolEnrollments(filter: { status: PENDING })", "id").await.remove(0);
    assert_eq!(winners((0..5).map(|_| step(&coordinator, "admitStudent", &waiting))).await, 1);
    assert_eq!(winners(["Art", "ART", "art"].map(|subject| add_record(&parent, &waiting, FALL, subject))).await, 1);
}

#[tokio::test]
async fn a_transcript_gathers_terms_across_enrolments() {
    let School { coordinator, parent, student, enrollment, .. } = School::new().await;
    add_record(&parent, &enrollment, (2026, "Winter"), "Music").await.value();
    add_record(&parent, &enrollment, (2026, "Spring"), "Art").await.value();
    let slip = add_record(&parent, &enrollment, (2026, "winter"), "Artt").await.value().id();
    perform(&parent, format!(r#"updateAcademicRecord(id: "{slip}", input: {{ subject: "Art" }}) {{ id }}"#)).await;
    take(&parent, "withdrawStudent", &enrollment).await;
    let again = enroll(&parent, &student).await.value().id();
    take(&coordinator, "admitStudent", &again).await;
    add_record(&coordinator, &again, (2025, "Spring"), "Latin").await.value();
    let stray = add_record(&parent, &again, FALL, "Stray").await.value().id();
    perform(&parent, format!(r#"deleteAcademicRecord(id: "{stray}")"#)).await;

    assert_eq!(
        transcript(&student, &student).await,
        json!({ "student": { "displayName": "Ivy Moss" }, "totalCredits": 0.4, "terms": [
            { "schoolYear": 2025, "term": "Spring", "records": [{ "subject": "Latin" }] },
            { "schoolYear": 2026, "term": "Winter", "records": [{ "subject": "Art" }, { "subject": "Music" }] },
            { "schoolYear": 2026, "term": "Spring", "records": [{ "subject": "Art" }] },
        ] })
    );
    assert_eq!(
        listed(&parent, r#"academicRecords(filter: { subject: "ART", term: "spring" })"#, "term").await,
        ["Spring"]
    );
}

#[tokio::test]
async fn a_subject_counts_once_in_a_term_that_spans_two_enrolments() {
    let School { church, coordinator, parent, student, enrollment } = School::new().await;
    add_record(&parent, &enrollment, FALL, "Art").await.value();
    take(&parent, "withdrawStudent", &enrollment).await;
    let again = enroll(&parent, &student).await.value().id();
    take(&coordinator, "admitStudent", &again).await;

    church.assert_denied("CONFLICT", add_record(&parent, &again, FALL, "art")).await;
    let music = add_record(&parent, &again, FALL, "Music").await.value().id();
    let rename = format!(r#"updateAcademicRecord(id: "{music}", input: {{ subject: "Art" }}) {{ id }}"#);
    church.assert_denied("CONFLICT", attempt(&parent, rename)).await;
}

#[tokio::test]
async fn schooling_is_seen_by_guardians_the_student_and_coordinators_alone() {
    let School { church, coordinator, parent, student, enrollment } = School::new().await;
    let record = add_record(&parent, &enrollment, FALL, "Astronomy").await.value().id();
    for who in [&parent, &church.spouse_of(&parent, "Peter Moss").await, &student, &coordinator] {
        assert_eq!(sees_schooling(who, &student).await, [true; 3]);
    }
    let sibling = church.child_of(&parent, "Ben Moss", &[ChildArea::Homeschool]).await;
    let pastor = church.with_grant(Grant::Pastoral).await;
    let stranger = church.member("Olive Other").await;
    for who in [&sibling, &church.admin, &pastor, &stranger] {
        assert_eq!(sees_schooling(who, &student).await, [false; 3]);
    }
    church.assert_denied("FORBIDDEN", add_record(&student, &enrollment, FALL, "Games")).await;
    church.assert_denied("NOT_FOUND", attempt(&church.admin, format!(r#"deleteAcademicRecord(id: "{record}")"#))).await;
    let audit = church.rows().await["audit_entries"].concat();
    assert!(audit.contains("academic_record.added") && !audit.contains("Astronomy") && !audit.contains("Splendid"));

    perform(&church.admin, format!(r#"removeHomeschoolCoordinator(memberId: "{}") {{ appointedAt }}"#, coordinator.id))
        .await;
    assert_eq!(sees_schooling(&coordinator, &student).await, [false; 3]);
}
