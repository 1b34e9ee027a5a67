use crate::domain::{
    approvals::{Approval, ApprovalKind, ApprovalStatus},
    identity::accounts::{Credential, credential::Username, password_rules::check_child_password, passwords},
    people::{
        families::{self, custody},
        members::{Birthday, FamilyRole, Member, NAME, guardianship, member::BornBy},
    },
    prelude::*,
};

/// A child. With a username and a password they can sign in.
#[derive(Default, InputObject)]
pub struct AddChildInput {
    /// Their given name.
    pub first_name: String,
    /// Their family name.
    pub last_name: String,
    /// Unique in the church, whatever its case.
    pub username: Option<String>,
    /// A PIN or a password.
    pub password: Option<String>,
    /// The name to show, where it is not the first and last name.
    pub display_name: Option<String>,
    /// Their day of birth.
    pub birthday: Option<Birthday>,
    /// What they may use once signed in. By default, nothing but their own profile, family and inbox.
    pub areas: Option<Vec<ChildArea>>,
}

/// Needs no approver, since the parent has had one. The queue keeps a record all the same.
pub async fn add_child(scope: &Scope, family_id: FamilyId, input: AddChildInput) -> Result<Member> {
    let mut checks = Checks::default();
    let first_name = checks.required("firstName", input.first_name, NAME);
    let last_name = checks.required("lastName", input.last_name, NAME);
    let mut child = Member {
        is_child: true,
        chosen_name: checks.optional("displayName", input.display_name, NAME),
        child_areas: input.areas.into_iter().flatten().collect(),
        family_id: Some(family_id),
        family_role: Some(FamilyRole::Child),
        campus_id: scope.viewer().campus_id.filter(|_| scope.viewer().family_id == Some(family_id)),
        ..Member::new(scope, first_name, last_name)
    };
    child.set_born(checks.optional("birthday", input.birthday, BornBy(scope.today())));
    checks.that(input.username.is_some() || input.password.is_none(), "username", "must be given with a password");
    checks.that(input.password.is_some() || input.username.is_none(), "password", "must be given with a username");
    let username = checks.optional("username", input.username, Username);
    if let Some(Err(wanted)) = input.password.as_deref().map(check_child_password) {
        checks.fail("password", wanted);
    }
    checks.done()?;
    let credential = match username.zip(input.password) {
        Some((username, password)) => {
            Some(Credential::new(scope, child.id, &username, passwords::hash(&password).await?))
        }
        None => None,
    };

    let tx = scope.begin().await?;
    families::lock_as_parent(&tx, family_id).await?;
    if credential.is_some() || !child.child_areas.is_empty() {
        guardianship::require_keys(&tx, Some(family_id))?;
    }
    let child = tx.create(child.indexed(), "added_as_child").await?;
    custody::tell_of_arrival(&tx, &child).await?;
    if let Some(credential) = credential {
        ensure!(tx.insert_new(&credential).await?, conflict("That username is taken. Choose another."));
    }
    let record = Approval {
        status: ApprovalStatus::AutoApproved,
        member_id: Some(child.id),
        family_id: Some(family_id),
        decided_at: Some(tx.now()),
        ..Approval::new(&tx, ApprovalKind::ChildAdd)
    };
    tx.create(record, "auto_approved").await?;
    tx.finish(child).await
}
