use super::{Form, FormId, FormQuestion, FormSubmission, question, submission};
use crate::domain::prelude::*;

const TITLE: Line = Line(200);
const DESCRIPTION: Text = Text(5000);

/// A new form, which is open at once.
#[derive(InputObject)]
pub struct CreateFormInput {
    /// Its heading.
    pub title: String,
    /// Its name in links, which never changes. By default, it is made from the title.
    pub slug: Option<String>,
    /// Plain text, shown above the questions.
    pub description: Option<String>,
    /// From 1 to 50, in order.
    pub questions: Vec<FormQuestion>,
    /// Whether anyone may fill it in. Otherwise it is for adult members.
    #[graphql(default)]
    pub is_public: bool,
}

/// Changes to a form. A field that is left out stays as it is, and null clears it.
#[derive(Default, InputObject)]
pub struct UpdateFormInput {
    /// Its heading.
    pub title: Patch<String>,
    /// Plain text, shown above the questions.
    pub description: Patch<String>,
    /// Replaces them all. Earlier answers keep the questions as they were asked.
    pub questions: Option<Vec<FormQuestion>>,
    /// Whether anyone may fill it in.
    pub is_public: Patch<bool>,
    /// Whether it takes answers.
    pub is_open: Patch<bool>,
}

pub async fn create(scope: &Scope, input: CreateFormInput) -> Result<Form> {
    scope.require(Access::Can(Right::ManageForms))?;
    let mut checks = Checks::default();
    let title = checks.required("title", input.title, TITLE);
    let slug = input.slug.map_or_else(|| slug_of(&title), |slug| slug.trim().to_lowercase());
    checks.that(
        slug == slug_of(&slug),
        "slug",
        "must be up to 60 letters, digits and single hyphens, as connection-card",
    );
    let questions = question::checked(scope, &mut checks, input.questions).await?;
    let form = Form {
        id: Id::generate(),
        church_id: scope.church_id(),
        slug,
        title,
        description: checks.optional("description", input.description, DESCRIPTION),
        questions: serde_json::to_value(questions)?,
        is_public: input.is_public,
        is_open: true,
        created_at: scope.now(),
    };
    checks.done()?;
    let tx = scope.begin().await?;
    let form = tx.create(form, "created").await.map_err(|error| error.if_duplicate("Another form has that slug."))?;
    tx.finish(form).await
}

fn slug_of(title: &str) -> String {
    let start: String = fold(title).chars().take(60).collect();
    let words: Vec<_> =
        start.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "form".to_owned() } else { words.join("-") }
}

pub async fn update(scope: &Scope, id: FormId, input: UpdateFormInput) -> Result<Form> {
    scope.require(Access::Can(Right::ManageForms))?;
    let tx = scope.begin().await?;
    let mut form = tx.lock(id).await?;
    let mut checks = Checks::default();
    checks.patch("title", &mut form.title, input.title, TITLE);
    checks.patch_optional("description", &mut form.description, input.description, DESCRIPTION);
    checks.patch("isPublic", &mut form.is_public, input.is_public, Any);
    checks.patch("isOpen", &mut form.is_open, input.is_open, Any);
    if let Some(questions) = input.questions {
        form.questions = serde_json::to_value(question::checked(&tx, &mut checks, questions).await?)?;
    }
    checks.done()?;
    let form = tx.change(form, "updated").await?;
    tx.finish(form).await
}

pub async fn delete(scope: &Scope, id: FormId) -> Result<FormId> {
    scope.require(Access::Can(Right::ManageForms))?;
    let tx = scope.begin().await?;
    let form = tx.lock(id).await?.unchanged();
    let is_answered = tx.all::<FormSubmission>().filter(submission::Column::FormId.eq(id)).has_any(&tx).await?;
    ensure!(!is_answered, conflict("This form has answers. Close it instead."));
    tx.remove(form, "deleted").await?;
    tx.finish(id).await
}
