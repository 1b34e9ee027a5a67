use super::*;

const ADD: &str = "mutation($child: ID!, $guardian: ID!) {
    addGuardian(childId: $child, guardianId: $guardian) { guardians { firstName } } }";
const REMOVE: &str = "mutation($child: ID!, $guardian: ID!) { removeGuardian(childId: $child, guardianId: $guardian) }";

fn pair(child: &Client, guardian: &Client) -> Value {
    json!({ "child": child.id, "guardian": guardian.id })
}

#[tokio::test]
async fn a_guardian_in_another_family_sees_that_child_and_no_sibling() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let june = church.member("June Fair").await;
    let peter = church.spouse_of(&ruth, "Peter Moss").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    let ben = church.child_of(&ruth, "Ben Moss", &[]).await;
    assert_eq!(profile(&june, &ivy, "id").await, Value::Null);

    assert_eq!(ruth.ask(ADD, pair(&ivy, &june)).await["guardians"].each("firstName"), ["June", "Peter", "Ruth"]);
    assert_eq!(profile(&june, &june, "wards { firstName }").await["wards"].each("firstName"), ["Ivy"]);
    assert_eq!(profile(&june, &ruth, "wards { firstName }").await["wards"].each("firstName"), ["Ivy"]);
    assert_eq!(profile(&june, &ben, "id").await, Value::Null);
    assert_eq!(profile(&ivy, &june, "firstName").await["firstName"], "June");
    assert_eq!(church.inbox_of(&peter).await, ["A guardian was added"]);
    let stranger = church.member("Gil Shaw").await;
    assert_eq!(profile(&stranger, &june, "wards { id }").await["wards"], json!([]));

    june.ask(REMOVE, pair(&ivy, &june)).await;
    assert_eq!(profile(&june, &ivy, "id").await, Value::Null);
}

#[tokio::test]
async fn only_parents_and_the_office_name_a_guardian() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let june = church.member("June Fair").await;
    let gil = church.member("Gil Shaw").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    let ben = church.child_of(&ruth, "Ben Moss", &[]).await;

    church.assert_denied("NOT_FOUND", gil.send(ADD, pair(&ivy, &gil))).await;
    church.group("Juniors", "ON_REQUEST", &[&gil], &[&ivy]).await;
    church.assert_denied("FORBIDDEN", gil.send(ADD, pair(&ivy, &gil))).await;
    church.admin.ask(ADD, pair(&ivy, &june)).await;
    church.assert_denied("FORBIDDEN", june.send(ADD, pair(&ivy, &gil))).await;
    church.assert_denied("FORBIDDEN", gil.send(REMOVE, pair(&ivy, &june))).await;

    church.assert_denied("CONFLICT", ruth.send(ADD, pair(&ivy, &june))).await;
    church.assert_denied("CONFLICT", church.admin.send(ADD, pair(&ivy, &ruth))).await;
    church.assert_denied("FORBIDDEN", ruth.send(ADD, pair(&ivy, &ruth))).await;
    church.assert_denied("UNPROCESSABLE", church.admin.send(ADD, pair(&gil, &june))).await;
    ruth.send(ADD, pair(&ivy, &ben)).await.assert_invalid(&["guardianId"]);
}

#[tokio::test]
async fn a_named_guardian_keeps_a_child_active_and_cannot_then_step_down() {
    let church = TestChurch::new().await;
    let ruth = church.member("Ruth Moss").await;
    let june = church.member("June Fair").await;
    let ivy = church.child_of(&ruth, "Ivy Moss", &[]).await;
    ruth.ask(ADD, pair(&ivy, &june)).await;

    church.deactivate(&ruth).await;
    assert_eq!(profile(&june, &ivy, "status").await["status"], "ACTIVE");
    church.assert_denied("CONFLICT", june.send(REMOVE, pair(&ivy, &june))).await;
}
