//! A sample church, with dates around today. Everyone in it is made up, and their addresses are at example.org.

mod bookings;
mod calendar;
mod care;
mod community;
mod connections;
mod imports;
mod media;
mod news;
mod office;
mod people;
mod rotas;
mod sunday;

use crate::{
    domain::{
        church::founding,
        groups::GroupId,
        identity::accounts::{Credential, credential, passwords},
        kernel::scope::Church,
        people::members::Member,
        prelude::*,
    },
    platform::keys::random_token,
};

/// The sample church's people and groups, for each area's samples to build on.
pub struct Sample {
    pub admin: Scope,
    pub ministry_leader: Scope,
    pub group_leader: Scope,
    pub comms_author: Scope,
    /// A parent of `child`.
    pub member: Scope,
    pub child: Member,
    /// More adult members, who have no sign-in.
    pub neighbours: Vec<Scope>,
    pub campus: CampusId,
    /// Led by `group_leader`, with `member` in it.
    pub home_group: GroupId,
}

/// Everyone who can sign in, and the password that they all have until the next start.
pub struct SignIns {
    pub people: Vec<(Member, String)>,
    pub password: String,
}

/// Makes the sample church, whole or not at all, unless it is there already.
pub async fn prepare(anonymous: &Anonymous) -> Result<SignIns> {
    founding::ensure_unmixed(anonymous, true).await?;
    let password: String = random_token().chars().filter(char::is_ascii_alphanumeric).take(16).collect();
    let password_hash = passwords::hash(&password).await?;
    let anonymous = anonymous.deferred();
    if !anonymous.across_churches::<Church>().has_any(&anonymous).await? {
        let sample = people::seed(&anonymous, &password, &password_hash).await?;
        news::seed(&sample).await?;
        calendar::seed(&sample).await?;
        imports::seed(&sample).await?;
        media::seed(&sample).await?;
        care::seed(&sample).await?;
        community::seed(&sample).await?;
        rotas::seed(&sample).await?;
        bookings::seed(&sample).await?;
        connections::seed(&sample).await?;
        office::seed(&sample).await?;
    }

    let tx = anonymous.enter_by_slug(Some(people::SLUG)).await?.begin().await?;
    let mut people = Vec::new();
    for login in people::LOGINS {
        for mut credential in
            tx.lock_where::<Credential>(tx.all::<Credential>().filter(credential::Column::Login.eq(login))).await?
        {
            credential.password_hash = Some(password_hash.clone());
            people.push((tx.get_any(credential.member_id).await?, tx.save(credential).await?.login));
        }
    }
    tx.commit().await?;
    anonymous.connection().commit().await?;
    Ok(SignIns { people, password })
}
