use async_graphql::SimpleObject;
use serde_json::Value as Json;

use super::{Form, FormId, FormQuestion};
use crate::domain::prelude::*;

pub type FormSubmission = Model;
pub type FormSubmissionId = Id<Entity>;

/// For one form. It bounds what strangers can make the server store.
const MAX_WAITING: i64 = 2000;

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "form_submissions")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: FormSubmissionId,
    pub church_id: ChurchId,
    pub form_id: FormId,
    #[serde(skip)]
    pub answers: Json,
    /// The member who sent it, or whom a reviewer found it to be from.
    pub member_id: Option<MemberId>,
    pub was_signed_in: bool,
    pub reviewed_by_id: Option<MemberId>,
    pub reviewed_at: Option<Instant>,
    pub created_at: Instant,
}

record!(FormSubmissionId, "form submission");

impl Visible for FormSubmission {
    fn visible_to(scope: &Scope) -> Condition {
        if scope.viewer().can(Right::ManageForms) { everything() } else { nothing() }
    }
}

impl FormSubmission {
    pub fn given(&self) -> Result<Vec<FormAnswer>> {
        Ok(serde_json::from_value(self.answers.clone())?)
    }
}

/// An answer, with its question as it was asked then.
#[derive(Clone, SimpleObject, Serialize, Deserialize)]
pub struct FormAnswer {
    /// The question.
    pub question: FormQuestion,
    /// Written as the question's kind says.
    pub value: String,
}

/// An answer to one question.
#[derive(InputObject)]
pub struct FormAnswerInput {
    /// The question's key.
    pub key: String,
    /// Written as the question's kind says.
    pub value: String,
}

/// Those that wait, oldest first, or those that were accepted, latest first.
pub async fn list(
    scope: &Scope,
    form: Option<FormId>,
    is_reviewed: bool,
    page: PageRequest,
) -> Result<Page<FormSubmission>> {
    let all = scope.visible::<FormSubmission>().apply_if(form, |all, id| all.filter(Column::FormId.eq(id)));
    if is_reviewed {
        Order::descending([Column::ReviewedAt]).page(all.filter(Column::ReviewedAt.is_not_null()), &page, scope).await
    } else {
        Order::ascending([Column::CreatedAt]).page(all.filter(Column::ReviewedAt.is_null()), &page, scope).await
    }
}

/// How many answers wait for each form.
pub async fn waiting_counts(scope: &Scope, ids: Vec<FormId>) -> Result<HashMap<FormId, i64>> {
    let waiting =
        scope.visible::<FormSubmission>().filter(among(Column::FormId, ids)).filter(Column::ReviewedAt.is_null());
    waiting.totals_by(Column::FormId, scope).await
}

/// Stores the answers, and nothing else. It never looks for the sender, so its answer says nothing of who is known.
pub async fn submit(
    anonymous: &Anonymous,
    form: Form,
    sender: Option<Scope>,
    given: Vec<FormAnswerInput>,
) -> Result<FormSubmissionId> {
    let member_id = sender.as_ref().and_then(Scope::actor_id);
    let scope = match sender {
        Some(sender) => sender,
        None => anonymous.enter_by_id(form.church_id).await?,
    };
    let answers = checked(&form, given, &scope.church().country)?;
    let tx = scope.begin().await?;
    tx.lock_any(form.id).await?;
    let waiting = tx.all::<FormSubmission>().filter(Column::FormId.eq(form.id)).filter(Column::ReviewedAt.is_null());
    ensure!(waiting.total(&tx).await? < MAX_WAITING, unprocessable("This form takes no more answers for now."));
    let submission = FormSubmission {
        id: Id::generate(),
        church_id: form.church_id,
        form_id: form.id,
        answers: serde_json::to_value(answers)?,
        member_id,
        was_signed_in: member_id.is_some(),
        reviewed_by_id: None,
        reviewed_at: None,
        created_at: tx.now(),
    };
    let id = tx.insert(submission).await?.id;
    // The audit log is for good, so it gets no entry that a stranger could cause without end.
    tx.publish(DomainEvent::RecordChanged { noun: FormSubmission::NOUN, id: id.any(), verb: "created" }).await?;
    tx.finish(id).await
}

fn checked(form: &Form, given: Vec<FormAnswerInput>, country: &str) -> Result<Vec<FormAnswer>> {
    let count = given.len();
    let mut given: HashMap<_, _> = given.into_iter().map(|answer| (answer.key, answer.value)).collect();
    let mut checks = Checks::default();
    checks.that(given.len() == count, "answers", "must answer each question at most once");
    let mut answers = Vec::new();
    for question in form.asked()? {
        let field = format!("answers.{}", question.key);
        match question.read_answer(&given.remove(&question.key).unwrap_or_default(), country) {
            Ok(Some(value)) => answers.push(FormAnswer { question, value }),
            Ok(None) => checks.that(!question.is_required, &field, "must be answered"),
            Err(wanted) => checks.fail(&field, wanted),
        }
    }
    checks.that(given.is_empty(), "answers", "must be to this form's questions alone");
    checks.done()?;
    ensure!(!answers.is_empty(), invalid("answers", "must not all be empty"));
    Ok(answers)
}
