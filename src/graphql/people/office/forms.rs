use async_graphql::SimpleObject;

use crate::{
    domain::people::{
        duplicates::LikelyMatch,
        forms::{
            self, CreateFormInput, Form, FormAnswer, FormAnswerInput, FormId, FormQuestion, FormSubmission,
            FormSubmissionId, UpdateFormInput, form, submission,
        },
    },
    graphql::prelude::*,
    platform::error::Error,
};

/// A form, such as a connection card.
#[Object(crate = "executor")]
impl Form {
    /// Its id.
    fn id(&self) -> FormId {
        self.id
    }

    /// Its name in links.
    fn slug(&self) -> &str {
        &self.slug
    }

    /// Its heading.
    fn title(&self) -> &str {
        &self.title
    }

    /// Plain text, shown above the questions.
    fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    /// Its questions, in order.
    async fn questions(&self) -> Result<Vec<FormQuestion>> {
        self.asked()
    }

    /// Whether anyone may fill it in. Otherwise it is for adult members.
    fn is_public(&self) -> bool {
        self.is_public
    }

    /// Whether it takes answers.
    fn is_open(&self) -> bool {
        self.is_open
    }

    /// How many sets of answers wait for review. For holders of `OFFICE` or `PASTORAL`.
    async fn waiting_count(&self, ctx: &Context<'_>) -> Result<Option<i64>> {
        if !ctx.scope().is_ok_and(|scope| scope.church_id() == self.church_id && scope.allows(Can(Right::ManageForms)))
        {
            return Ok(None);
        }
        Ok(Some(ctx.batch(submission::waiting_counts, self.id).await?.unwrap_or_default()))
    }
}

/// One person's answers to a form.
#[Object(crate = "executor")]
impl FormSubmission {
    /// Its id.
    fn id(&self) -> FormSubmissionId {
        self.id
    }

    /// The form, as it is now.
    async fn form(&self, ctx: &Context<'_>) -> Result<Option<Form>> {
        ctx.load(Some(self.form_id)).await
    }

    /// The questions that were answered, as they were asked.
    async fn answers(&self) -> Result<Vec<FormAnswer>> {
        self.given()
    }

    /// The member who sent it, or whom a reviewer found it to be from.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.member_id).await
    }

    /// Whether its sender was signed in. If not, anyone could have sent it.
    fn was_signed_in(&self) -> bool {
        self.was_signed_in
    }

    /// Up to 10 records that it may be from, while it has no `member`.
    async fn likely_matches(&self, ctx: &Context<'_>) -> Result<Vec<LikelyMatch>> {
        Ok(ctx.batch(forms::likely_matches, self.id).await?.unwrap_or_default())
    }

    /// Who accepted it.
    async fn reviewed_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.reviewed_by_id).await
    }

    /// When. Null while it waits.
    fn reviewed_at(&self) -> Option<Instant> {
        self.reviewed_at
    }

    /// When it was sent.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// Says that answers have arrived.
#[derive(SimpleObject)]
#[graphql(crate = "executor")]
pub struct FormReceipt {
    /// The id under which the office finds them.
    submission_id: FormSubmissionId,
}

#[derive(Default)]
pub struct FormQuery;

#[Object(crate = "executor")]
impl FormQuery {
    /// A form that the viewer may see. For adult members.
    #[graphql(guard = "Adults")]
    async fn form(&self, ctx: &Context<'_>, #[graphql(desc = "The form.")] id: FormId) -> Result<Option<Form>> {
        ctx.load(Some(id)).await
    }

    /// The open forms, by slug. For adult members. Holders of `OFFICE` or `PASTORAL` also get the closed ones.
    #[graphql(guard = "Adults")]
    async fn forms(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Option<Page<Form>>> {
        forms::list(ctx.scope()?, ctx.page(first, after)?).await.map(Some)
    }

    /// A form that the caller may fill in. For anyone if it is public, and else for adult members.
    #[graphql(guard = "Anyone")]
    async fn open_form(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The church's slug. By default the caller's, or the server's only one.")] church: Option<
            String,
        >,
        #[graphql(desc = "The form's slug.")] slug: String,
    ) -> Result<Option<Form>> {
        Ok(form::open_to(ctx.anonymous()?, ctx.scope().ok(), church.as_deref(), &slug).await?.map(|(form, _)| form))
    }

    /// The answers that wait for review, oldest first. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::ManageForms)")]
    async fn form_submissions(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Only those to this form.")] form_id: Option<FormId>,
        #[graphql(default, desc = "True for those that were accepted, latest first.")] is_reviewed: bool,
    ) -> Result<Option<Page<FormSubmission>>> {
        submission::list(ctx.scope()?, form_id, is_reviewed, ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct FormMutation;

#[Object(crate = "executor")]
impl FormMutation {
    /// Makes a form. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::ManageForms)")]
    async fn create_form(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The form.")] input: CreateFormInput,
    ) -> Result<Form> {
        forms::create(ctx.scope()?, input).await
    }

    /// Changes a form, or closes it. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::ManageForms)")]
    async fn update_form(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The form.")] id: FormId,
        #[graphql(desc = "What to change.")] input: UpdateFormInput,
    ) -> Result<Form> {
        forms::update(ctx.scope()?, id, input).await
    }

    /// Deletes a form that has no answers. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::ManageForms)")]
    async fn delete_form(&self, ctx: &Context<'_>, #[graphql(desc = "The form.")] id: FormId) -> Result<FormId> {
        forms::delete(ctx.scope()?, id).await
    }

    /// Sends answers, which wait for review and change no record. For anyone if the form is public, and else for adult
    /// members.
    #[graphql(guard = "Anyone")]
    async fn submit_form(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The church's slug. By default the caller's, or the server's only one.")] church: Option<
            String,
        >,
        #[graphql(desc = "The form's slug.")] slug: String,
        #[graphql(desc = "At most one for each question.")] answers: Vec<FormAnswerInput>,
    ) -> Result<FormReceipt> {
        let open = form::open_to(ctx.anonymous()?, ctx.scope().ok(), church.as_deref(), &slug).await?;
        let (form, sender) = open.ok_or(Error::NotFound("form"))?;
        Ok(FormReceipt { submission_id: submission::submit(ctx.anonymous()?, form, sender, answers).await? })
    }

    /// Files answers under a person. A stranger becomes a guest, with a task to welcome them. For holders of `OFFICE` or
    /// `PASTORAL`.
    #[graphql(guard = "Can(Right::ManageForms)")]
    async fn accept_form_submission(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The answers.")] id: FormSubmissionId,
        #[graphql(
            desc = "Whom they are from, if the sender was signed out and is known. It cannot be someone who signs in."
        )]
        member_id: Option<MemberId>,
        #[graphql(default, desc = "The keys of the answers to copy onto a record that was there already.")] copy: Vec<
            String,
        >,
    ) -> Result<FormSubmission> {
        forms::accept(ctx.scope()?, id, member_id, copy).await
    }

    /// Deletes answers for good. For holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::ManageForms)")]
    async fn dismiss_form_submission(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The answers.")] id: FormSubmissionId,
    ) -> Result<FormSubmissionId> {
        forms::dismiss(ctx.scope()?, id).await
    }
}
