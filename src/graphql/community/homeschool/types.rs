use crate::{
    domain::community::homeschool::{
        AcademicRecord, AcademicRecordId, EnrollmentStatus, HomeschoolCoordinator, HomeschoolEnrollment,
        HomeschoolEnrollmentId, record,
        transcript::{self, Transcript, TranscriptTerm},
    },
    graphql::community::prelude::*,
};

/// Someone whom an admin has appointed to run the homeschool.
#[Object(crate = "executor")]
impl HomeschoolCoordinator {
    /// Who they are.
    async fn coordinator(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.member_id).await
    }

    /// When they were appointed.
    fn appointed_at(&self) -> Instant {
        self.created_at
    }
}

/// A student's place in the homeschool.
#[Object(crate = "executor")]
impl HomeschoolEnrollment {
    /// Its id.
    fn id(&self) -> HomeschoolEnrollmentId {
        self.id
    }

    /// Whose place it is.
    async fn student(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.student_id).await
    }

    /// Who applied.
    async fn guardian(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.guardian_id).await
    }

    /// The grade that the student is in.
    fn grade_level(&self) -> Option<&str> {
        self.grade_level.as_deref()
    }

    /// Where it stands.
    fn status(&self) -> EnrollmentStatus {
        self.status
    }

    /// Why it was declined or withdrawn.
    fn closing_reason(&self) -> Option<&str> {
        self.closing_reason.as_deref()
    }

    /// Its records, by school year and then subject.
    async fn records(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
    ) -> Result<Page<AcademicRecord>> {
        Ok(ctx.batch(record::pages, (self.id, ctx.page(first, after)?)).await?.unwrap_or_default())
    }

    /// When the student was admitted.
    fn admitted_at(&self) -> Option<Instant> {
        self.admitted_at
    }

    /// When it was declined or withdrawn, or the student graduated.
    fn ended_at(&self) -> Option<Instant> {
        self.ended_at
    }

    /// When the guardian applied.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

/// A student's result in one subject for one term.
#[Object(crate = "executor")]
impl AcademicRecord {
    /// Its id.
    fn id(&self) -> AcademicRecordId {
        self.id
    }

    /// The enrolment that it belongs to.
    async fn enrollment(&self, ctx: &Context<'_>) -> Result<Option<HomeschoolEnrollment>> {
        ctx.load(Some(self.enrollment_id)).await
    }

    /// The year in which the school year began.
    fn school_year(&self) -> i32 {
        self.school_year
    }

    /// The term's name.
    fn term(&self) -> &str {
        &self.term
    }

    /// The subject's name.
    fn subject(&self) -> &str {
        &self.subject
    }

    /// The mark.
    fn grade(&self) -> Option<&str> {
        self.grade.as_deref()
    }

    /// Credits earned.
    fn credits(&self) -> Option<f64> {
        self.credits_earned()
    }

    /// The teacher's comments.
    fn notes(&self) -> Option<&str> {
        self.notes.as_deref()
    }

    /// When it was entered.
    fn created_at(&self) -> Instant {
        self.created_at
    }

    /// When it last changed.
    fn updated_at(&self) -> Instant {
        self.updated_at
    }
}

/// All of a student's records, across their enrolments.
#[Object(crate = "executor")]
impl Transcript {
    /// Whose it is.
    async fn student(&self, ctx: &Context<'_>) -> Result<Option<Participant>> {
        participant(ctx, self.latest_enrollment.student_id).await
    }

    /// The student's latest admission.
    async fn latest_enrollment(&self) -> &HomeschoolEnrollment {
        &self.latest_enrollment
    }

    /// By school year, and within one in the order in which each term was first recorded.
    async fn terms(&self) -> &[TranscriptTerm] {
        &self.terms
    }

    /// The credits of all terms.
    fn total_credits(&self) -> f64 {
        transcript::total_credits(self.terms.iter().flat_map(|term| &term.records))
    }
}

/// One term of a transcript.
#[Object(crate = "executor")]
impl TranscriptTerm {
    /// The year in which the school year began.
    fn school_year(&self) -> i32 {
        self.school_year
    }

    /// The term's name.
    fn term(&self) -> &str {
        &self.name
    }

    /// Its results, by subject.
    async fn records(&self) -> &[AcademicRecord] {
        &self.records
    }

    /// The credits of its results.
    fn credits(&self) -> f64 {
        transcript::total_credits(&self.records)
    }
}
