use crate::domain::{people::members, prelude::*};

pub type Task = Model;
pub type TaskId = Id<Entity>;

text_enum! {
    /// What made a task.
    pub enum TaskSource {
        /// Someone did, by hand.
        Manual,
        /// A guest's first visit.
        FirstVisit,
        /// Its person came into a saved list.
        List,
        /// A form that a new guest filled in.
        Form,
    }
}

text_enum! {
    /// How a task ended.
    pub enum TaskOutcome {
        /// It was done.
        Done,
        /// The person was spoken to.
        Reached,
        /// A message was left.
        LeftMessage,
        /// Nobody answered.
        NoAnswer,
        /// The person wants no more contact.
        Declined,
        /// It is no longer needed.
        Cancelled,
    }
}

#[derive(Clone, Debug, DeriveEntityModel, Serialize)]
#[sea_orm(table_name = "tasks")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: TaskId,
    pub church_id: ChurchId,
    pub member_id: Option<MemberId>,
    pub title: String,
    #[serde(skip)]
    pub notes: Option<String>,
    pub source: TaskSource,
    pub assignee_id: Option<MemberId>,
    pub due_on: Day,
    /// When the next reminder is due. A job that was queued for another time does nothing.
    #[serde(skip)]
    pub remind_at: Option<Instant>,
    pub outcome: Option<TaskOutcome>,
    #[serde(skip)]
    pub outcome_note: Option<String>,
    pub completed_by_id: Option<MemberId>,
    pub completed_at: Option<Instant>,
    pub created_by_id: Option<MemberId>,
    pub created_at: Instant,
}

record!(TaskId, "task");

impl Task {
    /// Open, and about nobody and for nobody yet.
    pub fn new(scope: &Scope, source: TaskSource, title: String, due_on: Day) -> Self {
        Self {
            id: Id::generate(),
            church_id: scope.church_id(),
            member_id: None,
            title,
            notes: None,
            source,
            assignee_id: None,
            due_on,
            remind_at: None,
            outcome: None,
            outcome_note: None,
            completed_by_id: None,
            completed_at: None,
            created_by_id: scope.actor_id().filter(|_| source == TaskSource::Manual),
            created_at: scope.now(),
        }
    }

    pub(super) fn close(&mut self, scope: &Scope, outcome: TaskOutcome, note: Option<String>) {
        self.outcome = Some(outcome);
        self.outcome_note = note;
        self.completed_by_id = scope.actor_id();
        self.completed_at = Some(scope.now());
        self.remind_at = None;
    }
}

impl Visible for Task {
    fn visible_to(scope: &Scope) -> Condition {
        let viewer = scope.viewer();
        if viewer.can(Right::ReadPeople) {
            return everything();
        }
        if !viewer.is_adult_member() {
            return nothing();
        }
        let theirs = Condition::any().add(Column::AssigneeId.eq(viewer.id)).add(Column::CreatedById.eq(viewer.id));
        let of_known_person =
            Condition::any().add(Column::MemberId.is_null()).add(members::is_visible(scope, Column::MemberId));
        Condition::all().add(of_known_person).add_option((!viewer.can(Right::ReadCareRecords)).then_some(theirs))
    }
}
