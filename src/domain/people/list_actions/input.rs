//! What each action is: who may start it, whom it applies to, and what it does to one person.

use sea_orm::sea_query::SelectStatement;

use super::ListActionKind;
use crate::domain::{
    groups::{self, GroupId, GroupMembership, GroupRole, group_membership, rosters},
    identity::{
        accounts,
        invitations::{self, CreateInvitationInput, Invitation, invitation},
    },
    messaging::notifications,
    people::{
        care::pathways::{PathwayEnrollment, PathwayEnrollmentStatus, PathwayId, enrollment},
        custom_fields::{self, CustomValueInput},
        members::{self, Stage, UpdateMemberInput, member::Column},
        tags::{self, MemberTag, TagId, member_tag},
    },
    prelude::*,
};

const MAX_VALUES: usize = 20;

/// What to do to each person. Give exactly one field.
#[derive(Clone, Default, InputObject, Serialize, Deserialize)]
pub struct ListActionInput {
    /// Puts this tag on those who lack it.
    pub add_tag_id: Option<TagId>,
    /// Takes this tag off those who have it.
    pub remove_tag_id: Option<TagId>,
    /// Changes their records. For holders of `OFFICE` or `PASTORAL`.
    pub edit: Option<ListEditInput>,
    /// Puts those who are not in it in this group. For those who manage it.
    pub add_to_group_id: Option<GroupId>,
    /// Puts those who are not on it on this pathway.
    pub enroll_in_pathway_id: Option<PathwayId>,
    /// Writes to the adult members among them, once an approver has agreed.
    pub message: Option<ListMessageInput>,
    /// True invites each adult member who has an address, no sign-in and no open invitation to claim their record. For
    /// holders of `OFFICE` or `PASTORAL`.
    pub invite: Option<bool>,
}

/// What to set on each record. A field that is left out stays as it is.
#[derive(Clone, InputObject, Serialize, Deserialize)]
pub struct ListEditInput {
    /// How far they are involved.
    pub stage: Option<Stage>,
    /// The campus that they attend.
    pub campus_id: Option<CampusId>,
    /// Up to 20 custom fields to set or clear.
    #[graphql(default)]
    pub values: Vec<CustomValueInput>,
}

/// A one-way message.
#[derive(Clone, InputObject, Serialize, Deserialize)]
pub struct ListMessageInput {
    /// Plain text, of at most 200 characters.
    pub title: String,
    /// Plain text, of at most 2,000 characters. The sender's name is added below it.
    pub body: String,
    /// Whether the adult guests among them get it too.
    #[graphql(default)]
    pub includes_guests: bool,
}

impl ListActionInput {
    pub(super) fn kind(&self) -> Result<ListActionKind> {
        let given = [
            (self.add_tag_id.is_some(), ListActionKind::AddTag),
            (self.remove_tag_id.is_some(), ListActionKind::RemoveTag),
            (self.edit.is_some(), ListActionKind::Edit),
            (self.add_to_group_id.is_some(), ListActionKind::AddToGroup),
            (self.enroll_in_pathway_id.is_some(), ListActionKind::Enroll),
            (self.message.is_some(), ListActionKind::Message),
            (self.invite == Some(true), ListActionKind::Invite),
        ];
        let mut kinds = given.into_iter().filter_map(|(is_given, kind)| is_given.then_some(kind));
        match (kinds.next(), kinds.next()) {
            (Some(kind), None) => Ok(kind),
            _ => Err(Error::invalid("action", "must have exactly one field")),
        }
    }

    /// Fails for whatever would be refused for everyone alike, and tidies the text.
    pub(super) async fn check(&mut self, scope: &Scope) -> Result<()> {
        let kind = self.kind()?;
        scope.require(Access::Can(Right::KeepCareRecords))?;
        if matches!(kind, ListActionKind::Edit | ListActionKind::Invite) {
            scope.require(Access::Can(Right::EditPeople))?;
        }
        let mut checks = Checks::default();
        scope.check_reference(&mut checks, "action.addTagId", self.add_tag_id).await?;
        scope.check_reference(&mut checks, "action.removeTagId", self.remove_tag_id).await?;
        scope.check_reference(&mut checks, "action.addToGroupId", self.add_to_group_id).await?;
        scope.check_reference(&mut checks, "action.enrollInPathwayId", self.enroll_in_pathway_id).await?;
        if let Some(edit) = &self.edit {
            edit.check(scope, &mut checks).await?;
        }
        if let Some(message) = &mut self.message {
            message.title = checks.required("action.message.title", message.title.clone(), Line(200));
            message.body = checks.required("action.message.body", message.body.clone(), Text(2000));
        }
        checks.done()?;
        if let Some(id) = self.add_to_group_id {
            ensure!(groups::is_managed(scope, id).await?, forbidden("Only those who manage a group put people in it."));
        }
        let can_send = notifications::mail_is_set_up(scope) || scope.hub().providers.identity.can_invite();
        ensure!(
            kind != ListActionKind::Invite || can_send,
            unprocessable("Mail is not set up. Call createInvitation for each person, and pass its link on.")
        );
        Ok(())
    }

