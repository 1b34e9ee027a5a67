use crate::{
    domain::people::tasks::{
        self, CreateTaskInput, Task, TaskFilter, TaskId, TaskOutcome, TaskSource, UpdateTaskInput,
    },
    graphql::prelude::*,
    platform::time::Day,
};

/// Something to do, mostly to follow a person up. Its assignee is reminded at 9:00 on its day, and 3 and 10 days later.
#[Object(crate = "executor")]
impl Task {
    /// Its id.
    fn id(&self) -> TaskId {
        self.id
    }

    /// What is to be done.
    fn title(&self) -> &str {
        &self.title
    }

    /// More about it.
    fn notes(&self) -> Option<&str> {
        self.notes.as_deref()
    }

    /// Whom it is about.
    async fn member(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.member_id).await
    }

    /// Who is to do it.
    async fn assignee(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.assignee_id).await
    }

    /// What made it.
    fn source(&self) -> TaskSource {
        self.source
    }

    /// When it is due.
    fn due_on(&self) -> Day {
        self.due_on
    }

    /// How it ended. Null while it is open.
    fn outcome(&self) -> Option<TaskOutcome> {
        self.outcome
    }

    /// What was noted when it ended.
    fn outcome_note(&self) -> Option<&str> {
        self.outcome_note.as_deref()
    }

    /// Who ended it.
    async fn completed_by(&self, ctx: &Context<'_>) -> Result<Option<Member>> {
        ctx.load(self.completed_by_id).await
    }

    /// When it ended.
    fn completed_at(&self) -> Option<Instant> {
        self.completed_at
    }

    /// When it was made.
    fn created_at(&self) -> Instant {
        self.created_at
    }
}

#[derive(Default)]
pub struct TaskQuery;

#[Object(crate = "executor")]
impl TaskQuery {
    /// A task that the viewer may see. For adult members.
    #[graphql(guard = "Adults")]
    async fn task(&self, ctx: &Context<'_>, #[graphql(desc = "The task.")] id: TaskId) -> Result<Option<Task>> {
        ctx.load(Some(id)).await
    }

    /// Tasks. Staff see all, ministry leaders those about people whom they see, and other adult members those that
    /// they made or were given.
    #[graphql(guard = "Adults")]
    async fn tasks(
        &self,
        ctx: &Context<'_>,
        #[graphql(default = 20, desc = "How many to return, at most 100.")] first: i32,
        #[graphql(desc = "The `endCursor` of the page before.")] after: Option<String>,
        #[graphql(desc = "Narrows the list.")] filter: Option<TaskFilter>,
    ) -> Result<Option<Page<Task>>> {
        tasks::list(ctx.scope()?, filter.unwrap_or_default(), ctx.page(first, after)?).await.map(Some)
    }
}

#[derive(Default)]
pub struct TaskMutation;

#[Object(crate = "executor")]
impl TaskMutation {
    /// Makes a task, and tells its assignee. For group leaders and above, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Can(Right::AssignTasks)")]
    async fn create_task(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The task.")] input: CreateTaskInput,
    ) -> Result<Task> {
        tasks::create(ctx.scope()?, input).await
    }

    /// Changes an open task. For its assignee, its maker, ministry leaders, and holders of `OFFICE` or `PASTORAL`. Only
    /// those who may make a task hand one on.
    #[graphql(guard = "Adults")]
    async fn update_task(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The task.")] id: TaskId,
        #[graphql(desc = "What to change.")] input: UpdateTaskInput,
    ) -> Result<Task> {
        tasks::update(ctx.scope()?, id, input).await
    }

    /// Ends a task. For its assignee, its maker, ministry leaders, and holders of `OFFICE` or `PASTORAL`.
    #[graphql(guard = "Adults")]
    async fn complete_task(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "The task.")] id: TaskId,
        #[graphql(default_with = "TaskOutcome::Done", desc = "How it ended.")] outcome: TaskOutcome,
        #[graphql(desc = "At most 5,000 characters. Staff and ministry leaders read it.")] note: Option<String>,
    ) -> Result<Task> {
        tasks::complete(ctx.scope()?, id, outcome, note).await
    }

    /// Records a call or a visit, as a task that is done. For those who may call `createTask`.
    #[graphql(guard = "Can(Right::AssignTasks)")]
    async fn record_contact(
        &self,
        ctx: &Context<'_>,
        #[graphql(desc = "Who was called or visited.")] member_id: MemberId,
        #[graphql(default_with = "TaskOutcome::Reached", desc = "How it went.")] outcome: TaskOutcome,
        #[graphql(desc = "At most 5,000 characters. Staff and ministry leaders read it.")] note: Option<String>,
    ) -> Result<Task> {
        tasks::record_contact(ctx.scope()?, member_id, outcome, note).await
    }
}
