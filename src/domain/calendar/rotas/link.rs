//! The mailed link at which an adult answers for one team with no sign-in. It ends with the last service in its mail.

use super::{Assignment, AssignmentId, AssignmentResponse, assignment, notices, respond};
use crate::domain::{
    groups::{GroupId, GroupPolicy},
    people::members,
    prelude::*,
};

pub const PATH: &str = "api/v1/serving";
const PURPOSE: &str = "serving link";

/// The church, the person, the team and the end.
type Claims = (ChurchId, MemberId, GroupId, Instant);

pub(super) fn address(scope: &Scope, person: MemberId, team: GroupId, until: Instant) -> Result<String> {
    let claims: Claims = (scope.church_id(), person, team, until);
    Ok(scope.hub().link(&format!("{PATH}/{}", scope.hub().keys.seal(PURPOSE, &serde_json::to_vec(&claims)?))))
}

pub struct Link {
    pub scope: Scope,
    team: GroupId,
}

impl Link {
    pub async fn open(anonymous: &Anonymous, token: &str) -> Result<Self> {
        let unknown = || Error::NotFound("link");
        let claims =
            anonymous.hub().keys.open(PURPOSE, token).and_then(|it| serde_json::from_slice::<Claims>(&it).ok());
        let (church, person, team, _) = claims.filter(|(.., until)| *until > anonymous.now()).ok_or_else(unknown)?;
        let scope = members::act_as(&anonymous.enter_by_id(church).await?, person).await?.ok_or_else(unknown)?;
        ensure!(scope.get_any(team).await?.policy != GroupPolicy::Confidential, NotFound("link"));
        Ok(Self { scope, team })
    }

    /// What there is to answer, each with its description.
    pub async fn assignments(&self) -> Result<Vec<(Assignment, String)>> {
        let assignments = self.covered().all(&self.scope).await?;
        let lines = notices::describe(&self.scope, &assignments).await?;
        Ok(assignments.into_iter().zip(lines).collect())
    }

    pub async fn respond(&self, id: AssignmentId, response: AssignmentResponse) -> Result<Assignment> {
        let is_covered = self.covered().filter(assignment::Column::Id.eq(id)).has_any(&self.scope).await?;
        ensure!(is_covered, NotFound(Assignment::NOUN));
        respond(&self.scope, id, response).await
    }

    fn covered(&self) -> SelectOf<Assignment> {
        assignment::upcoming(&self.scope)
            .filter(assignment::Column::MemberId.eq(self.scope.viewer().id))
            .filter(assignment::Column::TeamId.eq(self.team))
            .filter(assignment::Column::Status.ne(assignment::AssignmentStatus::Draft))
    }
}