    /// The condition on people that the action has something to do for them.
    pub(super) fn applies_to(&self, scope: &Scope) -> Condition {
        let but = |people: SelectStatement| Column::Id.not_in_subquery(people);
        let tagged = |id: TagId| {
            scope.all::<MemberTag>().filter(member_tag::Column::TagId.eq(id)).only(member_tag::Column::MemberId)
        };
        let placed = |id: GroupId| {
            let places = scope.all::<GroupMembership>().filter(group_membership::Column::GroupId.eq(id));
            places.only(group_membership::Column::MemberId)
        };
        let enrolled = |id: PathwayId| {
            let enrollments = scope.all::<PathwayEnrollment>().filter(enrollment::Column::PathwayId.eq(id));
            enrollments
                .filter(enrollment::Column::Status.ne(PathwayEnrollmentStatus::Withdrawn))
                .only(enrollment::Column::MemberId)
        };
        let adults = |with_guests: bool| {
            Condition::all()
                .add(Column::IsChild.eq(false))
                .add(Column::Status.eq(MemberStatus::Active))
                .add(Column::ArchivedAt.is_null())
                .add(
                    Condition::any()
                        .add(Column::Role.ne(Role::Visitor))
                        .add_option(with_guests.then(|| Column::IsGuest.eq(true))),
                )
        };
        let uninvited = || {
            let open = scope.all::<Invitation>().filter(invitation::is_open(scope.now()));
            let invited = open.filter(invitation::Column::MemberId.is_not_null()).only(invitation::Column::MemberId);
            adults(false).add(Column::Email.is_not_null()).add(accounts::has_sign_in(scope).not()).add(but(invited))
        };
        Condition::all()
            .add_option(self.add_tag_id.map(|id| but(tagged(id))))
            .add_option(self.remove_tag_id.map(|id| Column::Id.in_subquery(tagged(id))))
            .add_option(self.add_to_group_id.map(|id| but(placed(id))))
            .add_option(self.enroll_in_pathway_id.map(|id| but(enrolled(id))))
            .add_option(self.message.as_ref().map(|message| adults(message.includes_guests)))
            .add_option((self.invite == Some(true)).then(uninvited))
    }

    /// Does it to one person, by the same rule as if the viewer had done it by hand. A message goes to all at once.
    pub(super) async fn apply(&self, scope: &Scope, id: MemberId) -> Result<()> {
        if let Some(tag) = self.add_tag_id.or(self.remove_tag_id) {
            tags::set(scope, id, tag, self.add_tag_id.is_some()).await?;
        } else if let Some(edit) = &self.edit {
            edit.apply(scope, id).await?;
        } else if let Some(group) = self.add_to_group_id {
            // Someone who has been made its leader in the meantime stays one.
            let places = scope.all::<GroupMembership>().filter(group_membership::Column::GroupId.eq(group));
            if !places.filter(group_membership::Column::MemberId.eq(id)).has_any(scope).await? {
                rosters::add(scope, group, id, GroupRole::Member).await?;
            }
        } else if let Some(pathway) = self.enroll_in_pathway_id {
            enrollment::enroll(scope, pathway, id).await?;
        } else if self.invite == Some(true) {
            let email = scope.get(id).await?.email;
            ensure!(email.is_some(), unprocessable("They have no e-mail address."));
            let expires_at = Patch::Undefined;
            let input = CreateInvitationInput {
                email,
                member_id: Some(id),
                expires_at,
                max_uses: 1,
                admits: false,
                send: true,
            };
            invitations::create(scope, input).await?;
        }
        Ok(())
    }
}

impl ListEditInput {
    async fn check(&self, scope: &Scope, checks: &mut Checks) -> Result<()> {
        ensure!(
            self.values.len() <= MAX_VALUES,
            invalid("action.edit.values", format!("must be at most {MAX_VALUES}"))
        );
        checks.that(self.changes_profile() || !self.values.is_empty(), "action.edit", "must change something");
        scope.check_reference(checks, "action.edit.campusId", self.campus_id).await?;
        for given in &self.values {
            let problem = match scope.find(given.field_id).await? {
                Some(field) => field.read_value(given.value.as_deref().unwrap_or_default()).err(),
                None => Some("must name existing custom fields".to_owned()),
            };
            if let Some(problem) = problem {
                checks.fail("action.edit.values", problem);
            }
        }
        Ok(())
    }

    fn changes_profile(&self) -> bool {
        self.stage.is_some() || self.campus_id.is_some()
    }

    async fn apply(&self, scope: &Scope, id: MemberId) -> Result<()> {
        if self.changes_profile() {
            let stage = self.stage.map_or(Patch::Undefined, Patch::Value);
            let campus_id = self.campus_id.map_or(Patch::Undefined, Patch::Value);
            members::update(scope, id, UpdateMemberInput { stage, campus_id, ..Default::default() }).await?;
        }
        if !self.values.is_empty() {
            custom_fields::set(scope, id, self.values.clone()).await?;
        }
        Ok(())
    }
}
